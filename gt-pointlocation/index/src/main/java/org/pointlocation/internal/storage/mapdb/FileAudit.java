package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.function.Consumer;
import org.mapdb.DBException;
import org.pointlocation.store.StoreException;

/**
 * Checks a store's file beneath the structures, trusting nothing that was verified before:
 *
 * <ol>
 *   <li>every page that the last commit uses has its checksum;
 *   <li>every MapDB record has exactly one use: a header, the free list, the table, a block, or
 *       none according to the free list;
 *   <li>the list of free block numbers holds each unused number once.
 * </ol>
 *
 * It holds up commits only while it reads MapDB's record index.
 */
public final class FileAudit {
  private final JournalledFile file;
  private final Consumer<String> problems;
  private final BitSet claimed = new BitSet();
  private BitSet records = new BitSet();
  private long blocks;
  private long freePages;

  /** The blocks in use and the records free, in one commit. */
  public record Totals(long blocks, long freePages) {}

  private FileAudit(JournalledFile file, Consumer<String> problems) {
    this.file = file;
    this.problems = problems;
  }

  /** Audits the last commit, and reports each problem as a sentence. */
  public static Totals run(MapDbBlockStore store, Consumer<String> problems) {
    FileAudit audit = new FileAudit(store.shared().file(), problems);
    try {
      audit.run(store);
    } catch (StoreException e) {
      problems.accept(String.valueOf(e.getMessage()));
    } catch (IOException | UncheckedIOException e) {
      throw Failures.io("read", store.path(), e);
    }
    return new Totals(audit.blocks, audit.freePages);
  }

  private void run(MapDbBlockStore store) throws IOException {
    MapDbBlockStore.Pinned snapshot = null;
    try {
      synchronized (file) {
        snapshot = store.pin();
        auditPagesChangedInPlace(snapshot.table().commit());
      }
      // A fresh table, so that its own pages are verified again too.
      auditTable(
          new BlockTable(file.path(), snapshot.table().commit(), snapshot.table().mapping()));
    } finally {
      if (snapshot != null) {
        snapshot.close();
      }
    }
    records.andNot(claimed);
    if (!records.isEmpty()) {
      report(
          records.cardinality()
              + " records are neither used nor free, the first at byte "
              + Pages.position(records.nextSetBit(0)));
    }
  }

  private void auditPagesChangedInPlace(CommitRecord commit) throws IOException {
    Identity.read(file.path(), file.reader());
    if (!file.readCommit().equals(commit)) {
      report("its commit record was changed by something else while the store was open");
    }
    try {
      PageChanges none = new PageChanges(file.reader(), file::read, commit.fileLength());
      records = new Records(file.path(), none).pages();
    } catch (DBException e) {
      throw Failures.damaged(file.path(), "MapDB's record index is broken", e);
    }
    claim(Identity.PAGE);
    claim(CommitRecord.PAGE);
    FreePages free = FreePages.read(file, commit);
    for (int page : free.chain()) {
      claim(page);
    }
    free.pages().stream().forEach(this::claim);
    freePages = free.pages().cardinality();
  }

  private void auditTable(BlockTable table) {
    for (int level = 0; table.width(level) > 0; level++) {
      for (int index = 0; index < table.width(level); index++) {
        claim(table.page(level, index));
      }
    }
    BitSet unused = new BitSet();
    for (int block = 1; block <= table.commit().highestBlock(); block++) {
      long entry = table.entry(block);
      if (Pages.pageOf(entry) == 0) {
        unused.set(block);
        continue;
      }
      blocks++;
      claim(Pages.pageOf(entry));
      if (!table.mapping().matches(entry)) {
        report(BlockTable.describe("block " + block, entry));
      }
    }
    int block = table.commit().firstFreeBlock();
    for (; block > 0 && unused.get(block); block = (int) table.entry(block)) {
      unused.clear(block);
    }
    if (block != 0 || !unused.isEmpty()) {
      report("its list of free block numbers disagrees with the block table");
    }
  }

  private void claim(int page) {
    if (!records.get(page)) {
      report("MapDB's index lacks the record at byte " + Pages.position(page));
    } else if (claimed.get(page)) {
      report("the record at byte " + Pages.position(page) + " has two uses");
    }
    claimed.set(page);
  }

  private void report(String finding) {
    problems.accept(String.valueOf(Failures.damaged(file.path(), finding).getMessage()));
  }
}
