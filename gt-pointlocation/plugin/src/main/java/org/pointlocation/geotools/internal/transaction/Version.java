package org.pointlocation.geotools.internal.transaction;

import java.nio.ByteBuffer;
import org.locationtech.jts.geom.Envelope;

/**
 * A pending state of a feature. Its values and its geometry are records of the {@link EditLog}, so
 * that an edit of one does not copy the other.
 *
 * <p>Layout in the log: the two offsets (8 bytes each), the box (4 doubles), and the id in UTF-16.
 *
 * @param values the offset of the values, or {@link #STORED}
 * @param geometry the offset of the geometry, or {@link #STORED}
 */
record Version(String id, long values, long geometry, Envelope box) {
  /** The piece is as the snapshot has it. */
  static final long STORED = -1;

  private static final int FIXED_BYTES = 2 * Long.BYTES + 4 * Double.BYTES;

  static Version decode(byte[] record) {
    ByteBuffer in = ByteBuffer.wrap(record);
    long values = in.getLong();
    long geometry = in.getLong();
    double minX = in.getDouble();
    double maxX = in.getDouble();
    Envelope box = new Envelope(minX, maxX, in.getDouble(), in.getDouble());
    return new Version(
        in.asCharBuffer().toString(), values, geometry, minX > maxX ? new Envelope() : box);
  }

  byte[] encode() {
    ByteBuffer out = ByteBuffer.allocate(FIXED_BYTES + Character.BYTES * id.length());
    out.putLong(values).putLong(geometry);
    out.putDouble(box.getMinX()).putDouble(box.getMaxX());
    out.putDouble(box.getMinY()).putDouble(box.getMaxY());
    out.asCharBuffer().put(id);
    return out.array();
  }

  boolean hasNewGeometry() {
    return geometry != STORED;
  }
}
