package org.pointlocation.internal.layer.geometry;

import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.table.LongTree;

/**
 * Tells a leaf of a {@link GeometryTable} from one of any other tree, for salvage. A leaf may begin
 * and end within a feature, so each record is judged alone: it must be exactly as long as its key's
 * kind and its own counts say.
 */
public final class StrayRecords {
  private StrayRecords() {}

  /** The feature that a key of the table belongs to. */
  public static int feature(long key) {
    return Keys.feature(key);
  }

  /** Whether all records of a tree are geometry. Other content may also make it throw. */
  public static boolean areGeometry(LongTree records) {
    BlockView view = new BlockView();
    for (LongTree.Cursor cursor = records.from(Long.MIN_VALUE); cursor.next(); ) {
      int length = cursor.view(view);
      if (cursor.key() < 0 || !fits(records, cursor.key(), view, length)) {
        return false;
      }
    }
    return true;
  }

  private static boolean fits(LongTree records, long key, BlockView view, int length) {
    if (key == Keys.summary(feature(key))) {
      Summary summary = new Summary(records, feature(key));
      int listed = summary.tree() == BlockReader.NONE ? summary.partCount() : 0;
      return summary.partCount() > 0 && length == Summary.bytesWithoutTree(listed);
    }
    if (!Keys.isPart(key)) {
      return length == directoryEnd(view, 0) || length == chunkEnd(view, 0);
    }
    int flags = view.getUnsignedByte(0);
    if (flags >= 2 * PartRecord.NO_PART) {
      return false;
    }
    if ((flags & PartRecord.NO_PART) != 0) {
      return length == PartRecord.SMALL_HEADER_BYTES && key == Keys.part(feature(key), 0);
    }
    return (flags & PartRecord.LARGE) != 0
        ? length == directoryEnd(view, PartRecord.LARGE_HEADER_BYTES)
        : length == chunkEnd(view, PartRecord.SMALL_HEADER_BYTES);
  }

  private static int directoryEnd(BlockView view, int at) {
    int count = view.getUnsignedShort(at);
    return count == 0 ? -1 : Directory.entryAt(at, count, count);
  }

  private static int chunkEnd(BlockView view, int at) {
    return view.getUnsignedShort(at) == 0 ? -1 : new Chunk(view, at).end();
  }
}
