package org.pointlocation.internal.storage.mapdb;

import java.nio.file.Path;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds pages for one transaction: the lowest free one, so that writes run in sequence, or else a
 * new MapDB record. A rollback just drops it.
 */
final class PageAllocator {
  private final Path path;
  private final PageChanges changes;
  private final BitSet available;
  private final BitSet taken = new BitSet();
  private final BitSet retired = new BitSet();
  private int lowestAvailable;
  private @Nullable Records records;
  private int lastRecord;

  /** Starts from the free pages that no snapshot can reach. */
  PageAllocator(Path path, PageChanges changes, BitSet reusable) {
    this.path = path;
    this.changes = changes;
    available = (BitSet) reusable.clone();
  }

  /** Writes the content to a page, and returns the pointer to it. */
  long store(byte[] content) {
    int page = available.nextSetBit(lowestAvailable);
    if (page < 0) {
      lowestAvailable = Integer.MAX_VALUE;
      page = addRecord(content);
    } else {
      lowestAvailable = page;
      available.clear(page);
      changes.writeUnused(page, content, 0);
    }
    taken.set(page);
    return Pages.pointer(page, Pages.checksum(content, Pages.SIZE));
  }

  /** Grows the file by a record, and returns its page. */
  int addRecord(byte[] content) {
    if (records == null) {
      records = new Records(path, changes);
    }
    lastRecord = records.add(content);
    return lastRecord;
  }

  /**
   * After a small transaction has added records, adds free ones up to the file's end. That spares
   * the next hundreds of small commits MapDB's header and index.
   */
  void stockUp() {
    if (records != null && changes.isSmallOnLargeFile()) {
      byte[] zeros = new byte[Pages.SIZE];
      while (Pages.position(lastRecord + 1) % Pages.SLICE_BYTES != 0) {
        available.set(addRecord(zeros));
      }
    }
  }

  /** Gives up a page. One of the last commit's must stay as it is for now. */
  void release(int page) {
    if (taken.get(page)) {
      taken.clear(page);
      available.set(page);
      lowestAvailable = Math.min(lowestAvailable, page);
    } else {
      retired.set(page);
    }
  }

  /** Completes MapDB's header, after the last record was added. */
  void finish() {
    if (records != null) {
      records.finish();
    }
  }

  /** The pages that the next transaction may use at once. */
  BitSet available() {
    return available;
  }

  /** The pages that this commit uses and the one before does not. */
  BitSet taken() {
    return taken;
  }

  /** The pages that the commit before uses and this one does not. */
  BitSet retired() {
    return retired;
  }
}
