package org.pointlocation.internal.layer.maintenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.io.WKTWriter;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.LayerEditor;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.feature.Crs;
import org.pointlocation.internal.layer.feature.GeometryColumn;
import org.pointlocation.internal.layer.feature.GeometryKind;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.internal.layer.maintenance.Script.Step;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.mapdb.Disk;
import org.pointlocation.internal.storage.mapdb.FaultyDisk;
import org.pointlocation.internal.storage.mapdb.MapDbBlockStore;
import org.pointlocation.store.Backup;
import org.pointlocation.store.CheckReport;
import org.pointlocation.store.CheckReport.Kind;
import org.pointlocation.store.CheckReport.Problem;
import org.pointlocation.store.Compaction;
import org.pointlocation.store.Maintenance;
import org.pointlocation.store.StoreException;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Mapped files cannot be replaced or removed")
class MaintenanceTest {
  @TempDir Path folder;
  private final Script script = new Script(1, 150);
  private Path file;
  private Path copy;
  private Cadastre content;

  @BeforeEach
  void loadAndEdit() {
    file = folder.resolve(Session.STORE);
    copy = folder.resolve(Session.BACKUP);
    try (Session session = new Session(Disk.SYSTEM, folder)) {
      for (int i = 0; i < 3; i++) {
        Step step = script.next();
        session.run(step);
        content = step.after();
      }
    }
  }

  private void changeBlocks(Consumer<BlockStore.Transaction> change) {
    try (BlockStore blocks = MapDbBlockStore.open(file, true);
        BlockStore.Transaction transaction = blocks.begin()) {
      change.accept(transaction);
      transaction.commit();
    }
  }

  private int layerRoot() {
    List<Integer> blocks = new ArrayList<>();
    try (Store store = Store.open(file, false);
        StoreSnapshot snapshot = store.snapshot()) {
      snapshot.layer(content.districts().get(0).name()).forEachBlock(blocks::add);
    }
    return blocks.get(0);
  }

  /** Flips a bit in each copy of one parcel's owner. */
  private void damageAFeature() throws IOException {
    String owner = content.districts().get(0).parcels().get(0).owner();
    String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
    String flipped = (char) (owner.charAt(0) ^ 1) + owner.substring(1);
    Files.writeString(file, bytes.replace(owner, flipped), StandardCharsets.ISO_8859_1);
  }

  @Test
  void checkCountsWhatASoundStoreHolds() {
    CheckReport report = Maintenance.check(file);
    assertThat(report.isSound()).isTrue();
    assertThat(report.commit()).isEqualTo(3);
    assertThat(report.layers()).isEqualTo(1);
    assertThat(report.features()).isEqualTo(content.districts().get(0).parcels().size());
    assertThat(report.blocks()).isPositive();
    assertThat(report.freeBlocks()).isPositive();
  }

  @Test
  void checkFindsALeakAndCompactMendsIt() {
    changeBlocks(blocks -> blocks.add(blocks.newBuffer()));
    assertThat(Maintenance.check(file).problems())
        .map(Problem::kind)
        .containsExactly(Kind.LEAKED_BLOCK);
    Maintenance.compact(file);
    Session.requireOneOf(List.of(content), file);
  }

  @Test
  void checkFindsBlocksWithTwoOwners() {
    int first = layerRoot();
    Cadastre.District twin = new Cadastre.District("twin", List.of());
    List<Integer> blocks = new ArrayList<>();
    try (Store store = Store.open(file, true)) {
      try (StoreWriter writer = store.write()) {
        writer.createLayer(twin.schema());
        writer.commit();
      }
      try (StoreSnapshot snapshot = store.snapshot()) {
        snapshot.layer("twin").forEachBlock(blocks::add);
      }
    }
    changeBlocks(transaction -> transaction.write(blocks.get(0), transaction.copy(first)));
    assertThat(Maintenance.check(file).problems())
        .map(Problem::kind)
        .containsExactly(Kind.SHARED_BLOCK, Kind.LEAKED_BLOCK);
  }

  @Test
  void checkNamesALayerThatDisagreesWithItsFeatures() {
    int root = layerRoot();
    int minXOfBounds = 32;
    changeBlocks(
        blocks -> {
          ByteBuffer changed = blocks.copy(root);
          blocks.write(root, changed.putDouble(minXOfBounds, -1));
        });
    assertThat(Maintenance.check(file).problems())
        .map(Problem::kind, Problem::layer)
        .containsExactly(tuple(Kind.STRUCTURE, content.districts().get(0).name()));
  }

  @Test
  void damageIsReportedAndNeitherCopiedNorCompactedAway() throws IOException {
    damageAFeature();
    byte[] damaged = Files.readAllBytes(file);
    assertThat(Maintenance.check(file).problems())
        .map(Problem::kind)
        .containsExactly(Kind.FILE, Kind.STRUCTURE, Kind.STRUCTURE);
    assertThatThrownBy(() -> Maintenance.backup(file, copy)).hasMessageContaining("checksum");
    assertThatThrownBy(() -> Maintenance.compact(file)).hasMessageContaining("checksum");
    assertThat(Files.readAllBytes(file)).isEqualTo(damaged);
    assertThat(folder.toFile().list()).containsExactly(Session.STORE);
  }

  @Test
  void aFlippedBitAnywhereGivesNoWrongFeatureAndCompactMendsThoseInIndexes() throws IOException {
    byte[] intact = Files.readAllBytes(file);
    int firstBlock = (1 << 20) + 2 * 4096;
    int refused = 0;
    int mended = 0;
    for (int position = firstBlock; position < intact.length; position += 2 * 4096 + 7) {
      byte[] damaged = intact.clone();
      damaged[position] ^= 1;
      Files.write(file, damaged);
      boolean noticed = !Maintenance.check(file).isSound();
      try (Store store = Store.open(file, false)) {
        assertThat(Cadastre.read(store)).isEqualTo(content);
      } catch (StoreException e) {
        assertThat(e).hasMessageContaining("fails its checksum");
        assertThat(noticed).isTrue();
        refused++;
      }
      try {
        if (noticed) {
          Maintenance.compact(file);
          Session.requireOneOf(List.of(content), file);
          mended++;
        }
      } catch (StoreException e) {
        assertThat(e).hasMessageContaining("fails its checksum");
      }
    }
    assertThat(refused).isPositive();
    assertThat(mended).isPositive();
  }

  @Test
  void compactGivesRoomBackAndKeepsPermissionsAndReaders() throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    try (Store reader = Store.open(file, false)) {
      Compaction result = Maintenance.compact(file);
      assertThat(result.bytesAfter()).isEqualTo(Files.size(file)).isLessThan(result.bytesBefore());
      assertThat(Cadastre.read(reader)).isEqualTo(content);
      assertThat(Maintenance.check(file).commit()).isGreaterThan(reader.lastCommit());
    }
    Session.requireOneOf(List.of(content), file);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
    assertThat(folder.toFile().list()).containsExactly(Session.STORE);
  }

  @Test
  void compactKeepsSchemasOddGeometriesAndIdCounters() throws ParseException {
    GeometryColumn column = new GeometryColumn("shape", 0, GeometryKind.ANY, true);
    LayerSchema schema = new LayerSchema("odd", column, new Crs("X:1", "wkt", true), List.of());
    List<String> shapes =
        List.of(
            "POLYGON EMPTY",
            "MULTIPOLYGON EMPTY",
            "POLYGON Z((0 0 1, 1 0 2, 1 1 3, 0 0 1))",
            "POLYGON M((0 0 1, 1 0 2, 1 1 3, 0 0 1))",
            "MULTIPOLYGON ZM(((0 0 1 5, 1 1 2 6, 1 0 3 7, 0 1 4 8, 0 0 1 5)))");
    try (Store store = Store.open(file, true);
        StoreWriter writer = store.write()) {
      LayerEditor editor = writer.createLayer(schema);
      for (String shape : shapes) {
        editor.add(null, new WKTReader().read(shape), new Object[0]);
      }
      editor.add("none", null, new Object[0]);
      editor.remove(editor.add(null, null, new Object[0]));
      writer.commit();
    }
    Maintenance.compact(file);
    try (Store store = Store.open(file, false);
        StoreSnapshot snapshot = store.snapshot()) {
      Layer layer = snapshot.layer("odd");
      assertThat(layer.schema()).isEqualTo(schema);
      assertThat(layer.nextGeneratedId()).isEqualTo(shapes.size() + 2);
      Object none = layer.geometry(layer.number("none"), new GeometryFactory());
      assertThat(none).isNull();
      for (int i = 0; i < shapes.size(); i++) {
        Geometry kept = layer.geometry(layer.number("" + (i + 1)), new GeometryFactory());
        assertThat(new WKTWriter(4).write(kept)).isEqualTo(shapes.get(i));
      }
    }
  }

  @Test
  void compactRefusesAMissingStoreAndOneWithAWriter() {
    assertThatThrownBy(() -> Maintenance.compact(copy)).hasMessageContaining("does not exist");
    try (Store writer = Store.open(file, true)) {
      assertThatThrownBy(() -> Maintenance.compact(file)).hasMessageContaining("open for writing");
      assertThat(Cadastre.read(writer)).isEqualTo(content);
    }
    assertThat(folder.toFile().list()).containsExactly(Session.STORE);
  }

  @Test
  void backupCopiesOneCommitWhileAWriterCarriesOn() throws IOException {
    FaultyDisk disk = new FaultyDisk(folder, new Random(1));
    try (Session session = new Session(Disk.SYSTEM, folder)) {
      // Each operation of the backup is preceded by a commit that rewrites all features.
      disk.inject(
          (operation, path) -> {
            try (StoreWriter writer = session.store().write()) {
              Cadastre.District district = content.districts().get(0);
              writer.removeLayer(district.name());
              LayerEditor editor = writer.createLayer(district.schema());
              editor.add(null, Cadastre.Parcel.cell(0, 1, 1), new Object[] {operation.name()});
              writer.commit();
            }
          });
      Backup backup = new Upkeep(disk).backup(file, copy);
      assertThat(backup).isEqualTo(new Backup(3, Files.size(copy)));
      assertThat(session.store().lastCommit()).isGreaterThan(10);
    }
    Session.requireOneOf(List.of(content), copy);
    assertThat(Maintenance.check(copy).commit()).isEqualTo(3);
  }

  @Test
  void backupOverwritesNothing() throws IOException {
    Files.writeString(copy, "precious");
    for (Path target : List.of(copy, file, folder, folder.resolve(Session.STORE + ".journal"))) {
      assertThatThrownBy(() -> Maintenance.backup(file, target))
          .isInstanceOf(StoreException.class)
          .hasMessageContaining("Choose another");
    }
    assertThat(copy).hasContent("precious");
  }

  @Test
  void aStoreWithNoCommitCanBeBackedUpAndCompacted() {
    Path empty = folder.resolve("empty.db");
    Store.open(empty, true).close();
    assertThat(Maintenance.backup(empty, copy).commit()).isZero();
    Maintenance.compact(copy);
    assertThat(Maintenance.check(copy)).isEqualTo(new CheckReport(0, 0, 0, 0, 0, List.of()));
  }

  @Test
  void aFullDiskFailsCompactAndBackupAndLeavesNothingBehind() throws IOException {
    FaultyDisk disk = new FaultyDisk(folder, new Random(1));
    disk.inject(
        (operation, path) -> {
          if (operation == FaultyDisk.Operation.WRITE && path.toString().endsWith(".journal")) {
            throw new IOException("No space left on device");
          }
        });
    assertThatThrownBy(() -> new Upkeep(disk).compact(file)).hasMessageContaining("No space");
    assertThatThrownBy(() -> new Upkeep(disk).backup(file, copy)).hasMessageContaining("No space");
    assertThat(folder.toFile().list()).containsExactly(Session.STORE);
    Session.requireOneOf(List.of(content), file);
  }
}
