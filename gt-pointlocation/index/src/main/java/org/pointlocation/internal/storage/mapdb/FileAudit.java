package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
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
 * It neither waits for commits nor holds them up.
 */
public final class FileAudit {
  private final JournalledFile file;
  private final Consumer<String> problems;
  private final BitSet claimed = new BitSet();
  private BitSet records = new BitSet();
  private @Nullable FreePages free;
  private PageChanges.@Nullable Source asCommitted;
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
    try (MapDbBlockStore.Pinned snapshot = pinWithPagesChangedInPlace(store)) {
      try {
        claimPagesChangedInPlace(snapshot.table().commit());
        // A fresh table, so that its own pages are verified again too.
        auditTable(
            new BlockTable(file.path(), snapshot.table().commit(), snapshot.table().mapping()));
      } finally {
        snapshot.requireIntact();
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

  /** Pins a commit, and copies its free list and MapDB's header before the next changes them. */
  private MapDbBlockStore.Pinned pinWithPagesChangedInPlace(MapDbBlockStore store)
      throws IOException {
    Identity.read(file.path(), file.reader());
    SharedFile shared = store.shared();
    while (true) {
      long known = shared.commits().latest().commit().number();
      CommitFinder.Found found = shared.finder().find(this::copyPagesChangedInPlace);
      shared.commits().adopt(found);
      MapDbBlockStore.Pinned snapshot = store.pin();
      if (snapshot.table().commit().equals(found.commit())) {
        return snapshot;
      }
      snapshot.close();
      if (found.commit().number() < known || found.commit().number() == snapshot.commit()) {
        throw Failures.damaged(
            file.path(), "its commit record was changed by something else while it was open");
      }
    }
  }

  private void copyPagesChangedInPlace(CommitRecord commit, PageChanges.Source pages)
      throws IOException {
    free = FreePages.read(file.path(), pages, commit);
    byte[] header = pages.read(0);
    // Later commits only add to MapDB's index, beyond the end that this header gives.
    asCommitted = page -> page == 0 ? header : pages.read(page);
  }

  private void claimPagesChangedInPlace(CommitRecord commit) {
    try {
      PageChanges none =
          new PageChanges(file.reader(), Objects.requireNonNull(asCommitted), commit.fileLength());
      records = new Records(file.path(), none).pages();
    } catch (DBException e) {
      throw Failures.damaged(file.path(), "MapDB's record index is broken", e);
    }
    claim(Identity.PAGE);
    claim(CommitRecord.PAGE);
    if (!file.identity().isOutdated()) {
      claim(Notice.PAGE);
    }
    FreePages free = Objects.requireNonNull(this.free);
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
