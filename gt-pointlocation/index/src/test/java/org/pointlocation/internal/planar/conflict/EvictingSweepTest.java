package org.pointlocation.internal.planar.conflict;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.pointlocation.internal.planar.sweep.SegmentSorter;
import org.pointlocation.shooting.Segment;

class EvictingSweepTest {
  private static final int BANDS = 5;

  @TempDir Path scratch;

  /** Wavy bands on a grid, so that neighbours touch and cross at and between their vertices. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void keepsNoOverlapAndEvictsNoBandThatHasNone(int longestEdge) {
    Random random = new Random(longestEdge);
    int evictions = 0;
    for (int round = 0; round < 500; round++) {
      try (SegmentSorter segments = new SegmentSorter(scratch)) {
        List<Polygon> bands = new ArrayList<>();
        for (int face = 0; face < BANDS; face++) {
          bands.add(band(face, longestEdge, random, segments));
        }
        BitSet evicted =
            EvictingSweep.evictOverlaps(segments.edges(), (face, weight, blocker, place) -> {});
        BitSet overlapping = new BitSet();
        for (int face = 1; face < BANDS; face++) {
          if (RelateNG.relate(bands.get(face - 1), bands.get(face), "T********")) {
            assertThat(evicted.get(face - 1) || evicted.get(face)).as("%s", bands).isTrue();
            overlapping.set(face - 1, face + 1);
          }
        }
        assertThat(evicted.stream().allMatch(overlapping::get)).as("%s", bands).isTrue();
        evictions += evicted.cardinality();
      }
    }
    assertThat(evictions).isBetween(100, 1000);
  }

  private static Polygon band(int face, int longestEdge, Random random, SegmentSorter segments) {
    int from = random.nextInt(5);
    int to = 20 + random.nextInt(5);
    CoordinateList ring = new CoordinateList();
    for (boolean top : new boolean[] {false, true}) {
      Coordinate last = null;
      for (int x = from; last == null || last.x < to; x += 1 + random.nextInt(longestEdge)) {
        int inwards = random.nextInt(15) == 0 ? -1 : random.nextInt(3);
        Coordinate next = new Coordinate(Math.min(x, to), 8 * face + (top ? 8 - inwards : inwards));
        if (last != null) {
          segments.add(new Segment(last.x, last.y, next.x, next.y, face, top), face);
        }
        ring.add(top ? 0 : ring.size(), next, true);
        last = next;
      }
    }
    ring.closeRing();
    return new GeometryFactory().createPolygon(ring.toCoordinateArray());
  }
}
