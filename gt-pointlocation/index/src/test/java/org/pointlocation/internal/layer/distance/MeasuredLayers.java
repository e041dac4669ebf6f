package org.pointlocation.internal.layer.distance;

import static org.pointlocation.internal.layer.geometry.RandomShapes.FACTORY;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.pointlocation.internal.layer.LayerEditor;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.feature.Crs;
import org.pointlocation.internal.layer.feature.GeometryColumn;
import org.pointlocation.internal.layer.feature.GeometryKind;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.block.MemoryBlockStore;
import org.pointlocation.store.Locator;

/** Layers in tiny blocks, whose feature numbers are the places of their geometries in a list. */
final class MeasuredLayers {
  static final String WGS84 =
      "GEOGCS[\"WGS 84\", DATUM[\"WGS_1984\", SPHEROID[\"WGS 84\", 6378137.0, 298.257223563]],"
          + " PRIMEM[\"Greenwich\", 0.0], UNIT[\"degree\", 0.0174532925199433]]";

  private MeasuredLayers() {}

  static Locator of(Crs crs, List<Geometry> geometries) {
    return of(new MemoryBlockStore(512), crs, geometries);
  }

  static Locator of(BlockStore blocks, Crs crs, List<Geometry> geometries) {
    Store store = new Store(blocks);
    try (StoreWriter writer = store.write()) {
      GeometryColumn column = new GeometryColumn("geom", 0, GeometryKind.ANY, true);
      LayerEditor editor = writer.createLayer(new LayerSchema("zones", column, crs, List.of()));
      geometries.forEach(geometry -> editor.add(null, geometry, new Object[0]));
      writer.commit();
    }
    return store.locator("zones");
  }

  /** A store whose snapshots note each block that they show. */
  static BlockStore watched(Set<Object> shown) {
    return watched(BlockStore.class, new MemoryBlockStore(512), shown);
  }

  private static <T> T watched(Class<T> type, Object target, Set<Object> shown) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getName().equals("view")) {
            shown.add(arguments[0]);
          }
          Object result = method.invoke(target, arguments);
          return result instanceof BlockStore.Snapshot
              ? watched(BlockStore.Snapshot.class, result, shown)
              : result;
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  static Geometry wkt(String text) {
    try {
      return new WKTReader(FACTORY).read(text);
    } catch (ParseException e) {
      throw new IllegalArgumentException(e);
    }
  }

  static List<LineSegment> edges(Geometry geometry) {
    List<LineSegment> edges = new ArrayList<>();
    if (geometry != null) {
      for (Object ring : LinearComponentExtracter.getLines(geometry)) {
        Coordinate[] points = ((LineString) ring).getCoordinates();
        for (int i = 1; i < points.length; i++) {
          edges.add(new LineSegment(points[i - 1], points[i]));
        }
      }
    }
    return edges;
  }
}
