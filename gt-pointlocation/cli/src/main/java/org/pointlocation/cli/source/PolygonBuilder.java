package org.pointlocation.cli.source;

import static org.pointlocation.cli.source.Polygons.XYZM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.source.Repairs.Kind;
import org.pointlocation.cli.text.Values;

/**
 * Makes the geometry that a layer takes from the {@link Shape} that a file has, for every format.
 * Open rings are closed, rings too short to be any are dropped, arcs become chords, and points and
 * lines are left out; {@link Repairs} counts or refuses each. Rings may cross and overlap, but
 * their coordinates must be finite.
 */
final class PolygonBuilder {
  /**
   * A gap below this share of a ring's coordinates is a rounding error: 0.1 mm at most on Earth.
   */
  private static final double ROUNDING = 5e-12;

  private final SourceFile file;
  private final Repairs repairs;

  PolygonBuilder(SourceFile file, Repairs repairs) {
    this.file = file;
    this.repairs = repairs;
  }

  /** A Polygon or MultiPolygon, or null if the shape is only points or lines. */
  @Nullable Geometry build(Shape shape) {
    if (shape instanceof Shape.Area area) {
      return polygon(area);
    }
    List<Polygon> parts = new ArrayList<>();
    boolean hasOthers = collect(shape, parts);
    if (hasOthers && parts.stream().allMatch(Polygon::isEmpty)) {
      repairs.note(
          Kind.LEFT_OUT,
          () -> "the geometry is a " + shape.type() + ", not a Polygon or MultiPolygon");
      return null;
    }
    if (hasOthers) {
      file.warn("some geometry collections hold points or lines; only their polygons are kept");
    }
    return Polygons.multiPolygon(parts);
  }

  /** Adds a shape's polygons. Returns whether it has points or lines too. */
  private boolean collect(Shape shape, List<Polygon> parts) {
    boolean hasOthers = false;
    if (shape instanceof Shape.Area area) {
      Polygon part = polygon(area);
      if (!part.isEmpty() || area.rings().isEmpty()) {
        parts.add(part);
      }
    } else if (shape instanceof Shape.Rings loose) {
      parts.addAll(RingNesting.assemble(rings(loose.rings())));
    } else if (shape instanceof Shape.Group group) {
      for (Shape member : group.members()) {
        hasOthers |= collect(member, parts);
      }
    } else {
      hasOthers = true;
    }
    return hasOthers;
  }

  private Polygon polygon(Shape.Area area) {
    List<LinearRing> rings = rings(area.rings().stream().limit(1).toList());
    List<LinearRing> holes = rings(area.rings().stream().skip(1).toList());
    if (!rings.isEmpty()) {
      rings.addAll(holes);
    } else if (!holes.isEmpty()) {
      repairs.note(Kind.SHORT_RING, () -> "a polygon has holes but an empty outer ring");
    }
    return Polygons.polygon(rings);
  }

  /** The rings that are neither empty nor too short. */
  private List<LinearRing> rings(List<Shape.Outline> outlines) {
    List<LinearRing> rings = new ArrayList<>();
    for (Shape.Outline outline : outlines) {
      double[] xyzm = straightened(outline);
      requireFinite(xyzm);
      if (xyzm.length >= LinearRing.MINIMUM_VALID_SIZE * XYZM) {
        rings.add(Polygons.ring(closed(xyzm)));
      } else if (xyzm.length > 0) {
        repairs.note(
            Kind.SHORT_RING, () -> "the ring at " + point(xyzm, 0) + " has too few points");
      }
    }
    return rings;
  }

  private double[] straightened(Shape.Outline outline) {
    List<Shape.Stretch> stretches = outline.stretches();
    if (stretches.size() == 1 && !stretches.get(0).circular()) {
      return stretches.get(0).xyzm();
    }
    Vertices ring = new Vertices();
    for (Shape.Stretch stretch : stretches) {
      double[] xyzm = stretch.xyzm();
      requireFinite(xyzm);
      if (xyzm.length > 0) {
        ring.join(xyzm, 0);
      }
      if (stretch.circular()) {
        appendArcs(xyzm, ring);
      } else {
        for (int at = XYZM; at < xyzm.length; at += XYZM) {
          ring.add(xyzm, at);
        }
      }
    }
    return ring.drain();
  }

  private void appendArcs(double[] xyzm, Vertices ring) {
    if (xyzm.length > 0 && xyzm.length / XYZM % 2 == 0) {
      throw new InputException(
          "the curve at " + point(xyzm, 0) + " has an even number of points, so an arc has no end");
    }
    for (int at = 0; at + XYZM < xyzm.length; at += 2 * XYZM) {
      Arc arc = new Arc(xyzm, at);
      if (!arc.isStraight()) {
        repairs.note(arc);
      }
      arc.appendChords(ring);
    }
  }

  /** Moves a last vertex that misses the first by a rounding error, and else adds one. */
  private double[] closed(double[] xyzm) {
    int last = xyzm.length - XYZM;
    double gap = Math.max(Math.abs(xyzm[0] - xyzm[last]), Math.abs(xyzm[1] - xyzm[last + 1]));
    if (gap == 0) {
      return xyzm;
    }
    repairs.note(
        Kind.CLOSED,
        () ->
            "a ring is not closed: it starts at %s and ends at %s"
                .formatted(point(xyzm, 0), point(xyzm, last)));
    double magnitude = 0;
    for (int at = 0; at < xyzm.length; at += XYZM) {
      magnitude = Math.max(magnitude, Math.max(Math.abs(xyzm[at]), Math.abs(xyzm[at + 1])));
    }
    double[] closed = Arrays.copyOf(xyzm, xyzm.length + (gap < ROUNDING * magnitude ? 0 : XYZM));
    System.arraycopy(xyzm, 0, closed, closed.length - XYZM, XYZM);
    return closed;
  }

  private static void requireFinite(double[] xyzm) {
    for (int at = 0; at < xyzm.length; at += XYZM) {
      if (!Double.isFinite(xyzm[at]) || !Double.isFinite(xyzm[at + 1])) {
        throw new InputException("the coordinate " + point(xyzm, at) + " is not finite");
      }
    }
  }

  private static String point(double[] xyzm, int at) {
    return "(" + Values.number(xyzm[at]) + ", " + Values.number(xyzm[at + 1]) + ")";
  }
}
