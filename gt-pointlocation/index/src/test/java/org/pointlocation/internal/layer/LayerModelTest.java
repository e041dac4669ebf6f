package org.pointlocation.internal.layer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatObject;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.internal.layer.geometry.CrossingOracle;
import org.pointlocation.internal.layer.geometry.RandomShapes;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.storage.block.MemoryBlockStore;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.EditCounts;
import org.pointlocation.store.Locator;

/** Random transactions, some rolled back, on a store that is opened again for each. */
class LayerModelTest {
  private static final String NAME = "zones";

  private record Feature(String id, Geometry geometry, List<Object> values, long revision) {
    Envelope box() {
      return geometry == null ? new Envelope() : geometry.getEnvelopeInternal();
    }
  }

  private Random random;
  private RandomShapes shapes;
  private TreeMap<Integer, Feature> model = new TreeMap<>();
  private final Set<Integer> numbersUsed = new HashSet<>();

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 0.1", "3, 1e200", "4, 1e-200"})
  void inTinyBlocks(int seed, double gridStep) {
    MemoryBlockStore blocks = new MemoryBlockStore(512);
    run(seed, gridStep, 40, () -> new Store(blocks));
  }

  @Test
  void inAFile(@TempDir Path folder) {
    run(5, 1, 15, () -> Store.open(folder.resolve("zones.db"), true));
  }

  private void run(int seed, double gridStep, int rounds, Supplier<Store> opener) {
    random = new Random(seed);
    shapes = new RandomShapes(random, gridStep, 60);
    try (Store store = opener.get()) {
      TestLayers.createRow(store, "other", 3);
      TestLayers.createRow(store, NAME, 0);
    }
    for (int round = 0; round < rounds; round++) {
      try (Store store = opener.get();
          StoreSnapshot earlier = store.snapshot()) {
        TreeMap<Integer, Feature> before = new TreeMap<>(model);
        transact(store, before);
        assertFeatures(earlier.layer(NAME), before);
        try (StoreSnapshot snapshot = store.snapshot()) {
          snapshot.check();
          assertFeatures(snapshot.layer(NAME), model);
          assertLookups(snapshot.layer(NAME));
        }
      }
    }
  }

  private void transact(Store store, Map<Integer, Feature> before) {
    long commit = store.lastCommit() + 1;
    try (StoreWriter writer = store.write()) {
      LayerEditor editor = writer.edit(NAME);
      if (random.nextInt(12) == 0) {
        model.keySet().forEach(editor::remove);
        model.clear();
      }
      for (int left = model.isEmpty() ? 30 : 0; left > 0; left--) {
        add(editor, commit);
      }
      for (int left = random.nextInt(8); left > 0; left--) {
        edit(editor, commit);
      }
      if (random.nextInt(6) == 0) {
        model = new TreeMap<>(before);
      } else {
        assertCounts(writer.commit(), before, commit);
        numbersUsed.addAll(model.keySet());
      }
    }
  }

  private void add(LayerEditor editor, long commit) {
    String wanted = (random.nextBoolean() ? "" : "é.") + random.nextInt(200);
    String given =
        random.nextBoolean() || !numbers(f -> f.id.equals(wanted)).isEmpty() ? null : wanted;
    long generated = editor.nextGeneratedId();
    String id = given == null ? Long.toString(generated) : given;
    assertThat(numbers(feature -> feature.id.equals(id))).isEmpty();
    Geometry geometry = shapes.geometry();
    Object[] values = values();
    int number = editor.add(given, geometry, values);
    assertThat(numbersUsed).doesNotContain(number);
    assertThat(model.tailMap(number)).isEmpty();
    model.put(number, new Feature(id, geometry, Arrays.asList(values), commit));
  }

  private void edit(LayerEditor editor, long commit) {
    int choice = random.nextInt(5);
    if (choice == 0 || model.isEmpty()) {
      add(editor, commit);
      return;
    }
    int number = new ArrayList<>(model.keySet()).get(random.nextInt(model.size()));
    Feature old = model.get(number);
    assertThat(editor.number(old.id)).isEqualTo(number);
    assertThat(editor.revision(number)).isEqualTo(old.revision);
    if (choice == 1) {
      editor.remove(number);
      model.remove(number);
      assertThat(editor.number(old.id)).isEqualTo(-1);
    } else if (choice == 2) {
      Object[] values = values();
      editor.setAttributes(number, values);
      model.put(number, new Feature(old.id, old.geometry, Arrays.asList(values), commit));
    } else {
      Geometry geometry = choice == 3 ? shapes.geometry() : shapes.edited(old.geometry);
      editor.setGeometry(number, geometry);
      model.put(number, new Feature(old.id, geometry, old.values, commit));
    }
  }

  private Object[] values() {
    String name = "n".repeat(random.nextInt(random.nextInt(8) == 0 ? 2000 : 10));
    return TestLayers.values(name, random.nextBoolean() ? null : random.nextInt());
  }

  private void assertCounts(EditCounts counts, Map<Integer, Feature> before, long commit) {
    long kept = model.keySet().stream().filter(before::containsKey).count();
    long added = model.size() - kept;
    assertThat(counts.featuresAdded()).isEqualTo(added);
    assertThat(counts.featuresRemoved()).isEqualTo(before.size() - kept);
    assertThat(counts.featuresChanged())
        .isEqualTo(numbers(feature -> feature.revision == commit).size() - added);
  }

  private static void assertFeatures(Layer layer, Map<Integer, Feature> expected) {
    List<Integer> numbers = new ArrayList<>();
    layer.numbers().forEachRemaining((int number) -> numbers.add(number));
    assertThat(numbers).isEqualTo(List.copyOf(expected.keySet()));
    assertThat(layer.count()).isEqualTo(expected.size());
    assertThat(layer.schema()).isEqualTo(TestLayers.schema(NAME));
    assertThat(layer.number(Long.toString(layer.nextGeneratedId()))).isEqualTo(-1);
    Envelope bounds = new Envelope();
    expected.forEach(
        (number, feature) -> {
          assertThat(layer.number(feature.id)).isEqualTo(number);
          assertThat(layer.id(number)).isEqualTo(feature.id);
          assertThat(layer.revision(number)).isEqualTo(feature.revision);
          assertThat(Arrays.asList(layer.attributes(number))).isEqualTo(feature.values);
          assertThat(RandomShapes.bits(layer.geometry(number, RandomShapes.FACTORY)))
              .isEqualTo(RandomShapes.bits(feature.geometry));
          bounds.expandToInclude(feature.box());
        });
    assertThatObject(layer.bounds()).isEqualTo(bounds);
  }

  private void assertLookups(Layer layer) {
    for (int probe = 0; probe < 8; probe++) {
      Envelope window = shapes.window();
      assertThat(boxed(layer.search(window)))
          .isEqualTo(numbers(feature -> feature.box().intersects(window)));
      double x = window.getMinX();
      double y = window.getMinY();
      for (Boundary rule : Boundary.values()) {
        List<Integer> holders =
            numbers(feature -> CrossingOracle.holds(Part.of(feature.geometry), x, y, rule));
        assertThat(boxed(layer.locateAll(x, y, rule))).isEqualTo(holders);
        if (rule == Boundary.ONE) {
          assertThat(layer.locate(x, y))
              .isEqualTo(holders.isEmpty() ? Locator.NO_FEATURE : holders.get(0));
        }
      }
    }
  }

  private List<Integer> numbers(Predicate<Feature> test) {
    return model.keySet().stream().filter(number -> test.test(model.get(number))).toList();
  }

  private static List<Integer> boxed(int[] numbers) {
    return Arrays.stream(numbers).boxed().toList();
  }
}
