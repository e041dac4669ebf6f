package org.pointlocation.internal.storage.mapdb;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The commits that readers can still reach, and from that, which free pages may be overwritten.
 *
 * <p>A snapshot holds back only the pages of its own commit. However long it stays open, and
 * however many commits follow, it costs at most one copy of the store. {@link #last} and {@link
 * #pinLast} are for any thread and take no lock; the rest is for the writer.
 */
final class ReachableCommits {
  /** The older versions that may have readers, oldest first. */
  private final List<Version> older = new ArrayList<>();

  private volatile Version last;
  private BitSet reusable = new BitSet();

  ReachableCommits(BlockTable table) {
    last = new Version(table);
  }

  BlockTable last() {
    return last.table;
  }

  Version pinLast() {
    while (true) {
      Version version = last;
      if (version.readers.getAndIncrement() >= 0) {
        return version;
      }
    }
  }

  /** Sets the free pages when writing starts, at which time there is only one version. */
  void start(BitSet free) {
    reusable = free;
  }

  /** Makes a commit the last one. */
  void publish(BlockTable table, PageAllocator pages) {
    Version previous = last;
    previous.dropped = pages.retired();
    previous.added = pages.taken();
    reusable = pages.available();
    older.add(previous);
    last = new Version(table);
  }

  /** Forgets the versions that have no readers, and returns the pages that none can reach. */
  BitSet reclaim() {
    Version kept = null;
    for (Iterator<Version> versions = older.iterator(); versions.hasNext(); ) {
      Version version = versions.next();
      if (!version.readers.compareAndSet(0, Integer.MIN_VALUE)) {
        kept = version;
        continue;
      }
      versions.remove();
      version.table.discard();
      reusable.or(kept == null ? version.dropped : kept.absorb(version));
    }
    return reusable;
  }

  /** One commit and its readers. */
  static final class Version {
    final BlockTable table;

    /** Negative once the version is forgotten. */
    private final AtomicInteger readers = new AtomicInteger();

    /** The pages that this version has and the next remembered one lacks. */
    private BitSet dropped = new BitSet();

    /** The pages that the next remembered version has and this one lacks. */
    private BitSet added = new BitSet();

    private Version(BlockTable table) {
      this.table = table;
    }

    void unpin() {
      readers.decrementAndGet();
    }

    /** Skips the next version, and returns the pages that only it had. */
    private BitSet absorb(Version next) {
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
