package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes a store's journal, a {@link JournalEntry} at a time. An entry is durable, or else surely
 * absent.
 */
final class JournalWriter {
  /** About fifty small commits. Their images wait on the heap, and recovery reads them all. */
  private static final int CAPACITY = 4 << 20;

  private final Path store;
  private final Disk.File file;
  private final @Nullable Object key;
  private byte[] buffer = new byte[0];
  private long end;
  private int entries;
  private boolean mayHoldSeveral;

  /** Opens or creates the journal, and makes its name durable. A {@link #restart} must follow. */
  JournalWriter(Disk disk, Path store) throws IOException {
    this.store = store;
    file = disk.open(StoreFiles.journalOf(store), true);
    try {
      key = StoreFiles.keyOf(StoreFiles.journalOf(store));
      mayHoldSeveral = file.length() > 0;
      StoreFiles.copyAccess(store, StoreFiles.journalOf(store));
      disk.syncFolder(StoreFiles.folderOf(store));
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  /** What tells this journal from another that takes its name. */
  @Nullable Object key() {
    return key;
  }

  int entries() {
    return entries;
  }

  /** Whether the entry can follow those that are there, of which there is at least one. */
  boolean canAppend(JournalEntry entry) {
    return entries > 0 && end + entry.room() <= CAPACITY;
  }

  /** Gives up all entries, whose pages must be durable in the store's file. */
  void restart() throws IOException {
    end = 0;
    entries = 0;
    if (mayHoldSeveral) {
      // A torn overwrite could spare the first entries, which would then pass for all of them.
      file.write(0, new byte[JournalEntry.HEADER_BYTES], JournalEntry.HEADER_BYTES);
      file.sync();
      mayHoldSeveral = false;
    }
  }

  /**
   * Adds an entry and syncs it.
   *
   * @throws IOException if the entry is not in the journal
   * @throws org.pointlocation.store.StoreException if only opening the store again can tell
   */
  void append(JournalEntry entry) throws IOException {
    if (buffer.length < entry.room()) {
      buffer = new byte[entry.room()];
    }
    try {
      file.write(end, buffer, entry.encode(buffer));
      file.sync();
    } catch (IOException e) {
      withdraw();
      throw e;
    }
    end += entry.room();
    entries++;
    mayHoldSeveral = entries > 1;
  }

  /** Cuts off a failed commit's entry, which may be whole, before its pages are used again. */
  private void withdraw() {
    try {
      file.setLength(end);
      file.sync();
    } catch (IOException e) {
      throw Failures.inDoubt(store, e);
    }
  }

  void close() throws IOException {
    file.close();
  }
}
