package org.pointlocation.internal.layer.face;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.internal.layer.face.GridPolygons.FACTORY;
import static org.pointlocation.internal.layer.face.GridPolygons.ring;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.internal.planar.polygon.Difference;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.planar.polygon.PartSegments;
import org.pointlocation.internal.planar.polygon.Shrinkage;
import org.pointlocation.shooting.Segment;

class ShrinkageTest {
  @Test
  void aSmallEditIsProvedExactlyIfTheOldPartCoversTheNew() {
    GridPolygons polygons = new GridPolygons(new Random(1), 3);
    int[] outcomes = new int[2];
    for (int round = 0; round < 20_000; round++) {
      Geometry before = polygons.fresh();
      Geometry after = round % 4 == 0 ? polygons.fresh() : polygons.edit(before);
      if (isValidPart(before) && isValidPart(after)) {
        Difference<Segment> change = Difference.between(segments(before), segments(after));
        boolean covers = before.covers(after);
        assertThat(Shrinkage.isProved(change)).as("%s to %s", before, after).isEqualTo(covers);
        outcomes[covers ? 1 : 0] += change.size() > 0 ? 1 : 0;
      }
    }
    assertThat(Math.min(outcomes[0], outcomes[1])).isGreaterThan(500);
  }

  /** The two edits change as many segments, over the same range of x. */
  @Test
  void aPartThatShrinksIsNotProbedForOverlaps() {
    long[] reads = new long[2];
    for (int grows = 0; grows < 2; grows++) {
      ModelLayer layer = new ModelLayer(512);
      layer.load(400, i -> kite(i, .4));
      double tip = grows == 1 ? .45 : .35;
      reads[grows] = layer.readsOf(() -> layer.set(210, kite(210, tip)));
      assertThat(layer.info().looseParts()).isZero();
    }
    assertThat(reads[0]).isLessThan(reads[1] - 20);
  }

  private static Polygon kite(int number, double tip) {
    double x = number % 20;
    double y = Math.floorDiv(number, 20);
    return FACTORY.createPolygon(ring(x - .4, y, x, y - .4, x + .4, y, x, y + tip));
  }

  private static boolean isValidPart(Geometry geometry) {
    return geometry.getNumGeometries() == 1 && !geometry.isEmpty() && geometry.isValid();
  }

  private static List<Segment> segments(Geometry part) {
    List<Segment> segments = new ArrayList<>();
    PartSegments.forEach(Part.of(part).get(0), 0, segments::add);
    return segments;
  }
}
