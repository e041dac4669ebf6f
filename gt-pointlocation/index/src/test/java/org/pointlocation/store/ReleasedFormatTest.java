package org.pointlocation.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTWriter;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.LayerEditor;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.geometry.CrossingOracle;
import org.pointlocation.internal.planar.polygon.Part;

/**
 * Every release must open, answer from and edit the {@link FormatSample} of each format version.
 */
class ReleasedFormatTest {
  @ParameterizedTest
  @ValueSource(ints = 1)
  void opensAnswersAndTakesEdits(int version, @TempDir Path folder) throws IOException {
    Path file = folder.resolve("sample.mapdb");
    try (InputStream in =
        new GZIPInputStream(getClass().getResourceAsStream("format-" + version + ".mapdb.gz"))) {
      Files.copy(in, file);
    }
    try (Locator values = Stores.openLocator(file, "values")) {
      assertThat(values.attributes(0).toArray()).isEqualTo(FormatSample.values().toArray());
    }
    Map<String, Geometry> shapes = FormatSample.shapes();
    assertHolds(file, shapes);
    try (Store store = Store.open(file, true);
        StoreWriter writer = store.write()) {
      LayerEditor editor = writer.edit("shapes");
      for (String id : List.of("strip 300", "stack 0", "75", "saw")) {
        editor.remove(editor.number(id));
        shapes.remove(id);
      }
      writer.commit();
    }
    assertHolds(file, shapes);
  }

  private static void assertHolds(Path file, Map<String, Geometry> shapes) {
    assertThat(Maintenance.check(file).problems()).isEmpty();
    try (Store store = Store.open(file, false);
        StoreSnapshot snapshot = store.snapshot();
        Locator locator = snapshot.locator("shapes")) {
      Layer layer = snapshot.layer("shapes");
      assertThat(layer.count()).isEqualTo(shapes.size());
      assertThat(locator.crsCode()).isEqualTo("EPSG:2056");
      Map<String, List<Part>> parts = new LinkedHashMap<>();
      WKTWriter wkt = new WKTWriter(4);
      shapes.forEach(
          (id, shape) -> {
            assertThat(wkt.write(locator.geometry(layer.number(id)))).isEqualTo(wkt.write(shape));
            parts.put(id, Part.of(shape));
          });
      Random random = new Random(1);
      for (int i = 0; i < 600; i++) {
        double x = random.nextInt(400) / 2.0;
        double y = random.nextInt(i % 2 == 0 ? 1000 : 200) / 2.0;
        Boundary rule = List.of(Boundary.values()).get(i % 3);
        assertThat(Arrays.stream(locator.locateAll(x, y, rule)).mapToObj(locator::id))
            .containsExactlyElementsOf(
                parts.keySet().stream()
                    .filter(id -> CrossingOracle.holds(parts.get(id), x, y, rule))
                    .toList());
      }
    }
  }
}
