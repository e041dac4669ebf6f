package org.pointlocation.internal.layer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.internal.layer.feature.Attribute;
import org.pointlocation.internal.layer.feature.AttributeType;
import org.pointlocation.internal.layer.feature.FeatureCodec;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.internal.layer.geometry.RandomShapes;
import org.pointlocation.internal.layer.geometry.Shape;
import org.pointlocation.internal.storage.mapdb.ChildJvm;
import org.pointlocation.store.StoreException;

/** What is beyond a limit must be refused before it is copied, and leave the store usable. */
class SmallHeapLimitsTest {
  @Test
  void refusalsNeedNoHeap(@TempDir Path folder) throws IOException {
    try (ChildJvm child = new ChildJvm("48m", Offender.class, folder.resolve("limits.mapdb"))) {
      assertThat(child.readLine()).contains("'vertices'", "above the limit of 10000000");
      assertThat(child.readLine()).contains("'text'", "above the limit of 16 MiB");
      assertThat(child.readLine()).contains("above the limit of 4096");
      assertThat(child.readLine()).isEqualTo("1 added");
    }
  }

  static final class Offender {
    private Offender() {}

    public static void main(String[] arguments) {
      try (Store store = Store.open(Path.of(arguments[0]), true);
          StoreWriter writer = store.write()) {
        LayerSchema schema = TestLayers.schema("zones");
        LayerEditor editor = writer.createLayer(schema);
        Polygon[] parts = new Polygon[Shape.MAX_VERTICES / 10_000];
        Arrays.fill(parts, RandomShapes.FACTORY.createPolygon(RandomShapes.blob(10_000)));
        refuse(
            () ->
                editor.add(
                    "vertices",
                    RandomShapes.FACTORY.createMultiPolygon(parts),
                    TestLayers.values("", 1)));
        refuse(
            () ->
                editor.add(
                    "text",
                    null,
                    TestLayers.values("x".repeat(FeatureCodec.MAX_VALUE_BYTES + 1), 1)));
        refuse(
            () ->
                writer.createLayer(
                    new LayerSchema(
                        "wide",
                        schema.geometry(),
                        null,
                        IntStream.rangeClosed(0, LayerSchema.MAX_ATTRIBUTES)
                            .mapToObj(i -> new Attribute("a" + i, AttributeType.LONG))
                            .toList())));
        editor.add("small", RandomShapes.square(0, 0, 1), TestLayers.values("", 1));
        System.out.println(writer.commit().featuresAdded() + " added");
      }
    }

    private static void refuse(Runnable change) {
      try {
        change.run();
        System.out.println("accepted");
      } catch (StoreException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
