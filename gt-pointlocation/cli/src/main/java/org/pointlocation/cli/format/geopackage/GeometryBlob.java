package org.pointlocation.cli.format.geopackage;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.source.Ordinates;
import org.pointlocation.cli.source.Points;
import org.pointlocation.cli.source.Polygons;
import org.pointlocation.cli.source.SourceFile;

/**
 * A GeoPackage geometry value.
 *
 * <pre>
 * 0 "GP", 2 version, 3 flags, 4 SRS id, 8 a box of 0, 4, 6 or 8 doubles, then ISO WKB
 * flags: bit 0 little-endian, bits 1 to 3 the kind of box, bit 4 empty
 * </pre>
 */
final class GeometryBlob {
  private static final int HEADER_BYTES = 8;
  private static final int[] BOX_DOUBLES = {0, 4, 6, 6, 8};
  private static final int LITTLE_ENDIAN = 1;
  private static final int XY_BOX = 1 << 1;
  private static final int EMPTY = 1 << 4;
  private static final int WKB_POLYGON = 3;
  private static final int WKB_MULTI_POLYGON = 6;
  private static final int WKB_HEADER_BYTES = 9;

  private GeometryBlob() {}

  static @Nullable Geometry decode(byte[] blob, SourceFile file) {
    int box = blob.length < HEADER_BYTES ? BOX_DOUBLES.length : (blob[3] >> 1) & 7;
    if (box >= BOX_DOUBLES.length || blob[0] != 'G' || blob[1] != 'P') {
      throw new InputException("the geometry is not in GeoPackage's format");
    }
    int start = Math.min(blob.length, HEADER_BYTES + Double.BYTES * BOX_DOUBLES[box]);
    try {
      byte[] wkb = Arrays.copyOfRange(blob, start, blob.length);
      Geometry geometry = new WKBReader().read(wkb);
      return file.wantsPoints() ? Points.only(geometry) : Polygons.checked(geometry, file);
    } catch (ParseException | IllegalArgumentException | ClassCastException e) {
      String reason = Messages.reason(e);
      if (reason.matches("Unknown WKB type ([89]|1[0-7])")) {
        throw Polygons.curved();
      }
      throw new InputException("the geometry is damaged: " + reason, e);
    }
  }

  /** JTS marks z and m as PostGIS does, which a GeoPackage forbids; hence this writer. */
  static byte[] encode(Geometry geometry, int srsId) {
    Ordinates ordinates = Ordinates.of(geometry);
    List<Polygon> parts = Polygons.parts(geometry);
    int most =
        HEADER_BYTES
            + Double.BYTES * Polygons.XYZM * (geometry.getNumPoints() + 1)
            + WKB_HEADER_BYTES * (parts.size() + 1)
            + Integer.BYTES * Polygons.allRings(geometry).size();
    ByteBuffer out = ByteBuffer.allocate(most).order(ByteOrder.LITTLE_ENDIAN);
    out.put((byte) 'G').put((byte) 'P').put((byte) 0);
    out.put((byte) (LITTLE_ENDIAN | (geometry.isEmpty() ? EMPTY : XY_BOX))).putInt(srsId);
    if (!geometry.isEmpty()) {
      Envelope box = geometry.getEnvelopeInternal();
      out.putDouble(box.getMinX()).putDouble(box.getMaxX());
      out.putDouble(box.getMinY()).putDouble(box.getMaxY());
    }
    int dimensionCode = (ordinates.z() ? 1000 : 0) + (ordinates.m() ? 2000 : 0);
    if (!(geometry instanceof Polygon)) {
      out.put((byte) LITTLE_ENDIAN).putInt(WKB_MULTI_POLYGON + dimensionCode).putInt(parts.size());
    }
    for (Polygon part : parts) {
      List<CoordinateSequence> rings = Polygons.rings(part);
      out.put((byte) LITTLE_ENDIAN).putInt(WKB_POLYGON + dimensionCode).putInt(rings.size());
      rings.forEach(ring -> putRing(out, ring, ordinates));
    }
    return Arrays.copyOf(out.array(), out.position());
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
