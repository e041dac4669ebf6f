package org.pointlocation.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.compatibility.History.ExpectedLayer;
import org.pointlocation.compatibility.History.Feature;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.geometry.CrossingOracle;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.shooting.BruteForceShooter;
import org.pointlocation.shooting.RayShooter;
import org.pointlocation.shooting.ShooterFile;
import org.pointlocation.shooting.ShooterKind;
import org.pointlocation.shooting.Side;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Maintenance;

/**
 * The samples of every format must answer read-only without being changed, and then open for
 * writing and take edits. Those of format 1 were written by release 0.1.0.
 */
@ParameterizedClass(name = "format {0}")
@ValueSource(ints = {1, ReleasedFormatTest.LATEST})
class ReleasedFormatTest {
  static final int LATEST = 2;

  private static final int PROBES = 300;

  @Parameter private int version;
  @TempDir private Path folder;

  /** The bytes of each file as it was unpacked. */
  private final Map<Path, byte[]> unpacked = new LinkedHashMap<>();

  @Test
  void theSamplesAreOfTheirFormatAndReachTodays() throws IOException {
    assertThat(versionOf(unpack("loaded"))).isEqualTo(version);
    Store.open(folder.resolve("new"), true).close();
    assertThat(versionOf(folder.resolve("new"))).isEqualTo(LATEST);
  }

  @Test
  void loadedLayers() throws IOException {
    readsAndEdits(unpack("loaded"), SampleContents.loaded().skip());
  }

  @Test
  void anEditedLayerWithFlaws() throws IOException {
    readsAndEdits(unpack("edited"), SampleContents.edited().skip());
  }

  @ParameterizedTest
  @ValueSource(strings = {"killed", "power-cut"})
  void aStoreWithItsJournal(String name) throws IOException {
    unpack(name + ".journal");
    readsAndEdits(unpack(name), SampleContents.interrupted().skip());
  }

  @Test
  void thePowerCutSampleDependsOnItsJournal() throws IOException {
    try (Store store = Store.open(unpack("power-cut"), false);
        StoreSnapshot snapshot = store.snapshot()) {
      assertThat(snapshot.layer("plots").number("last")).isNegative();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aShootersFile(ShooterKind kind) throws IOException {
    assumeTrue(version > 1 || kind != ShooterKind.COMPOSITE, "Format 1 has no such shooter");
    Path file = unpack(SampleWriter.nameOf(kind));
    BruteForceShooter expected = new BruteForceShooter();
    SampleContents.fill(expected, kind);
    assertHolds(file, kind, expected);
    assertUnchanged();
    try (ShooterFile shooter = ShooterFile.open(file, kind);
        ShooterFile.Editor editor = shooter.edit()) {
      for (RayShooter each : List.of(editor, expected)) {
        assertThat(each.delete(SampleContents.segment(kind, 601))).isTrue();
        each.insert(SampleContents.segment(kind, 600));
      }
      editor.commit();
    }
    assertHolds(file, kind, expected);
  }

  private void readsAndEdits(Path file, History history) {
    try (Store store = Store.open(file, false)) {
      assertHolds(store, history);
    }
    assertThat(Maintenance.check(file).problems()).isEmpty();
    assertUnchanged();
    try (Store store = Store.open(file, true)) {
      assertHolds(store, history);
      history.layers().values().forEach(ReleasedFormatTest::replaceTheFirstFeature);
      history.commit();
      history.play(store, 1);
    }
    try (Store store = Store.open(file, false)) {
      assertHolds(store, history);
    }
    assertThat(Maintenance.check(file).problems()).isEmpty();
  }

  private static void replaceTheFirstFeature(ExpectedLayer layer) {
    if (!layer.features.isEmpty()) {
      String first = layer.features.keySet().iterator().next();
      layer.add(null, SampleContents.box(0.5, 0.5, 3, 3), layer.features.get(first).values());
      layer.remove(first);
    }
  }

  private static void assertHolds(Store store, History history) {
    try (StoreSnapshot snapshot = store.snapshot()) {
      assertThat(snapshot.layerNames())
          .containsExactlyInAnyOrderElementsOf(history.layers().keySet());
      history
          .layers()
          .forEach(
              (name, expected) -> {
                try (Locator locator = snapshot.locator(name)) {
                  assertFeatures(snapshot.layer(name), locator, expected);
                  assertLookups(locator, expected.features);
                }
              });
    }
  }

  private static void assertFeatures(Layer layer, Locator locator, ExpectedLayer expected) {
    assertThat(layer.schema()).isEqualTo(expected.schema);
    assertThat(layer.count()).isEqualTo(expected.features.size());
    assertThat(layer.nextGeneratedId()).isEqualTo(expected.nextGeneratedId());
    List<String> ids = new ArrayList<>();
    layer.numbers().forEachRemaining((int number) -> ids.add(locator.id(number)));
    assertThat(ids).containsExactlyElementsOf(expected.features.keySet());
    Envelope bounds = new Envelope();
    expected.features.forEach(
        (id, feature) -> {
          int number = layer.number(id);
          assertThat(locator.attributes(number).toArray())
              .as(id)
              .isEqualTo(feature.values().toArray());
          assertThat(exactText(locator.geometry(number)))
              .as(id)
              .isEqualTo(exactText(feature.shape()));
          if (feature.shape() != null) {
            Arrays.stream(feature.shape().getCoordinates()).forEach(bounds::expandToInclude);
          }
        });
    assertThat((Object) layer.bounds()).isEqualTo(bounds);
  }

  /** Probes each feature at a vertex or half a unit from one, which is often on an edge. */
  private static void assertLookups(Locator locator, Map<String, Feature> features) {
    Map<String, List<Part>> parts = new LinkedHashMap<>();
    List<Coordinate[]> vertices = new ArrayList<>();
    features.forEach(
        (id, feature) -> {
          if (feature.shape() != null && !feature.shape().isEmpty()) {
            parts.put(id, Part.of(feature.shape()));
            vertices.add(feature.shape().getCoordinates());
          }
        });
    Random random = new Random(1);
    for (int i = 0; i < Math.max(PROBES, vertices.size()) && !vertices.isEmpty(); i++) {
      Coordinate[] ofFeature = vertices.get(i % vertices.size());
      Coordinate vertex = ofFeature[random.nextInt(ofFeature.length)];
      double x = vertex.x + random.nextInt(-1, 2) / 2.0;
      double y = vertex.y + random.nextInt(-1, 2) / 2.0;
      List<String> near =
          parts.keySet().stream()
              .filter(id -> features.get(id).shape().getEnvelopeInternal().contains(x, y))
              .toList();
      for (Boundary rule : Boundary.values()) {
        assertThat(Arrays.stream(locator.locateAll(x, y, rule)).mapToObj(locator::id))
            .as("%s at (%s, %s)", rule, x, y)
            .containsExactlyElementsOf(
                near.stream()
                    .filter(id -> CrossingOracle.holds(parts.get(id), x, y, rule))
                    .toList());
      }
    }
  }

  private static void assertHolds(Path file, ShooterKind kind, BruteForceShooter expected) {
    try (ShooterFile shooter = ShooterFile.openReadOnly(file, kind);
        ShooterFile.Snapshot snapshot = shooter.snapshot()) {
      assertThat(snapshot.size()).isEqualTo(expected.size());
      for (int x = 0; x < 200; x++) {
        Side side = x % 4 == 0 ? Side.LEFT : Side.RIGHT;
        double y = x % 4 == 0 ? 6 * x : -1;
        assertThat(BruteForceShooter.drain(snapshot.shoot(x, y, side)))
            .isEqualTo(BruteForceShooter.drain(expected.shoot(x, y, side)));
      }
    }
  }

  /** The geometry's structure, then every ordinate to its last bit. */
  private static String exactText(@Nullable Geometry shape) {
    if (shape == null) {
      return "null";
    }
    return shape.toText()
        + Arrays.stream(shape.getCoordinates())
            .map(vertex -> List.of(vertex.x, vertex.y, vertex.getZ(), vertex.getM()))
            .toList();
  }

  /** Reads the identity record, which is page 256. */
  private static int versionOf(Path file) throws IOException {
    return ByteBuffer.wrap(Files.readAllBytes(file))
        .order(ByteOrder.LITTLE_ENDIAN)
        .getInt(256 * 4096 + 8);
  }

  private Path unpack(String name) throws IOException {
    Path file = folder.resolve(name);
    String resource = "format-" + version + "/" + name + ".gz";
    try (InputStream in = new GZIPInputStream(getClass().getResourceAsStream(resource))) {
      unpacked.put(file, in.readAllBytes());
    }
    return Files.write(file, unpacked.get(file));
  }

  private void assertUnchanged() {
    unpacked.forEach((file, bytes) -> assertThat(file).hasBinaryContent(bytes));
  }
}
