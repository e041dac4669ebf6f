package org.pointlocation.cli.format.wellknown;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.cli.source.Ordinates;
import org.pointlocation.cli.source.Polygons;

/** Writes ISO WKB. JTS marks z and m as PostGIS does, which GeoPackage and GeoParquet forbid. */
public final class WkbWriter {
  private static final byte LITTLE_ENDIAN = 1;
  private static final int POINT = 1;
  private static final int POLYGON = 3;
  private static final int MULTI_POLYGON = 6;

  /** The byte order, the type and a count. */
  private static final int HEADER_BYTES = 9;

  private WkbWriter() {}

  /** A Polygon or MultiPolygon with these ordinates. */
  public static byte[] polygons(Geometry geometry, Ordinates ordinates) {
    boolean multi = !(geometry instanceof Polygon);
    List<Polygon> parts = Polygons.parts(geometry);
    int dimension = 2 + (ordinates.z() ? 1 : 0) + (ordinates.m() ? 1 : 0);
    ByteBuffer out =
        ByteBuffer.allocate(
            Double.BYTES * dimension * geometry.getNumPoints()
                + HEADER_BYTES * (parts.size() + (multi ? 1 : 0))
                + Integer.BYTES * Polygons.allRings(geometry).size());
    out.order(ByteOrder.LITTLE_ENDIAN);
    int dimensionCode = (ordinates.z() ? 1000 : 0) + (ordinates.m() ? 2000 : 0);
    if (multi) {
      out.put(LITTLE_ENDIAN).putInt(MULTI_POLYGON + dimensionCode).putInt(parts.size());
    }
    for (Polygon part : parts) {
      List<CoordinateSequence> rings = Polygons.rings(part);
      out.put(LITTLE_ENDIAN).putInt(POLYGON + dimensionCode).putInt(rings.size());
      rings.forEach(ring -> putRing(out, ring, ordinates));
    }
    return out.array();
  }

  /** A point. */
  public static byte[] point(double x, double y) {
    ByteBuffer out = ByteBuffer.allocate(1 + Integer.BYTES + 2 * Double.BYTES);
    out.order(ByteOrder.LITTLE_ENDIAN).put(LITTLE_ENDIAN).putInt(POINT).putDouble(x).putDouble(y);
    return out.array();
  }

  private static void putRing(ByteBuffer out, CoordinateSequence ring, Ordinates ordinates) {
    out.putInt(ring.size());
    for (int i = 0; i < ring.size(); i++) {
      out.putDouble(ring.getX(i)).putDouble(ring.getY(i));
      if (ordinates.z()) {
        out.putDouble(ring.getZ(i));
      }
      if (ordinates.m()) {
        out.putDouble(ring.getM(i));
      }
    }
  }
}
