package org.pointlocation.server.wfs;

import java.io.IOException;
import org.geotools.api.feature.simple.SimpleFeature;
import org.pointlocation.server.crs.Conversion;
import org.pointlocation.store.Outline.Kind;

/**
 * The syntax of one response to GetFeature, which a {@link FeatureStream} calls in the order of the
 * document. A feature's geometry comes between its start and its end, as polygons of rings.
 */
interface FeatureFormat {
  /** From stored coordinates to those that {@link #vertex} takes. */
  Conversion conversion();

  void startCollection() throws IOException;

  /** Writes what precedes the geometry, whose kind is {@code NONE} if none is to be written. */
  void startFeature(SimpleFeature feature, Kind geometry) throws IOException;

  void startPolygon(Kind geometry) throws IOException;

  void startRing(boolean isShell) throws IOException;

  void vertex(double x, double y) throws IOException;

  void endRing() throws IOException;

  void endPolygon(Kind geometry) throws IOException;

  void endFeature(SimpleFeature feature, Kind geometry) throws IOException;

  void endCollection(int returned) throws IOException;
}
