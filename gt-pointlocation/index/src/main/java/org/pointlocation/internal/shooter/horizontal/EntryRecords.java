package org.pointlocation.internal.shooter.horizontal;

import java.util.function.IntToLongFunction;
import org.pointlocation.internal.storage.sort.RecordSorter;
import org.pointlocation.shooting.Segment;

/** Entries as the records of a {@link RecordSorter}: its key, then the words that order entries. */
final class EntryRecords {
  static final int Y = 1;
  static final int LABEL = 2;
  static final int X1 = 3;
  static final int X2 = 4;
  static final int ROLE = 5;
  static final int WIDTH = 6;

  private EntryRecords() {}

  static long[] encode(long sortKey, Entry entry) {
    Segment segment = entry.segment();
    return new long[] {
      sortKey,
      RecordSorter.key(segment.y1()),
      Integer.toUnsignedLong(Keys.label(segment)),
      RecordSorter.key(segment.x1()),
      RecordSorter.key(segment.x2()),
      entry.role().code()
    };
  }

  static Entry decode(IntToLongFunction words) {
    Segment segment =
        Keys.segment(
            RecordSorter.value(words.applyAsLong(Y)),
            (int) words.applyAsLong(LABEL),
            RecordSorter.value(words.applyAsLong(X1)),
            RecordSorter.value(words.applyAsLong(X2)));
    return new Entry(segment, Role.of((byte) words.applyAsLong(ROLE)));
  }
}
