package org.pointlocation.internal.shooter.horizontal;

import static org.pointlocation.internal.shooter.horizontal.EntryRecords.WIDTH;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.pointlocation.internal.storage.sort.RecordCursor;
import org.pointlocation.internal.storage.sort.RecordSorter;

/** Sorts entries into the order of their {@link Keys}, on disk if they are many. */
final class EntrySorter implements AutoCloseable {
  /** More ties than this, about a megabyte, go to a sorter of their own. */
  private static final int MAX_TIES_ON_HEAP = 1 << 14;

  private final Path scratch;
  private final int word;
  private final RecordSorter records;

  EntrySorter(Path scratch) {
    this(scratch, EntryRecords.Y);
  }

  /** A sorter for records that agree in all words before this one. */
  private EntrySorter(Path scratch, int word) {
    this.scratch = scratch;
    this.word = word;
    this.records = new RecordSorter(scratch, WIDTH);
  }

  void add(Entry entry) {
    add(EntryRecords.encode(0, entry));
  }

  private void add(long[] record) {
    record[0] = record[word];
    records.add(record);
  }

  long size() {
    return records.size();
  }

  /**
   * Reports the entries in order.
   *
   * @throws IllegalArgumentException if two have the same segment
   */
  void forEach(Consumer<Entry> action) {
    RecordCursor cursor = records.cursor();
    List<long[]> ties = new ArrayList<>();
    for (boolean more = cursor.next(); more; ties.clear()) {
      long key = cursor.get(0);
      for (; more && cursor.get(0) == key && ties.size() < MAX_TIES_ON_HEAP; more = cursor.next()) {
        ties.add(current(cursor));
      }
      if (ties.size() < MAX_TIES_ON_HEAP || word == EntryRecords.X2) {
        report(ties, action);
        continue;
      }
      try (EntrySorter byNextWord = new EntrySorter(scratch, word + 1)) {
        ties.forEach(byNextWord::add);
        for (; more && cursor.get(0) == key; more = cursor.next()) {
          byNextWord.add(current(cursor));
        }
        byNextWord.forEach(action);
      }
    }
  }

  private static long[] current(RecordCursor cursor) {
    long[] record = new long[WIDTH];
    Arrays.setAll(record, cursor::get);
    return record;
  }

  private static void report(List<long[]> ties, Consumer<Entry> action) {
    ties.sort(Arrays::compare);
    Entry previous = null;
    for (long[] record : ties) {
      Entry entry = EntryRecords.decode(index -> record[index]);
      if (entry.equals(previous)) {
        throw new IllegalArgumentException(entry.segment() + " is given twice");
      }
      action.accept(entry);
      previous = entry;
    }
  }

  @Override
  public void close() {
    records.close();
  }
}
