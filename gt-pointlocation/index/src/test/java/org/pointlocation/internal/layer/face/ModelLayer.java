package org.pointlocation.internal.layer.face;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.LayerEditor;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.feature.GeometryColumn;
import org.pointlocation.internal.layer.feature.GeometryKind;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.internal.layer.geometry.CrossingOracle;
import org.pointlocation.internal.planar.conflict.Strip;
import org.pointlocation.internal.planar.conflict.Validity;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.storage.block.MemoryBlockStore;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.EditCounts;
import org.pointlocation.store.Flaw;
import org.pointlocation.store.IndexInfo;

/** A layer, by default in memory, and beside it a model of what it should hold and answer. */
final class ModelLayer {
  static final String NAME = "faces";

  final Map<Integer, Geometry> model = new TreeMap<>();
  private final Store store;
  private LayerEditor editor;

  ModelLayer(int blockSize) {
    this(new Store(new MemoryBlockStore(blockSize)));
  }

  ModelLayer(Store store) {
    this.store = store;
    try (StoreWriter writer = store.write()) {
      writer.createLayer(
          new LayerSchema(
              NAME, new GeometryColumn("geom", 0, GeometryKind.ANY, true), null, List.of()));
      writer.commit();
    }
  }

  /** Makes one commit of whatever {@link #add}, {@link #set} and {@link #remove} the edits call. */
  EditCounts commit(Runnable edits) {
    try (StoreWriter writer = store.write()) {
      editor = writer.edit(NAME);
      edits.run();
      return writer.commit();
    }
  }

  /** The blocks that a commit reads, cached or not. */
  long readsOf(Runnable edits) {
    long before = store.transfers().reads();
    commit(edits);
    return store.transfers().reads() - before;
  }

  void load(Geometry... geometries) {
    commit(() -> List.of(geometries).forEach(this::add));
  }

  void load(int count, IntFunction<Geometry> geometry) {
    load(IntStream.range(0, count).mapToObj(geometry).toArray(Geometry[]::new));
  }

  void add(Geometry geometry) {
    model.put(editor.add(null, geometry, new Object[0]), geometry);
  }

  void set(int feature, Geometry geometry) {
    editor.setGeometry(feature, geometry);
    model.put(feature, geometry);
  }

  void remove(int feature) {
    editor.remove(feature);
    model.remove(feature);
  }

  <T> T read(Function<Layer, T> reader) {
    try (StoreSnapshot snapshot = store.snapshot()) {
      return reader.apply(snapshot.layer(NAME));
    }
  }

  IndexInfo info() {
    return read(Layer::info);
  }

  List<Flaw> flaws() {
    List<Flaw> flaws = new ArrayList<>();
    try (StoreSnapshot snapshot = store.snapshot()) {
      snapshot.layer(NAME).forEachFlaw(flaws::add);
    }
    return flaws;
  }

  int[] holders(double x, double y, Boundary rule) {
    return read(layer -> layer.locateAll(x, y, rule));
  }

  int blocksTouched(double x, double y) {
    return read(layer -> layer.blocksTouched(x, y, Boundary.ALL));
  }

  void check() {
    try (StoreSnapshot snapshot = store.snapshot()) {
      snapshot.check();
    }
  }

  void assertAnswers(double x, double y) {
    for (Boundary rule : Boundary.values()) {
      int[] expected =
          model.keySet().stream()
              .filter(feature -> CrossingOracle.holds(Part.of(model.get(feature)), x, y, rule))
              .mapToInt(feature -> feature)
              .toArray();
      assertThat(holders(x, y, rule)).as("%s at (%s, %s)", rule, x, y).isEqualTo(expected);
      if (rule == Boundary.ONE) {
        int first = read(layer -> layer.locate(x, y));
        assertThat(first).isEqualTo(expected.length == 0 ? -1 : expected[0]);
      }
    }
  }

  /**
   * Compares the flaws with those found by testing every part and every pair whole. Only parts with
   * a flaw may be off the sheet, unless there is no sheet, and so none in a clean layer.
   */
  void assertFlaws() {
    List<String> expected = new ArrayList<>();
    List<Map.Entry<String, Part>> valid = new ArrayList<>();
    model.forEach(
        (feature, geometry) -> {
          String id = read(layer -> layer.id(feature));
          for (Part part : Part.of(geometry)) {
            if (Validity.flaw(part) == null) {
              valid.add(Map.entry(id, part));
            } else {
              expected.add(id + " " + Flaw.Kind.INVALID);
            }
          }
        });
    for (int i = 0; i < valid.size(); i++) {
      int own = i;
      Part part = valid.get(i).getValue();
      if (IntStream.range(0, valid.size())
          .anyMatch(other -> other != own && overlap(part, valid.get(other).getValue()))) {
        expected.add(valid.get(i).getKey() + " " + Flaw.Kind.OVERLAP);
      }
    }
    assertThat(flaws().stream().map(flaw -> flaw.featureId() + " " + flaw.kind()).sorted().toList())
        .isEqualTo(expected.stream().sorted().toList());
    if (info().sheets() > 0 || expected.isEmpty()) {
      assertThat(info().looseParts()).isLessThanOrEqualTo(expected.size());
    }
  }

  private static boolean overlap(Part a, Part b) {
    if (!a.box().intersects(b.box())) {
      return false;
    }
    Strip strip = new Strip(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    a.forEachEdge(strip.part(0));
    b.forEachEdge(strip.part(1));
    return strip.overlap() != null;
  }
}
