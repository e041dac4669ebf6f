package org.pointlocation.benchmark.cost;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.benchmark.data.Parcels;
import org.pointlocation.benchmark.data.Region;
import org.pointlocation.benchmark.data.Strips;
import org.pointlocation.shooting.Segment;

/** Seeded sets of segments that do not cross. */
enum Workload {
  /** The long sides of {@link Strips}: parallel, and a third of them over any x. */
  STRIPS {
    @Override
    List<Segment> generate(int count) {
      return edges(new Strips((count + 1) / 2, SEED), count);
    }
  },
  /** The edges of {@link Parcels}: short, and nearly all in coincident pairs. */
  PARCELS {
    @Override
    List<Segment> generate(int count) {
      // A cell has nearly six edges, so these are enough.
      return edges(new Parcels(count / 5 + 1, SEED), count);
    }
  },
  /** Random slopes and lengths from 1/1000 of the width to all of it, each in a lane of its own. */
  LONG {
    @Override
    List<Segment> generate(int count) {
      Random random = new Random(SEED);
      List<Segment> segments = new ArrayList<>();
      for (int lane = 0; lane < count; lane++) {
        double length = Math.pow(1000, -random.nextDouble());
        double x = random.nextDouble() * (1 - length);
        double y1 = lane + random.nextDouble();
        segments.add(new Segment(x, y1, x + length, lane + random.nextDouble(), lane, true));
      }
      return segments;
    }
  },
  /**
   * Four tiers of ever shorter and more numerous segments, each tier between two neighbours of the
   * one before. So one portion of a catalog far outweighs the rest, and most queries lead into it.
   */
  NESTED {
    @Override
    List<Segment> generate(int count) {
      Random random = new Random(SEED);
      List<Segment> segments = new ArrayList<>();
      for (int lane = 0; lane < count; lane++) {
        double outwards = Math.abs(2.0 * lane / count - 1);
        double length =
            outwards > 0.9 ? 0.9 : outwards > 0.7 ? 0.08 : outwards > 0.4 ? 0.007 : 1e-5;
        double x = random.nextDouble() * (1 - length);
        segments.add(new Segment(x, lane, x + length, lane + random.nextDouble(), lane, true));
      }
      return segments;
    }
  },
  /** The x ranges of the strips, laid flat, as in the rank index of a run. */
  LEVEL {
    @Override
    List<Segment> generate(int count) {
      List<Segment> segments = new ArrayList<>();
      for (Segment s : STRIPS.generate(count)) {
        int y = segments.size();
        segments.add(new Segment(s.x1(), y, s.x2(), y, s.face(), s.interiorBelow()));
      }
      return segments;
    }
  },
  /** The horizontal sides of a polygonised {@link Raster}: short, and with many ties in x and y. */
  RASTER {
    @Override
    List<Segment> generate(int count) {
      return Raster.segments(count, SEED);
    }
  };

  private static final long SEED = 1;

  abstract List<Segment> generate(int count);

  /** So many segments, in random order. */
  List<Segment> segments(int count) {
    List<Segment> segments = generate(count);
    Collections.shuffle(segments, new Random(SEED));
    return segments;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static List<Segment> edges(Iterable<Region> regions, int count) {
    List<Segment> segments = new ArrayList<>();
    for (Region region : regions) {
      Coordinate[] ring = ((Polygon) region.geometry()).getExteriorRing().getCoordinates();
      boolean counterclockwise = Orientation.isCCW(ring);
      for (int i = 1; i < ring.length && segments.size() < count; i++) {
        boolean leftwards = ring[i].x < ring[i - 1].x;
        Coordinate a = ring[leftwards ? i : i - 1];
        Coordinate b = ring[leftwards ? i - 1 : i];
        if (a.x < b.x) {
          segments.add(
              new Segment(a.x, a.y, b.x, b.y, region.number(), leftwards == counterclockwise));
        }
      }
    }
    return segments;
  }
}
