package org.pointlocation.cli.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.InteriorPointArea;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/**
 * Groups rings that come in any order into polygons. A ring is a hole if the smallest ring around
 * it is a shell, and else a shell. The formats ask for clockwise shells, but writers ignore that,
 * so winding only decides between rings that cross: one wound the other way is a hole that sticks
 * out, and one wound the same way is a neighbour that overlaps.
 */
final class RingNesting {
  /** A vertex that is out by less than this share of its ring's size is out by rounding. */
  private static final double SLACK = 1e-6;

  private static final Comparator<Ring> SMALLEST_FIRST =
      Comparator.<Ring>comparingDouble(ring -> ring.area).thenComparing(ring -> !ring.clockwise);

  private RingNesting() {}

  /** A ring, and what is known of its place. */
  private static final class Ring {
    final LinearRing outline;
    final double area;
    final boolean clockwise;
    final List<LinearRing> withHoles = new ArrayList<>();

    /** The shell of which this ring is a hole. */
    @Nullable Ring shell;

    @Nullable IndexedPointInAreaLocator locator;
    @Nullable IndexedFacetDistance edges;

    Ring(LinearRing outline) {
      this.outline = outline;
      double signed = Area.ofRingSigned(outline.getCoordinateSequence());
      area = Math.abs(signed);
      clockwise = signed > 0;
      withHoles.add(outline);
    }

    boolean excludes(Coordinate point) {
      if (locator == null) {
        locator = new IndexedPointInAreaLocator(outline);
      }
      return locator.locate(point) == Location.EXTERIOR;
    }

    double distance(Coordinate point) {
      if (edges == null) {
        edges = new IndexedFacetDistance(outline);
      }
      return edges.distance(Polygons.FACTORY.createPoint(point));
    }

    boolean holdsEveryVertex(LinearRing other) {
      double slack = SLACK * other.getEnvelopeInternal().getDiameter();
      CoordinateSequence points = other.getCoordinateSequence();
      for (int i = 0; i < points.size(); i++) {
        Coordinate point = new Coordinate(points.getX(i), points.getY(i));
        if (excludes(point) && distance(point) > slack) {
          return false;
        }
      }
      return true;
    }
  }

  /** The polygons, with shells and holes in the order of the rings. */
  static List<Polygon> assemble(List<LinearRing> outlines) {
    if (outlines.size() == 1) {
      return List.of(Polygons.polygon(outlines));
    }
    List<Ring> rings = outlines.stream().map(Ring::new).toList();
    STRtree boxes = new STRtree();
    rings.forEach(ring -> boxes.insert(ring.outline.getEnvelopeInternal(), ring));
    for (Ring ring : rings.stream().sorted(SMALLEST_FIRST.reversed()).toList()) {
      Ring around = smallestAround(ring, boxes);
      ring.shell = around != null && around.shell == null ? around : null;
    }
    for (Ring ring : rings) {
      if (ring.shell != null) {
        ring.shell.withHoles.add(ring.outline);
      }
    }
    return rings.stream()
        .filter(ring -> ring.shell == null)
        .map(ring -> Polygons.polygon(ring.withHoles))
        .toList();
  }

  /** Rings may touch or stick out at any vertex, so a point well inside the ring decides. */
  private static @Nullable Ring smallestAround(Ring ring, STRtree boxes) {
    Coordinate inside =
        InteriorPointArea.getInteriorPoint(Polygons.FACTORY.createPolygon(ring.outline));
    List<Ring> larger = new ArrayList<>();
    boxes.query(
        new Envelope(inside),
        item -> {
          if (item instanceof Ring other && SMALLEST_FIRST.compare(other, ring) > 0) {
            larger.add(other);
          }
        });
    larger.sort(SMALLEST_FIRST);
    for (Ring other : larger) {
      if (!other.excludes(inside)
          && (other.clockwise != ring.clockwise || other.holdsEveryVertex(ring.outline))) {
        return other;
      }
    }
    return null;
  }
}
