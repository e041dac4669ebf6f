package org.pointlocation.internal.layer.face;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.pointlocation.internal.planar.conflict.Conflict;
import org.pointlocation.internal.planar.polygon.Windows;

/**
 * Why a part is not on the sheet. It is stored as the int blocker and the place's three doubles.
 *
 * <p>An obstacle lasts while no edge changes at its {@link Conflict#sweepX}, in the part or in its
 * blocker. Only such a change makes the part worth another try.
 *
 * @param blocker the face that the part overlaps, or {@link #ITSELF}, or {@link #SIZE}
 */
record Obstacle(int blocker, Conflict place) {
  /** The part is invalid. */
  static final int ITSELF = -1;

  /** The part has lost its last obstacle, but is too large to be moved within a commit. */
  static final int SIZE = -2;

  static final Obstacle TOO_LARGE = new Obstacle(SIZE, new Conflict(0, 0, 0));

  boolean isInvalid() {
    return blocker == ITSELF;
  }

  boolean isOverlap() {
    return blocker >= 0;
  }

  /** Whether an edit of the part leaves this obstacle as it is. */
  boolean outlasts(Windows edit) {
    return blocker != SIZE && edit.at(place.sweepX()) == null;
  }

  byte[] encode() {
    return ByteBuffer.allocate(Integer.BYTES + 3 * Double.BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(blocker)
        .putDouble(place.sweepX())
        .putDouble(place.x())
        .putDouble(place.y())
        .array();
  }

  static Obstacle decode(byte[] stored) {
    ByteBuffer in = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
    return new Obstacle(in.getInt(), new Conflict(in.getDouble(), in.getDouble(), in.getDouble()));
  }
}
