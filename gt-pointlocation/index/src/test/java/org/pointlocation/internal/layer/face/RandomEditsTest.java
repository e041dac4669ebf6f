package org.pointlocation.internal.layer.face;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Whole layers against brute force: their answers, their flaws, and who is on the sheet. */
class RandomEditsTest {
  private static final int SEEDS = Integer.getInteger("pointlocation.seeds", 2);

  private ModelLayer layer;
  private GridPolygons polygons;
  private AffineTransformation placing;

  /** Each feature's geometry before it was placed. */
  private final Map<Integer, Geometry> onGrid = new HashMap<>();

  /** A shear makes vertical edges slanted, and a step of 0.1 turns touches into near misses. */
  @ParameterizedTest
  @CsvSource({
    "1, 2, 1, 0",
    "2, 4, 1, 0",
    "4, 25, 1, 0",
    "10, 25, 1, 0",
    "24, 80, 1, 0",
    "30, 30, 1, 0.25",
    "16, 16, 0.1, 0",
    "16, 16, 0.1, 0.3",
    "6, 5, 1e150, 0",
    "6, 5, 1e-150, 0.3"
  })
  void matchesBruteForce(int size, int features, double step, double shear) {
    placing = new AffineTransformation(step, step * shear, 0, 0, step, 0);
    for (int seed = 0; seed < SEEDS; seed++) {
      layer = new ModelLayer(512);
      polygons = new GridPolygons(new Random(seed), size);
      onGrid.clear();
      layer.commit(() -> IntStream.range(0, features).forEach(i -> add()));
      for (int round = 0; round < 40; round++) {
        assertLayer();
        int edits = round % 20 == 19 ? 10 * features : polygons.random().nextInt(1, 5);
        layer.commit(() -> IntStream.range(0, edits).forEach(i -> edit()));
      }
      // Removals end in clean layers, however dirty the start.
      while (layer.model.size() > 1) {
        layer.commit(() -> layer.remove(anyFeature()));
        layer.assertFlaws();
      }
      assertLayer();
    }
  }

  private void add() {
    Geometry geometry = polygons.fresh();
    layer.add(placing.transform(geometry));
    onGrid.put(Collections.max(layer.model.keySet()), geometry);
  }

  private void edit() {
    int action = layer.model.isEmpty() ? 0 : polygons.random().nextInt(8);
    if (action == 0) {
      add();
    } else if (action == 1) {
      layer.remove(anyFeature());
    } else {
      int feature = anyFeature();
      onGrid.put(feature, action == 2 ? polygons.fresh() : polygons.edit(onGrid.get(feature)));
      layer.set(feature, placing.transform(onGrid.get(feature)));
    }
  }

  private int anyFeature() {
    return List.copyOf(layer.model.keySet()).get(polygons.random().nextInt(layer.model.size()));
  }

  private void assertLayer() {
    layer.check();
    layer.assertFlaws();
    for (int i = 0; i < 24; i++) {
      Coordinate point = new Coordinate(halfStep(), halfStep());
      placing.transform(point, point);
      double beside = i % 2 == 0 ? Math.nextUp(point.x) : Math.nextDown(point.x);
      layer.assertAnswers(i < 4 && point.x != 0 ? beside : point.x, point.y);
    }
  }

  private double halfStep() {
    return polygons.random().nextInt(-2, 2 * polygons.size() + 8) / 2.0;
  }
}
