package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The writer's knowledge of which free pages may be overwritten: those that no pinned commit uses.
 *
 * <p>A pin holds back only the pages of its own commit. However long it stays, and however many
 * commits follow, it costs at most one copy of the store. For each remembered commit this keeps the
 * difference to the next. It learns that from its own transactions, or when it takes over from
 * another process, by comparing the block tables that the {@link Notice} names.
 */
final class PageReuse {
  /** Tells whether any process has pinned one of so many commits from {@code first} on. */
  interface Pins {
    boolean exist(long first, long count) throws IOException;
  }

  private final Pins pins;

  /** The commits before the last that may have readers, oldest first. */
  private List<Remembered> older = new ArrayList<>();

  private BitSet reusable;
  private Notice notice;

  private PageReuse(Pins pins, BitSet free, Notice notice) {
    this.pins = pins;
    this.notice = notice;
    reusable = free;
  }

  /**
   * Works out what the file's readers hold back.
   *
   * @return null if a commit is pinned that the notice had no room for, so that no page is safe
   */
  static @Nullable PageReuse takeOver(
      Path path, BlockTable last, BitSet free, Notice notice, Pins pins) throws IOException {
    long number = last.commit().number();
    if (pins.exist(notice.horizon() + 1, number - notice.horizon() - 1)) {
      return null;
    }
    PageReuse reuse = new PageReuse(pins, free, notice);
    BlockTable next = last;
    for (int i = notice.kept().size() - 1; i >= 0; i--) {
      Notice.Kept kept = notice.kept().get(i);
      if (kept.number() < number && pins.exist(kept.number(), 1)) {
        BlockTable table = new BlockTable(path, kept.asRecord(), last.mapping());
        Remembered commit = new Remembered(kept, table.pagesNotIn(next), next.pagesNotIn(table));
        free.andNot(commit.dropped);
        reuse.older.add(0, commit);
        next = table;
      }
    }
    return reuse;
  }

  /** Notes that a transaction on {@code base} has been committed. */
  void committed(CommitRecord base, PageAllocator pages) {
    older.add(new Remembered(new Notice.Kept(base), pages.retired(), pages.taken()));
    reusable = pages.available();
  }

  /**
   * Forgets the commits that have no readers, and returns the pages that none can reach. {@link
   * #notice} must be in the file before one of them is written.
   */
  BitSet reclaim(CommitRecord last) throws IOException {
    BitSet pinned = new BitSet();
    for (int i = 0; i < older.size(); i++) {
      pinned.set(i, pins.exist(older.get(i).commit.number(), 1));
    }
    // With more than a notice can name, the horizon stays, and so do all commits beyond it.
    long horizon = pinned.cardinality() < Notice.MOST_KEPT ? last.number() : notice.horizon();
    List<Remembered> staying = new ArrayList<>();
    List<Notice.Kept> named = new ArrayList<>();
    for (int i = 0; i < older.size(); i++) {
      Remembered each = older.get(i);
      if (each.commit.number() > horizon) {
        staying.add(each);
      } else if (pinned.get(i)) {
        staying.add(each);
        named.add(each.commit);
      } else {
        reusable.or(
            staying.isEmpty() ? each.dropped : staying.get(staying.size() - 1).absorb(each));
      }
    }
    if (horizon == last.number()) {
      named.add(new Notice.Kept(last));
    }
    older = staying;
    notice = new Notice(horizon, named);
    return reusable;
  }

  Notice notice() {
    return notice;
  }

  /**
   * @param dropped the pages that this commit has and the next remembered one lacks
   * @param added the pages that the next remembered commit has and this one lacks
   */
  private record Remembered(Notice.Kept commit, BitSet dropped, BitSet added) {
    /** Skips the next commit, and returns the pages that only it had. */
    BitSet absorb(Remembered next) {
      BitSet onlyNext = (BitSet) next.dropped.clone();
      onlyNext.and(added);
      dropped.or(next.dropped);
      dropped.andNot(onlyNext);
      added.andNot(onlyNext);
      added.or(next.added);
      return onlyNext;
    }
  }
}
