package org.pointlocation.internal.layer.sheet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.planar.conflict.Conflict;

/**
 * Why a part is not on the first sheet. It is stored as an int part, a byte that is 1 if valid, the
 * box as min x, max x, min y, max y, and three doubles for each conflict.
 *
 * @param part the part's position in its feature
 * @param conflicts for a valid part, one for each sheet that it does not fit; else its own flaw
 */
record Placement(int part, boolean valid, Envelope box, List<Conflict> conflicts) {
  /** The most sheets that a layer has. Real layers have needed four. */
  static final int SHEETS = 6;

  /** The "sheet" of a part that is on none. */
  static final int LOOSE = SHEETS;

  int sheet() {
    return valid ? conflicts.size() : LOOSE;
  }

  boolean isLoose() {
    return sheet() == LOOSE;
  }

  Placement at(int newPart, Envelope newBox) {
    return new Placement(newPart, valid, newBox, conflicts);
  }

  byte[] encode() {
    ByteBuffer out =
        ByteBuffer.allocate(Integer.BYTES + 1 + Double.BYTES * (4 + 3 * conflicts.size()))
            .order(ByteOrder.LITTLE_ENDIAN);
    out.putInt(part).put((byte) (valid ? 1 : 0));
    out.putDouble(box.getMinX())
        .putDouble(box.getMaxX())
        .putDouble(box.getMinY())
        .putDouble(box.getMaxY());
    for (Conflict conflict : conflicts) {
      out.putDouble(conflict.sweepX()).putDouble(conflict.x()).putDouble(conflict.y());
    }
    return out.array();
  }

  static Placement decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int part = in.getInt();
    boolean valid = in.get() == 1;
    Envelope box = new Envelope(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
    List<Conflict> conflicts = new ArrayList<>();
    while (in.hasRemaining()) {
      conflicts.add(new Conflict(in.getDouble(), in.getDouble(), in.getDouble()));
    }
    return new Placement(part, valid, box, conflicts);
  }
}
