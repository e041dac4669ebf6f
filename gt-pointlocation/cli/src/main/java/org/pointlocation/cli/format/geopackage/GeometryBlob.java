package org.pointlocation.cli.format.geopackage;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.format.wellknown.WkbParser;
import org.pointlocation.cli.format.wellknown.WkbWriter;
import org.pointlocation.cli.source.Ordinates;
import org.pointlocation.cli.source.Shape;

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

  private GeometryBlob() {}

  static Shape decode(byte[] blob) {
    int box = blob.length < HEADER_BYTES ? BOX_DOUBLES.length : (blob[3] >> 1) & 7;
    if (box >= BOX_DOUBLES.length || blob[0] != 'G' || blob[1] != 'P') {
      throw new InputException("the geometry is not in GeoPackage's format");
    }
    int start = Math.min(blob.length, HEADER_BYTES + Double.BYTES * BOX_DOUBLES[box]);
    return new WkbParser(ByteBuffer.wrap(blob).position(start)).read();
  }

  static byte[] encode(Geometry geometry, int srsId) {
    byte[] wkb = WkbWriter.polygons(geometry, Ordinates.of(geometry));
    int boxBytes = geometry.isEmpty() ? 0 : 4 * Double.BYTES;
    ByteBuffer out =
        ByteBuffer.allocate(HEADER_BYTES + boxBytes + wkb.length).order(ByteOrder.LITTLE_ENDIAN);
    out.put((byte) 'G').put((byte) 'P').put((byte) 0);
    out.put((byte) (LITTLE_ENDIAN | (geometry.isEmpty() ? EMPTY : XY_BOX))).putInt(srsId);
    if (!geometry.isEmpty()) {
      Envelope box = geometry.getEnvelopeInternal();
      out.putDouble(box.getMinX()).putDouble(box.getMaxX());
      out.putDouble(box.getMinY()).putDouble(box.getMaxY());
    }
    return out.put(wkb).array();
  }
}
