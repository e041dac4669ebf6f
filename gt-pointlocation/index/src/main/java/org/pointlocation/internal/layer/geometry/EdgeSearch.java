package org.pointlocation.internal.layer.geometry;

import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.planar.polygon.EdgeVisitor;

/**
 * A visitor of those edges of a stored part whose boxes meet a window. It gets them in the order of
 * the rings, and may stop the search. Subclasses count crossings or look for a contact.
 */
abstract class EdgeSearch {
  final double minX;
  final double maxX;
  final double minY;
  final double maxY;

  EdgeSearch(double minX, double maxX, double minY, double maxY) {
    this.minX = minX;
    this.maxX = maxX;
    this.minY = minY;
    this.maxY = maxY;
  }

  EdgeSearch(Envelope window) {
    this(window.getMinX(), window.getMaxX(), window.getMinY(), window.getMaxY());
  }

  /** Takes an edge as {@link EdgeVisitor} does, and tells whether to go on. */
  abstract boolean edge(int ring, boolean interiorLeft, double x1, double y1, double x2, double y2);
}
