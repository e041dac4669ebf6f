package org.pointlocation.internal.layer.attribute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.TestLayers;
import org.pointlocation.internal.layer.feature.Attribute;
import org.pointlocation.internal.layer.feature.AttributeType;
import org.pointlocation.internal.layer.feature.Constant;
import org.pointlocation.internal.layer.feature.FeatureCodec;
import org.pointlocation.internal.layer.feature.FeatureTable;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.internal.storage.block.MemoryBlockStore;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.internal.storage.mapdb.ChildJvm;
import org.pointlocation.store.Maintenance;

/**
 * What indexes and schema changes cost, and that they outlast whatever is done to a store's file.
 */
class AttributeIndexTest {
  private static final Attribute ZONE =
      new Attribute(
          "zone",
          AttributeType.INTEGER,
          false,
          0,
          "The zone",
          Constant.of(AttributeType.INTEGER, 7),
          List.of(),
          0);

  @TempDir Path folder;

  /** More features than a build sorts on the heap. */
  @Test
  void aLookupReadsAFewBlocks() {
    int features = 140_000;
    CountingBlocks blocks = new CountingBlocks(new MemoryBlocks(4096));
    FeatureCodec codec =
        new FeatureCodec(TestLayers.schema("parcels").withIndexes(List.of("name")));
    FeatureTable table = new FeatureTable(blocks, FeatureTable.create(blocks), codec);
    try (FeatureTable.Appender appender = table.appender()) {
      for (int i = 0; i < features; i++) {
        appender.append(
            i,
            1,
            Integer.toString(i),
            codec.encodeValues(null, TestLayers.values("CH-ZH-" + i * 7919L % features, i)));
      }
    }
    AttributeIndexes indexes = new AttributeIndexes(blocks, BlockReader.NONE, table, codec);
    indexes.complete(folder);
    indexes.check();

    blocks.reset();
    assertThat(find(indexes.of(0), AttributeType.STRING, "CH-ZH-7919")).containsExactly(1);
    assertThat(blocks.reads()).isLessThanOrEqualTo(4);

    table.put(1, 2, "1", codec.encodeValues(null, TestLayers.values("behind its back", 1)));
    assertThatThrownBy(indexes::check)
        .hasMessageContaining("the index of 'name' has the stored values");
  }

  @Test
  void addingAnAttributeRewritesNoFeature() {
    try (Store store = new Store(new MemoryBlockStore(512))) {
      TestLayers.createRow(store, "row", 2000);
      alter(store, "row", schema -> schema.withIndexes(List.of("number")));
      long before = store.transfers().writes();
      alter(store, "row", AttributeIndexTest::zoned);

      assertThat(store.transfers().writes() - before).isLessThan(6);
      requireZonedAndIndexed(store);
    }
  }

  @Test
  void compactionBackupAndSalvageKeepIndexesAndAddedAttributes() {
    Path file = folder.resolve("row.mapdb");
    try (Store store = Store.open(file, true)) {
      TestLayers.createRow(store, "row", 300);
      alter(store, "row", schema -> zoned(schema).withIndexes(List.of("number", "zone")));
    }
    Maintenance.backup(file, folder.resolve("backup"));
    Maintenance.salvage(
        file,
        folder.resolve("salvaged"),
        loss -> {
          throw new AssertionError(loss);
        });
    Maintenance.compact(file);

    for (String name : List.of("row.mapdb", "backup", "salvaged")) {
      assertThat(Maintenance.check(folder.resolve(name)).problems()).isEmpty();
      try (Store store = Store.open(folder.resolve(name), false)) {
        requireZonedAndIndexed(store);
      }
    }
  }

  @Test
  void aClearedLayerKeepsItsIndexes() {
    try (Store store = new Store(new MemoryBlockStore(512))) {
      TestLayers.createRow(store, "row", 50);
      alter(store, "row", schema -> schema.withIndexes(List.of("number")));
      try (StoreWriter writer = store.write()) {
        writer.clearLayer("row");
        writer.commit();
      }
      try (StoreSnapshot snapshot = store.snapshot()) {
        snapshot.check();
        assertThat(find(snapshot.layer("row").index(1), AttributeType.INTEGER, 5)).isEmpty();
      }
    }
  }

  @Test
  void aStoreOfFormat1TakesThemOnceItIsUpgraded() throws IOException {
    Path file = folder.resolve("old.mapdb");
    try (InputStream packed =
        getClass().getResourceAsStream("/org/pointlocation/compatibility/format-1/edited.gz")) {
      Files.copy(new GZIPInputStream(packed), file);
    }
    try (Store store = Store.open(file, true);
        StoreSnapshot before = store.snapshot()) {
      for (String name : before.layerNames()) {
        alter(
            store,
            name,
            schema ->
                zoned(schema)
                    .withIndexes(
                        zoned(schema).attributes().stream()
                            .filter(one -> one.type().isIndexable())
                            .map(Attribute::name)
                            .toList()));
        try (StoreSnapshot after = store.snapshot()) {
          Layer layer = after.layer(name);
          assertThat(find(layer.index(0), AttributeType.INTEGER, 7)).hasSize((int) layer.count());
          layer
              .numbers()
              .forEachRemaining(
                  (int feature) -> {
                    Object[] values = layer.attributes(feature);
                    assertThat(Arrays.copyOfRange(values, 1, values.length))
                        .isEqualTo(before.layer(name).attributes(feature));
                  });
        }
      }
    }
    assertThat(Maintenance.check(file).problems()).isEmpty();
  }

  /** Alters the layer "row" of a store, and ends. */
  static final class OtherProcess {
    private OtherProcess() {}

    public static void main(String[] arguments) {
      try (Store store = Store.open(Path.of(arguments[0]), true)) {
        alter(store, "row", schema -> zoned(schema).withIndexes(List.of("number")));
      }
      System.out.println("altered");
    }
  }

  @Test
  void aProcessSeesAndKeepsWhatAnotherHasAltered() throws IOException {
    Path file = folder.resolve("row.mapdb");
    try (Store store = Store.open(file, true)) {
      TestLayers.createRow(store, "row", 50);
      try (StoreSnapshot earlier = store.snapshot();
          ChildJvm other = new ChildJvm("64m", OtherProcess.class, file)) {
        assertThat(other.readLine()).isEqualTo("altered");
        assertThat(earlier.layer("row").attributes(5)).containsExactly("square 5", 5);
      }
      try (StoreWriter writer = store.write()) {
        writer.edit("row").setAttributes(6, new Object[] {8, "edited", 60});
        writer.commit();
      }
      requireZonedAndIndexed(store);
    }
  }

  private static void requireZonedAndIndexed(Store store) {
    try (StoreSnapshot snapshot = store.snapshot()) {
      snapshot.check();
      Layer layer = snapshot.layer("row");
      assertThat(layer.schema().attributes().get(0).description()).isEqualTo("The zone");
      assertThat(layer.attributes(5)).containsExactly(7, "square 5", 5);
      assertThat(find(layer.index(2), AttributeType.INTEGER, 5)).containsExactly(5);
      assertThat(layer.locate(5.5, 0.5)).isEqualTo(5);
    }
  }

  /** The schema with one more attribute, before the others. */
  private static LayerSchema zoned(LayerSchema schema) {
    return new LayerSchema(
        schema.name(),
        schema.geometry(),
        schema.crs(),
        Stream.concat(Stream.of(ZONE), schema.attributes().stream()).toList(),
        schema.indexes());
  }

  private static void alter(Store store, String layer, UnaryOperator<LayerSchema> change) {
    try (StoreWriter writer = store.write()) {
      writer.alterLayer(change.apply(writer.schema(layer)));
      writer.commit();
    }
  }

  private static List<Integer> find(AttributeIndex index, AttributeType type, Object value) {
    List<Integer> features = new ArrayList<>();
    KeyRange.between(type, value, value)
        .forEach(
            range ->
                index.search(range).forEachRemaining((Integer feature) -> features.add(feature)));
    return features;
  }
}
