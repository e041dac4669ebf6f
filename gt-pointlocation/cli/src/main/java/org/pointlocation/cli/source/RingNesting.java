package org.pointlocation.cli.source;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Groups a shape's rings into polygons. A clockwise ring is a shell. Any other ring is a hole of
 * the smallest shell around it, or a shell itself if there is none, as when a writer ignored the
 * rule.
 */
public final class RingNesting {
  private RingNesting() {}

  /** A ring, with the holes that it has been given. */
  private static final class Ring {
    final LinearRing outline;
    final double clockwiseArea;
    final List<LinearRing> withHoles = new ArrayList<>();
    @Nullable IndexedPointInAreaLocator locator;

    Ring(LinearRing outline) {
      this.outline = outline;
      clockwiseArea = Area.ofRingSigned(outline.getCoordinateSequence());
      withHoles.add(outline);
    }

    /** Rings may touch, so the first vertex that is not on this one decides. */
    boolean surrounds(LinearRing hole) {
      if (locator == null) {
        locator = new IndexedPointInAreaLocator(outline);
      }
      CoordinateSequence points = hole.getCoordinateSequence();
      for (int i = 0; i < points.size(); i++) {
        int location = locator.locate(new Coordinate(points.getX(i), points.getY(i)));
        if (location != Location.BOUNDARY) {
          return location == Location.INTERIOR;
        }
      }
      return outline.getEnvelopeInternal().covers(hole.getEnvelopeInternal());
    }
  }

  public static MultiPolygon assemble(List<LinearRing> outlines) {
    if (outlines.size() == 1) {
      return Polygons.multiPolygon(List.of(Polygons.polygon(outlines)));
    }
    List<Ring> rings = outlines.stream().map(Ring::new).toList();
    // With no clockwise ring at all, the writer ignored the rule and only nesting is left.
    boolean ruleKept = rings.stream().anyMatch(ring -> ring.clockwiseArea > 0);
    STRtree candidates = new STRtree();
    for (Ring ring : rings) {
      if (ring.clockwiseArea > 0 || !ruleKept) {
        candidates.insert(ring.outline.getEnvelopeInternal(), ring);
      }
    }
    List<Ring> shells = new ArrayList<>();
    for (Ring ring : rings) {
      List<Ring> around = ring.clockwiseArea > 0 ? List.of() : around(ring, candidates);
      if (ruleKept ? around.isEmpty() : around.size() % 2 == 0) {
        shells.add(ring);
      } else {
        around.get(0).withHoles.add(ring.outline);
      }
    }
    return Polygons.multiPolygon(
        shells.stream().map(shell -> Polygons.polygon(shell.withHoles)).toList());
  }

  /** The candidates that surround a ring, smallest first. */
  private static List<Ring> around(Ring ring, STRtree candidates) {
    List<Ring> around = new ArrayList<>();
    candidates.query(
        ring.outline.getEnvelopeInternal(),
        item -> {
          Ring other = (Ring) item;
          if (Math.abs(other.clockwiseArea) > Math.abs(ring.clockwiseArea)
              && other.surrounds(ring.outline)) {
            around.add(other);
          }
        });
    around.sort((a, b) -> Double.compare(Math.abs(a.clockwiseArea), Math.abs(b.clockwiseArea)));
    return around;
  }
}
