package org.pointlocation.internal.shooter.horizontal;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.pointlocation.internal.storage.sort.RecordCursor;
import org.pointlocation.internal.storage.sort.RecordSorter;

/**
 * Holds, on disk if they are many, the entries that a node being built hands down to its children.
 * Each child's entries keep the order in which they came. The {@link Builder} reads a child's
 * entries once for each {@link Pass}, and each pass has a cursor of its own that goes through the
 * children from left to right.
 */
final class Spool implements AutoCloseable {
  /** The readings that build a node. */
  enum Pass {
    CUT,
    CATALOG,
    HAND_DOWN
  }

  private final RecordSorter records;
  private final int[] counts;
  private final Map<Pass, RecordCursor> cursors = new EnumMap<>(Pass.class);

  Spool(Path scratch, int children) {
    this.records = new RecordSorter(scratch, EntryRecords.WIDTH);
    this.counts = new int[children];
  }

  void add(int child, Entry entry) {
    records.add(EntryRecords.encode(child, entry));
    counts[child] = Math.incrementExact(counts[child]);
  }

  int count(int child) {
    return counts[child];
  }

  /** Reports the next child's entries, each with its number among them. */
  void read(Pass pass, int child, ObjIntConsumer<Entry> action) {
    RecordCursor cursor = cursors.computeIfAbsent(pass, unused -> records.cursor());
    for (int number = 0; number < counts[child] && cursor.next(); number++) {
      action.accept(EntryRecords.decode(cursor::get), number);
    }
  }

  /** Moves a pass over the next child. */
  void skip(Pass pass, int child) {
    read(pass, child, (entry, number) -> {});
  }

  @Override
  public void close() {
    records.close();
  }
}
