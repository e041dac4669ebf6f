package org.pointlocation.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.pointlocation.internal.layer.LayerEditor;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.feature.Attribute;
import org.pointlocation.internal.layer.feature.AttributeType;
import org.pointlocation.internal.layer.feature.Crs;
import org.pointlocation.internal.layer.feature.GeometryColumn;
import org.pointlocation.internal.layer.feature.GeometryKind;
import org.pointlocation.internal.layer.feature.LayerSchema;

/** The stores that the Spark jobs register. */
final class TestStores {
  private static final GeometryColumn GEOMETRY =
      new GeometryColumn("geom", 0, GeometryKind.ANY, true);

  /** What a commit changes in place lies before this: MapDB's header, and the commit record. */
  private static final int REWRITTEN_BYTES = 258 * 4096;

  private static final String LATITUDE_FIRST =
      """
      GEOGCS["WGS 84", DATUM["WGS 84", SPHEROID["WGS 84", 6378137.0, 298.257223563]],
        PRIMEM["Greenwich", 0.0], UNIT["degree", 0.017453292519943295],
        AXIS["Latitude", NORTH], AXIS["Longitude", EAST]]""";

  private TestStores() {}

  /** Squares that share edges, and every seventh of which overlaps its neighbours. */
  static Path zones(Path file) {
    List<Attribute> attributes =
        List.of(
            new Attribute("name", AttributeType.STRING),
            new Attribute("rank", AttributeType.INTEGER),
            new Attribute("since", AttributeType.LOCAL_DATE));
    try (Store store = Store.open(file, true);
        StoreWriter writer = store.write()) {
      LayerEditor zones = writer.createLayer(new LayerSchema("zones", GEOMETRY, null, attributes));
      for (int n = 0; n < 100; n++) {
        zones.add(
            null,
            square(4 * (n % 10), 4 * (n / 10), n % 7 == 6 ? 5 : 4),
            new Object[] {"zone " + n, n, LocalDate.of(1900 + n, 6, 1)});
      }
      writer.commit();
    }
    return file;
  }

  /** Gives a new or old store the layer {@code z}, whose one square from 0 to 2 has this name. */
  static Path labelled(Path file, String name) throws IOException {
    Files.createDirectories(file.getParent());
    try (Store store = Store.open(file, true)) {
      label(store, name);
    }
    return file;
  }

  static void label(Store store, String name) {
    boolean isNew = store.lastCommit() == 0;
    try (StoreWriter writer = store.write()) {
      if (!isNew) {
        writer.removeLayer("z");
      }
      List<Attribute> attributes = List.of(new Attribute("name", AttributeType.STRING));
      writer
          .createLayer(new LayerSchema("z", GEOMETRY, null, attributes))
          .add(null, square(0, 0, 2), new Object[] {name});
      writer.commit();
    }
  }

  /** The files of a writer that died once its journal had the commit that names the square anew. */
  static Path crashed(Path file, String before, String journalled) throws IOException {
    Path live = labelled(file.resolveSibling("before-crash.db"), before);
    byte[] old = Files.readAllBytes(live);
    try (Store store = Store.open(live, true)) {
      label(store, journalled);
      byte[] bytes = Files.readAllBytes(live);
      System.arraycopy(old, 0, bytes, 0, REWRITTEN_BYTES);
      Files.write(file, bytes);
      Files.copy(Path.of(live + ".journal"), Path.of(file + ".journal"));
    }
    return file;
  }

  /** A square from 0° to 1° N and 10° to 11° E, stored latitude first, with a clashing name. */
  static Path latitudeFirst(Path file) {
    List<Attribute> attributes = List.of(new Attribute("distance", AttributeType.STRING));
    try (Store store = Store.open(file, true);
        StoreWriter writer = store.write()) {
      writer
          .createLayer(
              new LayerSchema("earth", GEOMETRY, new Crs(null, LATITUDE_FIRST, true), attributes))
          .add(null, square(0, 10, 1), new Object[] {"own"});
      writer.commit();
    }
    return file;
  }

  private static Geometry square(int x, int y, int side) {
    return new GeometryFactory().toGeometry(new Envelope(x, x + side, y, y + side));
  }
}
