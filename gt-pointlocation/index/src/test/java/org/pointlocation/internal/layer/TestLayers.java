package org.pointlocation.internal.layer;

import java.util.List;
import org.pointlocation.internal.layer.feature.Attribute;
import org.pointlocation.internal.layer.feature.AttributeType;
import org.pointlocation.internal.layer.feature.Crs;
import org.pointlocation.internal.layer.feature.GeometryColumn;
import org.pointlocation.internal.layer.feature.GeometryKind;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.internal.layer.geometry.RandomShapes;

/** Layers with a name and a number for each feature. */
public final class TestLayers {
  private TestLayers() {}

  public static LayerSchema schema(String name) {
    return new LayerSchema(
        name,
        new GeometryColumn("geom", 1, GeometryKind.ANY, true),
        new Crs("EPSG:2056", "PROJCS[\"CH1903+ / LV95\"]", false),
        List.of(
            new Attribute("name", AttributeType.STRING, true, 80),
            new Attribute("number", AttributeType.INTEGER)));
  }

  public static Object[] values(String name, Integer number) {
    return new Object[] {name, number};
  }

  /** Commits a layer of unit squares in a row from the origin, with the ids 1, 2, 3. */
  public static void createRow(Store store, String name, int squares) {
    try (StoreWriter writer = store.write()) {
      LayerEditor editor = writer.createLayer(schema(name));
      for (int i = 0; i < squares; i++) {
        editor.add(null, RandomShapes.square(i, 0, 1), values("square " + i, i));
      }
      writer.commit();
    }
  }
}
