package org.pointlocation.internal.layer.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.internal.layer.sheet.GridPolygons.FACTORY;
import static org.pointlocation.internal.layer.sheet.GridPolygons.box;
import static org.pointlocation.internal.layer.sheet.GridPolygons.ring;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.LayerEditor;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.feature.GeometryColumn;
import org.pointlocation.internal.layer.feature.GeometryKind;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.internal.layer.geometry.CrossingOracle;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.storage.block.MemoryBlockStore;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.EditCounts;
import org.pointlocation.store.Flaw;
import org.pointlocation.store.IndexInfo;

class FaceIndexTest {
  private static final int SEEDS = Integer.getInteger("pointlocation.seeds", 2);

  private final Map<Integer, Geometry> model = new TreeMap<>();
  private Store store = newStore();

  @ParameterizedTest
  @CsvSource({"1, 2", "2, 4", "4, 25", "10, 25", "24, 80"})
  void matchesTheOracleThroughRandomEdits(int size, int features) {
    for (int seed = 0; seed < SEEDS; seed++) {
      store = newStore();
      model.clear();
      GridPolygons polygons = new GridPolygons(new Random(seed), size);
      commit(
          editor -> {
            while (model.size() < features) {
              add(editor, polygons.fresh());
            }
          });
      for (int step = 0; step < 60; step++) {
        assertAnswers(polygons);
        int edits = step % 30 == 29 ? 10 * features : polygons.random().nextInt(1, 5);
        commit(editor -> editAtRandom(editor, polygons, edits));
      }
    }
  }

  @Test
  void movingOneVertexOfAHugePolygonDeletesTwoSegmentsAndInsertsTwo() {
    double[] xy = new double[200_000];
    for (int i = 0; i < xy.length; i += 2) {
      xy[i] = Math.cos(2 * Math.PI * (i + 0.5) / xy.length) * (1000 + i % 4);
      xy[i + 1] = Math.sin(2 * Math.PI * (i + 0.5) / xy.length) * (1000 + i % 4);
    }
    commit(editor -> add(editor, FACTORY.createPolygon(ring(xy))));
    xy[50_002] *= 1.5;
    xy[50_003] *= 1.5;
    assertThat(commit(editor -> set(editor, 0, FACTORY.createPolygon(ring(xy)))))
        .isEqualTo(new EditCounts(0, 1, 0, 2, 2));
    assertThat(info()).isEqualTo(new IndexInfo(100_000, 1, 0, 1, 2));
    read(layer -> assertThat(layer.locate(xy[50_002] * 0.9, xy[50_003] * 0.9)).isZero());
  }

  @Test
  void aCellThatOneFaceCoversAnswersByItselfUntilAnEditReachesIt() {
    load(FACTORY.createPolygon(ring(0, 0, 8, 0, 16, 0, 16, 16, 8, 16, 0, 16)));
    read(layer -> assertThat(layer.blocksTouched(9, 9, Boundary.ALL)).isEqualTo(1));
    commit(editor -> add(editor, box(8, 8, 2, 2)));
    read(layer -> assertThat(layer.locateAll(9, 9, Boundary.ALL)).containsExactly(0, 1));
    read(layer -> assertThat(layer.blocksTouched(3, 3, Boundary.ALL)).isEqualTo(1));
    commit(editor -> set(editor, 0, box(0, 0, 16, 2)));
    read(layer -> assertThat(layer.locateAll(3, 3, Boundary.ALL)).isEmpty());
    commit(editor -> editor.remove(0));
    read(layer -> assertThat(layer.locateAll(3, 1, Boundary.ALL)).isEmpty());
  }

  @Test
  void movingASharedBorderInOneCommitKeepsOneSheet() {
    load(box(0, 0, 4, 2), box(0, 2, 4, 2));
    commit(
        editor -> {
          set(editor, 0, box(0, 0, 4, 3));
          set(editor, 1, box(0, 3, 4, 1));
        });
    assertThat(info()).isEqualTo(new IndexInfo(4, 1, 0, 1, 2));
  }

  @Test
  void aDisplacedPartReturnsWhenWhatBlockedItMakesRoom() {
    load(box(0, 0, 4, 2), box(0, 2, 4, 2));
    commit(editor -> set(editor, 0, box(0, 0, 4, 3)));
    assertThat(info().sheets()).isEqualTo(2);
    commit(editor -> set(editor, 1, box(0, 3, 4, 1)));
    assertThat(info().sheets()).isEqualTo(1);
  }

  @Test
  void fillingAHoleOverItsEnclaveIsAnOverlapThoughNothingCrosses() {
    load(
        FACTORY.createPolygon(
            ring(0, 0, 9, 0, 9, 9, 0, 9), new LinearRing[] {ring(2, 2, 7, 2, 7, 7, 2, 7)}),
        box(4, 4, 1, 1));
    assertThat(info().sheets()).isEqualTo(1);
    commit(editor -> set(editor, 0, box(0, 0, 9, 9)));
    read(layer -> assertThat(layer.locateAll(4.5, 4.5, Boundary.NONE)).containsExactly(0, 1));
  }

  @Test
  void oneBadIslandMovesNoMainland() {
    Polygon bowTie = FACTORY.createPolygon(ring(20, 0, 22, 2, 22, 0, 20, 2));
    load(FACTORY.createMultiPolygon(new Polygon[] {box(0, 0, 9, 9), bowTie}), box(9, 0, 1, 1));
    assertThat(info()).isEqualTo(new IndexInfo(4, 1, 1, 1, 0));
    List<Flaw> flaws = new ArrayList<>();
    read(layer -> layer.forEachFlaw(flaws::add));
    assertThat(flaws).containsExactly(new Flaw("1", Flaw.Kind.INVALID, 21, 1));
  }

  @Test
  void partsThatFitNoSheetAreLooseUntilOneIsFree() {
    load(Collections.nCopies(Placement.SHEETS + 1, box(0, 0, 1, 1)).toArray(Geometry[]::new));
    assertThat(info().looseParts()).isEqualTo(1);
    commit(editor -> editor.remove(3));
    assertThat(info().looseParts()).isZero();
  }

  private void editAtRandom(LayerEditor editor, GridPolygons polygons, int edits) {
    for (int i = 0; i < edits; i++) {
      int action = model.isEmpty() ? 0 : polygons.random().nextInt(8);
      if (action == 0) {
        add(editor, polygons.fresh());
        continue;
      }
      int feature = List.copyOf(model.keySet()).get(polygons.random().nextInt(model.size()));
      if (action == 1) {
        editor.remove(feature);
        model.remove(feature);
      } else {
        set(editor, feature, action == 2 ? polygons.fresh() : polygons.edit(model.get(feature)));
      }
    }
  }

  private void assertAnswers(GridPolygons polygons) {
    read(
        layer -> {
          layer.check();
          for (int i = 0; i < 40; i++) {
            double x = polygons.random().nextInt(-2, 2 * polygons.size() + 8) / 2.0;
            double y = polygons.random().nextInt(-2, 2 * polygons.size() + 8) / 2.0;
            for (Boundary rule : Boundary.values()) {
              int[] expected =
                  model.keySet().stream()
                      .filter(
                          feature -> CrossingOracle.holds(Part.of(model.get(feature)), x, y, rule))
                      .mapToInt(feature -> feature)
                      .toArray();
              assertThat(layer.locateAll(x, y, rule))
                  .as("%s at (%s, %s)", rule, x, y)
                  .isEqualTo(expected);
              if (rule == Boundary.ONE) {
                assertThat(layer.locate(x, y)).isEqualTo(expected.length == 0 ? -1 : expected[0]);
              }
            }
          }
        });
  }

  private static Store newStore() {
    Store store = new Store(new MemoryBlockStore(512));
    try (StoreWriter writer = store.write()) {
      writer.createLayer(
          new LayerSchema(
              "faces", new GeometryColumn("geom", 0, GeometryKind.ANY, true), null, List.of()));
      writer.commit();
    }
    return store;
  }

  private void load(Geometry... geometries) {
    commit(editor -> List.of(geometries).forEach(geometry -> add(editor, geometry)));
  }

  private void add(LayerEditor editor, Geometry geometry) {
    model.put(editor.add(null, geometry, new Object[0]), geometry);
  }

  private void set(LayerEditor editor, int feature, Geometry geometry) {
    editor.setGeometry(feature, geometry);
    model.put(feature, geometry);
  }

  private EditCounts commit(Consumer<LayerEditor> edits) {
    try (StoreWriter writer = store.write()) {
      edits.accept(writer.edit("faces"));
      return writer.commit();
    }
  }

  private void read(Consumer<Layer> reader) {
    try (StoreSnapshot snapshot = store.snapshot()) {
      reader.accept(snapshot.layer("faces"));
    }
  }

  private IndexInfo info() {
    try (StoreSnapshot snapshot = store.snapshot()) {
      return snapshot.layer("faces").info();
    }
  }
}
