package org.pointlocation.internal.layer.salvage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pointlocation.internal.layer.salvage.IntactStore.PAGE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.internal.layer.LayerEditor;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.feature.Attribute;
import org.pointlocation.internal.layer.feature.AttributeType;
import org.pointlocation.internal.layer.feature.GeometryColumn;
import org.pointlocation.internal.layer.feature.GeometryKind;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.internal.layer.salvage.IntactStore.Name;
import org.pointlocation.internal.storage.mapdb.Disk;
import org.pointlocation.internal.storage.mapdb.SurvivingBlocks;
import org.pointlocation.store.Maintenance;
import org.pointlocation.store.Salvage;
import org.pointlocation.store.Salvage.Loss;
import org.pointlocation.store.StoreException;

class SalvageTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final int IDENTITY = 256;
  private static final int COMMIT_RECORD = 257;

  private final Random random = new Random(Long.getLong("pointlocation.seed", 1));
  private Path file;
  private Path target;
  private IntactStore intact;

  @BeforeEach
  void name(@TempDir Path folder) {
    file = folder.resolve("damaged.mapdb");
    target = folder.resolve("new.mapdb");
  }

  @Test
  void aFlippedBitCostsOnlyTheFeaturesInItsBlock() throws IOException {
    writeTwoLayers();
    int costly = 0;
    for (int page : writtenPages()) {
      byte[] damaged = intact.bytes.clone();
      damaged[page * PAGE + random.nextInt(PAGE)] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, damaged);
      List<Loss> losses = new ArrayList<>();
      Salvage result = Maintenance.salvage(file, target, losses::add);
      Set<Name> lost = requireExact(page, IntactStore.read(target), intact.partOf(page));
      assertThat(losses.stream().map(loss -> new Name(loss.layer(), loss.id())))
          .containsExactlyInAnyOrderElementsOf(lost);
      assertThat(result)
          .isEqualTo(new Salvage(2, intact.features.size() - lost.size(), lost.size(), List.of()));
      assertThat(Arrays.equals(Files.readAllBytes(file), damaged)).isTrue();
      if (!lost.isEmpty()) {
        costly++;
        Name first = new Name(losses.get(0).layer(), losses.get(0).id());
        assertThat(Maintenance.check(file).problems().toString())
            .containsPattern(
                "Layer '%s': Block \\d+ makes %d features? unreadable: '%s'"
                    .formatted(first.layer(), lost.size(), first.id()));
      }
      Files.delete(target);
    }
    assertThat(costly).isGreaterThan(15);
  }

  @Test
  void aGarbledPageCostsOnlyItsFeaturesOrTheCatalog() throws IOException {
    writeTwoLayers();
    assertThat(intact.innerNodes).hasSizeGreaterThanOrEqualTo(4);
    garbleEach(writtenPages().stream().filter(page -> page != topOfTable()).toList());
  }

  @Test
  void withoutAnyBlockNumbersTwinLayersAreGivenUpWithAWarning() throws IOException {
    writeTwoLayers();
    garble(topOfTable() * PAGE, PAGE);
    Salvage result = Maintenance.salvage(file, target, loss -> {});
    requireExact(topOfTable(), IntactStore.read(target), intact.features.keySet());
    assertThat(result.warnings()).filteredOn(text -> text.contains("more may be gone")).hasSize(2);
  }

  @Test
  void aStoreOfTheFirstFormatIsSalvagedToo() throws IOException {
    try (InputStream in =
        new GZIPInputStream(
            getClass()
                .getResourceAsStream("/org/pointlocation/compatibility/format-1/edited.gz"))) {
      Files.copy(in, file);
    }
    intact = new IntactStore(file);
    garbleEach(
        writtenPages().stream()
            .filter(page -> page % 16 == 0 || isInnerNodeOrLayerRoot(page))
            .filter(page -> page != topOfTable())
            .toList());
    Files.write(file, intact.bytes);
    assertThat(Maintenance.salvage(file, target, loss -> {}).lost()).isZero();
    assertThat(IntactStore.read(target)).containsExactlyEntriesOf(intact.features);
    assertThat(Maintenance.check(target).problems()).isEmpty();
  }

  @Test
  void leavesAreFoundWithoutInnerNodesAndWithoutTheBlockTable() throws IOException {
    try (Store store = Store.open(file, true);
        StoreWriter writer = store.write()) {
      LayerEditor editor = writer.createLayer(schema("wide"));
      // A leaf for each feature, so that the feature table has three levels.
      for (int i = 0; i < 1200; i++) {
        editor.add(null, blob(i, 0, 4), new Object[] {"x".repeat(2100) + i});
      }
      writer.commit();
    }
    intact = new IntactStore(file);
    assertThat(intact.innerNodes).hasSizeGreaterThanOrEqualTo(4);
    garbleEach(writtenPages().stream().filter(this::isInnerNodeOrLayerRoot).toList());
    int top = topOfTable();
    for (int page : List.of(top, pageAt(top, 0), pageAt(top, 8), pageAt(top, 16))) {
      garble(page * PAGE, PAGE);
      List<Loss> losses = new ArrayList<>();
      requireExact(page, survivors(losses), Set.of());
      assertThat(losses).isEmpty();
    }
    Salvage result = Maintenance.salvage(file, target, loss -> {});
    assertThat(result.warnings()).singleElement().asString().contains("lost the checksums");
  }

  @Test
  void aGarbledSectorOfTheBlockTableLeavesItsOtherEntries() throws IOException {
    writeTwoLayers();
    int entry = 8;
    garble(topOfTable() * PAGE + 400 * entry, 112 * entry);
    requireExact(topOfTable(), survivors(new ArrayList<>()), Set.of());
  }

  @Test
  void twoLayersThatBothLostTheirWayAreNotMixedUp() throws IOException {
    writeTwoLayers();
    for (int trial = 0; trial < 30; trial++) {
      byte[] damaged = intact.bytes.clone();
      for (int page : writtenPages()) {
        boolean hit = isInnerNodeOrLayerRoot(page) || !intact.partOf(page).isEmpty();
        if (hit && random.nextInt(isInnerNodeOrLayerRoot(page) ? 2 : 4) == 0) {
          Arrays.fill(damaged, page * PAGE, (page + 1) * PAGE, (byte) 0);
        }
      }
      Files.write(file, damaged);
      requireExact(trial, survivors(new ArrayList<>()), intact.features.keySet());
    }
  }

  @Test
  void withoutTheCatalogNoNewStoreAppears() throws IOException {
    writeTwoLayers();
    garble(COMMIT_RECORD * PAGE, PAGE);
    assertThatThrownBy(() -> Maintenance.salvage(file, target, loss -> {}))
        .hasMessageStartingWith("The catalog is gone");
    assertThat(file.getParent().toFile().list()).noneMatch(name -> name.startsWith("new"));
  }

  @Test
  void keepsTheIdCounterAndOverwritesNothing() throws IOException {
    writeTwoLayers();
    Files.writeString(target, "precious");
    for (Path taken : List.of(target, file, Path.of(file + ".journal"))) {
      assertThatThrownBy(() -> Maintenance.salvage(file, taken, loss -> {}))
          .hasMessageContaining("Choose another");
    }
    assertThat(target).hasContent("precious");
    Files.delete(target);
    Maintenance.salvage(file, target, loss -> {});
    assertThat(nextId(target)).isEqualTo(nextId(file)).isEqualTo(121);
  }

  @Test
  void readsThroughTheJournalOfAFileThatDoesNotOpen() throws IOException {
    writeTwoLayers();
    Path crashed = file.resolveSibling("crashed.mapdb");
    try (Store store = Store.open(file, true)) {
      try (StoreWriter writer = store.write()) {
        writer.edit("numbered").add("late", blob(0, 9, 4), new Object[] {"late"});
        writer.commit();
      }
      // The commit record never reached the disk, and the identity record has a flipped bit.
      byte[] bytes = Files.readAllBytes(file);
      System.arraycopy(intact.bytes, COMMIT_RECORD * PAGE, bytes, COMMIT_RECORD * PAGE, PAGE);
      bytes[IDENTITY * PAGE] ^= 1;
      Files.write(crashed, bytes);
      Files.copy(Path.of(file + ".journal"), Path.of(crashed + ".journal"));
    }
    Maintenance.salvage(crashed, target, loss -> {});
    assertThat(IntactStore.read(target))
        .containsKey(new Name("numbered", "late"))
        .containsExactlyEntriesOf(IntactStore.read(file));
  }

  private void garbleEach(List<Integer> pages) throws IOException {
    for (int page : pages) {
      garble(page * PAGE, PAGE);
      List<Loss> losses = new ArrayList<>();
      Map<Name, String> kept;
      try {
        kept = survivors(losses);
      } catch (StoreException gone) {
        assertThat(gone).hasMessageStartingWith("The catalog is gone");
        assertThat(
                page == IDENTITY
                    || page == COMMIT_RECORD
                    || intact.catalog.contains(intact.page(page)))
            .as("page %s is the catalog", page)
            .isTrue();
        continue;
      }
      Set<Name> lost = requireExact(page, kept, intact.partOf(page));
      assertThat(losses).as("losses to page %s", page).hasSameSizeAs(lost);
    }
  }

  /** Requires all kept features to be unchanged and in order, and returns the others. */
  private Set<Name> requireExact(int page, Map<Name, String> kept, Set<Name> excused) {
    Map<Name, String> expected = new LinkedHashMap<>(intact.features);
    expected.keySet().retainAll(kept.keySet());
    assertThat(List.copyOf(kept.entrySet()))
        .as("kept despite page %s", page)
        .isEqualTo(List.copyOf(expected.entrySet()));
    Set<Name> lost = new HashSet<>(intact.features.keySet());
    lost.removeAll(kept.keySet());
    assertThat(lost.stream().filter(name -> !excused.contains(name)))
        .as("lost needlessly to page %s", page)
        .isEmpty();
    return lost;
  }

  /** What a salvage would write, without the time that it takes to index it. */
  private Map<Name, String> survivors(List<Loss> losses) {
    Map<Name, String> kept = new LinkedHashMap<>();
    try (SurvivingBlocks blocks = SurvivingBlocks.open(Disk.SYSTEM, file)) {
      for (DamagedLayer layer : DamagedStore.survey(file, blocks).layers()) {
        layer.visit(
            new DamagedLayer.Visitor() {
              @Override
              public void kept(String id, Geometry geometry, Object[] values) {
                kept.put(
                    new Name(layer.schema().name(), id), IntactStore.describe(geometry, values));
              }

              @Override
              public void lost(Loss loss, int block) {
                losses.add(loss);
              }
            });
      }
    }
    return kept;
  }

  private void garble(int position, int length) throws IOException {
    byte[] noise = new byte[length];
    if (random.nextBoolean()) {
      random.nextBytes(noise);
    }
    Files.write(file, ByteBuffer.wrap(intact.bytes.clone()).put(position, noise).array());
  }

  private List<Integer> writtenPages() {
    ByteBuffer empty = ByteBuffer.allocate(PAGE);
    return IntStream.range(0, intact.pages())
        .filter(page -> !intact.page(page).equals(empty))
        .boxed()
        .toList();
  }

  private boolean isInnerNodeOrLayerRoot(int page) {
    return intact.innerNodes.contains(intact.page(page))
        || intact.layerRoots.contains(intact.page(page));
  }

  private int topOfTable() {
    return pageAt(COMMIT_RECORD, 24);
  }

  /** The page that a pointer names. */
  private int pageAt(int page, int offset) {
    return ByteBuffer.wrap(intact.bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .getInt(page * PAGE + offset + Integer.BYTES);
  }

  /**
   * Two edited layers of one schema, with every kind of record: long, large, many-part and null.
   */
  private void writeTwoLayers() throws IOException {
    try (Store store = Store.open(file, true)) {
      for (String name : List.of("numbered", "named")) {
        try (StoreWriter writer = store.write()) {
          LayerEditor editor = writer.createLayer(schema(name));
          for (int i = 0; i < 120; i++) {
            String text = name + i + "-".repeat(i == 7 ? 9000 : 60);
            editor.add(name.equals("named") ? "id " + i : null, shape(i), new Object[] {text});
          }
          writer.commit();
        }
        try (StoreWriter writer = store.write()) {
          LayerEditor editor = writer.edit(name);
          editor.remove(119);
          editor.setGeometry(3, blob(3.5, 0, 5));
          editor.setAttributes(60, new Object[] {"changed"});
          writer.commit();
        }
      }
    }
    intact = new IntactStore(file);
  }

  private Geometry shape(int i) {
    return switch (i) {
      case 20 -> null;
      case 30 -> FACTORY.createPolygon();
      case 40 -> blob(i, 0, 600);
      case 50 ->
          FACTORY.createMultiPolygon(
              IntStream.range(0, 70).mapToObj(y -> blob(i, y, 4)).toArray(Polygon[]::new));
      default -> blob(i, 0, 4);
    };
  }

  private Polygon blob(double x, double y, int vertices) {
    Coordinate[] ring = new Coordinate[vertices + 1];
    for (int i = 0; i < vertices; i++) {
      double angle = 2 * Math.PI * i / vertices;
      double radius = random.nextDouble(0.3, 0.4);
      ring[i] = new Coordinate(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
    }
    ring[vertices] = ring[0];
    return FACTORY.createPolygon(ring);
  }

  private static LayerSchema schema(String name) {
    return new LayerSchema(
        name,
        new GeometryColumn("geom", 0, GeometryKind.ANY, true),
        null,
        List.of(new Attribute("text", AttributeType.STRING)),
        List.of("text"));
  }

  private static long nextId(Path file) {
    try (Store store = Store.open(file, false);
        StoreSnapshot snapshot = store.snapshot()) {
      return snapshot.layer("numbered").nextGeneratedId();
    }
  }
}
