package org.pointlocation.internal.layer.geometry;

import java.nio.ByteBuffer;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.planar.distance.Frontier;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * Boxes in records: min x, max x, min y, max y. They are exact doubles, or floats rounded outwards.
 * An empty box has a min above its max. A range is the first half of a float box.
 */
final class StoredBoxes {
  static final int EXACT_BYTES = 4 * Double.BYTES;
  static final int RANGE_BYTES = 2 * Float.BYTES;
  static final int ROUGH_BYTES = 2 * RANGE_BYTES;

  private StoredBoxes() {}

  static void putExact(ByteBuffer out, Envelope box) {
    out.putDouble(box.getMinX()).putDouble(box.getMaxX());
    out.putDouble(box.getMinY()).putDouble(box.getMaxY());
  }

  static Envelope exact(BlockView view, int at) {
    double minX = view.getDouble(at);
    double maxX = view.getDouble(at + Double.BYTES);
    double minY = view.getDouble(at + 2 * Double.BYTES);
    double maxY = view.getDouble(at + 3 * Double.BYTES);
    return minX > maxX ? new Envelope() : new Envelope(minX, maxX, minY, maxY);
  }

  static void putRange(ByteBuffer out, double min, double max) {
    float low = (float) min;
    float high = (float) max;
    out.putFloat(low > min ? Math.nextDown(low) : low);
    out.putFloat(high < max ? Math.nextUp(high) : high);
  }

  static void putRough(ByteBuffer out, Envelope box) {
    if (box.isNull()) {
      putRange(out, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
      putRange(out, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    } else {
      putRange(out, box.getMinX(), box.getMaxX());
      putRange(out, box.getMinY(), box.getMaxY());
    }
  }

  static boolean rangeMeets(BlockView view, int at, double min, double max) {
    return view.getFloat(at) <= max && view.getFloat(at + Float.BYTES) >= min;
  }

  static double roughBound(BlockView view, int at, Frontier frontier) {
    return frontier.bound(
        view.getFloat(at),
        view.getFloat(at + Float.BYTES),
        view.getFloat(at + RANGE_BYTES),
        view.getFloat(at + RANGE_BYTES + Float.BYTES));
  }

  static boolean roughMeets(
      BlockView view, int at, double minX, double maxX, double minY, double maxY) {
    return rangeMeets(view, at, minX, maxX) && rangeMeets(view, at + RANGE_BYTES, minY, maxY);
  }
}
