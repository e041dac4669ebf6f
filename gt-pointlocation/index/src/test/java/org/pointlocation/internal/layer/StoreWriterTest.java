package org.pointlocation.internal.layer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pointlocation.internal.layer.geometry.RandomShapes.FACTORY;
import static org.pointlocation.internal.layer.geometry.RandomShapes.square;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.pointlocation.internal.layer.feature.FeatureCodec;
import org.pointlocation.internal.layer.geometry.RandomShapes;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.block.MemoryBlockStore;
import org.pointlocation.store.EditCounts;
import org.pointlocation.store.Flaw;
import org.pointlocation.store.StoreException;

class StoreWriterTest {
  private static final Object[] VALUES = TestLayers.values("a name", 1);

  private final MemoryBlockStore blocks = new MemoryBlockStore(4096);
  private final Store store = new Store(blocks);

  @Test
  void generatedIdsSkipThoseInUseOnBothPaths() {
    TestLayers.createRow(store, "row", 0);
    edit(editor -> add(editor, "2", null, null, "6", "5"));
    edit(editor -> add(editor, null, "8", null, null));
    edit(editor -> editor.reserveIds(20));
    edit(editor -> add(editor, (String) null));

    List<String> ids = new ArrayList<>();
    read(layer -> layer.numbers().forEachRemaining((int number) -> ids.add(layer.id(number))));
    assertThat(ids).containsExactly("2", "1", "3", "6", "5", "4", "8", "7", "9", "20");
  }

  @Test
  void idsFarAboveTheFirstAreSkippedInBulkToo() {
    TestLayers.createRow(store, "row", 0);
    edit(
        editor -> {
          add(editor, "100000000");
          editor.reserveIds(100_000_000);
          assertThat(editor.id(editor.add(null, null, VALUES))).isEqualTo("100000001");
        });
  }

  @Test
  void aRepeatedIdInBulkFailsTheWholeTransaction() {
    try (StoreWriter writer = store.write()) {
      LayerEditor editor = writer.createLayer(TestLayers.schema("row"));
      add(editor, "a", "b", "a");
      assertThatThrownBy(() -> editor.number("b"))
          .hasMessage("Feature 'a' of layer 'row': another feature has the same id");
      assertThatThrownBy(writer::commit).hasMessageContaining("failed earlier");
    }
    TestLayers.createRow(store, "row", 0);
    assertThatThrownBy(() -> edit(editor -> add(editor, null, "1")))
        .hasMessage("Feature '1' of layer 'row': another feature has the same id");
    read(layer -> assertThat(layer.count()).isZero());
  }

  @Test
  void aRefusedFeatureLeavesTheTransactionUsable() {
    TestLayers.createRow(store, "row", 2);
    EditCounts counts =
        edit(
            editor -> {
              assertThatThrownBy(() -> add(editor, "2")).hasMessageContaining("the same id");
              assertThatThrownBy(() -> editor.setGeometry(0, FACTORY.createPoint()))
                  .hasMessageStartingWith("Feature '1' of layer 'row': the geometry is a Point");
              assertThatThrownBy(() -> editor.add(null, null, new Object[] {1, 1}))
                  .isInstanceOf(StoreException.class);
              add(editor, (String) null);
            });
    assertThat(counts).isEqualTo(new EditCounts(1, 0, 0, 0, 0));
    read(layer -> assertThat(layer.number("3")).isEqualTo(2));
  }

  @Test
  void movingOneVertexOfAHugePolygonChangesTwoSegments() {
    Coordinate[] ring = RandomShapes.blob(100_000);
    TestLayers.createRow(store, "row", 0);
    edit(editor -> editor.add(null, FACTORY.createPolygon(ring), VALUES));
    ring[777] = new Coordinate(ring[777].x + 1e-4, ring[777].y);

    assertThat(edit(editor -> editor.setGeometry(0, FACTORY.createPolygon(ring))))
        .isEqualTo(new EditCounts(0, 1, 0, 2, 2));
    assertThat(edit(editor -> editor.setAttributes(0, VALUES)))
        .isEqualTo(new EditCounts(0, 1, 0, 0, 0));
  }

  @Test
  void aReplacedLayerIsANewIncarnationAndItsBlocksAreFreed() {
    TestLayers.createRow(store, "row", 500);
    TestLayers.createRow(store, "other", 1);
    try (StoreSnapshot before = store.snapshot();
        StoreWriter writer = store.write()) {
      assertThatThrownBy(() -> writer.createLayer(TestLayers.schema("row")))
          .hasMessage("There is already a layer 'row'");
      LayerEditor old = writer.edit("row");
      writer.removeLayer("row");
      assertThatThrownBy(() -> add(old, "late"))
          .hasMessage("Layer 'row' was removed, cleared or altered");
      assertThatThrownBy(() -> writer.edit("row"))
          .hasMessage("There is no layer 'row'; the store has other");
      add(writer.createLayer(TestLayers.schema("row")), "dropped");
      writer.removeLayer("row");
      writer.createLayer(TestLayers.schema("row"));
      writer.commit();

      assertThat(before.layer("row").count()).isEqualTo(500);
      read(layer -> assertThat(layer.incarnation()).isNotEqualTo(old.incarnation()));
    }
  }

  @Test
  void noChangeMakesNoCommit() {
    TestLayers.createRow(store, "row", 2);
    assertThat(edit(editor -> editor.number("1"))).isEqualTo(EditCounts.NONE);
    assertThat(store.lastCommit()).isEqualTo(1);
  }

  @Test
  void aBulkLoadWritesOnlyAFixedNumberOfBlocksTwice() {
    assertThat(rewritesToLoad(20_000)).isEqualTo(rewritesToLoad(2_000));
  }

  @Test
  void aClearedLayerKeepsItsIdentityAndItsCounters() {
    TestLayers.createRow(store, "row", 50);
    TestLayers.createRow(store, "other", 1);
    try (StoreWriter writer = store.write()) {
      long incarnation = writer.edit("row").incarnation();
      writer.clearLayer("row");
      LayerEditor editor = writer.edit("row");
      assertThat(editor.incarnation()).isEqualTo(incarnation);
      assertThat(editor.add(null, square(0, 0, 1), VALUES)).isEqualTo(50);
      assertThat(writer.layerNames()).containsExactly("row", "other");
      assertThat(writer.commit()).isEqualTo(new EditCounts(1, 0, 50, 2, 100));
    }
    read(layer -> assertThat(layer.id(layer.locate(0.5, 0.5))).isEqualTo("51"));
    read(layer -> assertThat(layer.count()).isOne());
  }

  @Test
  void anInvalidPartIsAFlaw() {
    Coordinate[] bowTie = square(10, 10, 2).getCoordinates();
    Coordinate second = bowTie[1];
    bowTie[1] = bowTie[2];
    bowTie[2] = second;
    TestLayers.createRow(store, "row", 2);
    edit(editor -> editor.add("tie", FACTORY.createPolygon(bowTie), VALUES));

    List<Flaw> flaws = new ArrayList<>();
    read(layer -> layer.forEachFlaw(flaws::add));
    assertThat(flaws).extracting(Flaw::featureId).containsExactly("tie");
    read(layer -> assertThat(layer.info().looseParts()).isPositive());
  }

  @Test
  void checkFindsIndexesThatDisagreeAndBlocksWithNoOwner() {
    assertDamageIsFound(tables -> tables.ids().remove("2", 1), "id index");
    assertDamageIsFound(tables -> tables.features().put(1, 1, "x", new byte[1]), "each id leads");
    assertDamageIsFound(
        tables -> tables.boxes().delete(tables.geometry().box(1), 1), "each feature's box");

    try (BlockStore.Transaction transaction = blocks.begin()) {
      transaction.add(transaction.newBuffer());
      transaction.commit();
    }
    assertThatThrownBy(() -> store.snapshot().check()).hasMessageContaining("has an owner");
  }

  private static long rewritesToLoad(int squares) {
    MemoryBlockStore fresh = new MemoryBlockStore(4096);
    TestLayers.createRow(new Store(fresh), "row", squares);
    List<Integer> allocated = new ArrayList<>();
    fresh.snapshot().forEachBlock(allocated::add);
    return fresh.transfers().writes() - allocated.size();
  }

  private static void assertDamageIsFound(Consumer<LayerTables> damage, String invariant) {
    MemoryBlockStore damaged = new MemoryBlockStore(512);
    TestLayers.createRow(new Store(damaged), "row", 3);
    try (BlockStore.Transaction transaction = damaged.begin()) {
      Catalog.Entry entry = new Catalog(transaction, transaction.root()).entries().get("row");
      LayerRoot root = LayerRoot.read(transaction, entry.root());
      damage.accept(LayerTables.open(transaction, root, new FeatureCodec(entry.schema())));
      assertThatThrownBy(new Layer(transaction, entry)::check).hasMessageContaining(invariant);
    }
  }

  private static void add(LayerEditor editor, String... ids) {
    for (String id : ids) {
      editor.add(id, null, VALUES);
    }
  }

  private EditCounts edit(Consumer<LayerEditor> changes) {
    try (StoreWriter writer = store.write()) {
      changes.accept(writer.edit("row"));
      return writer.commit();
    }
  }

  private void read(Consumer<Layer> action) {
    try (StoreSnapshot snapshot = store.snapshot()) {
      snapshot.check();
      action.accept(snapshot.layer("row"));
    }
  }
}
