package org.pointlocation.internal.layer.geometry;

import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.table.LongTree;

/**
 * The keys of geometry records: the feature in the high 32 bits, the part in the next 24, and a
 * slot in the low 8. Slot 0 is the {@link PartRecord}, and the slots after it are the chunks of its
 * tail. A feature's {@link Summary} has all low 32 bits set.
 */
final class Keys {
  private static final int SLOT_BITS = 8;

  private Keys() {}

  static long part(int feature, int part) {
    return ((long) feature << Integer.SIZE) | ((long) part << SLOT_BITS);
  }

  /** The record that a directory's negative child number means. */
  static long tail(long partKey, int child) {
    return partKey - child;
  }

  static long summary(int feature) {
    return part(feature + 1, 0) - 1;
  }

  static int feature(long key) {
    return (int) (key >> Integer.SIZE);
  }

  /** The part that a record belongs to. A summary's is beyond all that a feature can have. */
  static int partOf(long key) {
    return (int) key >>> SLOT_BITS;
  }

  static boolean isPart(long key) {
    return Long.numberOfTrailingZeros(key) >= SLOT_BITS;
  }

  /** Shows a record that must exist. */
  static BlockView view(LongTree records, long key) {
    BlockView view = new BlockView();
    if (records.view(key, view) == LongTree.ABSENT) {
      throw new IllegalArgumentException(
          "Feature " + feature(key) + " has no geometry record " + Integer.toHexString((int) key));
    }
    return view;
  }
}
