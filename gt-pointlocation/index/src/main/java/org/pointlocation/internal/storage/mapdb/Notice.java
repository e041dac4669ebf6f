package org.pointlocation.internal.storage.mapdb;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The third record, in which a writer says which commits are intact before it overwrites a page of
 * any other. From it, a reader whose pin was lost learns that it must not answer, and the next
 * writer learns which pages the pinned commits use. It concerns only running processes, so it is
 * written in place without the journal, and is ignored if it is broken.
 *
 * <pre>
 *  0  long  random, so that one read tells whether the notice has changed
 *  8  long  the horizon
 * 16  int   the number of kept commits
 * 20        for each: long number, long pointer to its block table, int highest block number
 *     int   CRC32C of the bytes before
 * </pre>
 *
 * @param horizon all commits after this one are intact
 * @param kept the intact commits up to the horizon, oldest first
 */
record Notice(long horizon, List<Kept> kept) {
  static final int PAGE = CommitRecord.PAGE + 1;

  /** As many as fit the page. */
  static final int MOST_KEPT = 200;

  /** No commit is known to have been given up. */
  static final Notice NONE = new Notice(-1, List.of());

  private static final int COUNT_AT = 16;
  private static final int HEADER_BYTES = 20;
  private static final int KEPT_BYTES = 20;

  /** Enough of a commit to find its pages. */
  record Kept(long number, long table, int highestBlock) {
    Kept(CommitRecord commit) {
      this(commit.number(), commit.table(), commit.highestBlock());
    }

    CommitRecord asRecord() {
      return new CommitRecord(number, 0, 0, table, highestBlock, 0, 0, 0, 0, 0);
    }
  }

  /** The notice in a mapped file, or null if it is broken or just being written. */
  static @Nullable Notice read(Mapping mapping) {
    ByteBuffer page = mapping.slice(PAGE);
    int count = page.getInt(COUNT_AT);
    if (count < 0 || count > MOST_KEPT) {
      return null;
    }
    byte[] bytes = new byte[size(count)];
    page.get(bytes);
    ByteBuffer in = Pages.wrap(bytes).position(Long.BYTES);
    long horizon = in.getLong();
    if (!Pages.isSealed(bytes) || in.getInt() != count) {
      return null;
    }
    List<Kept> kept = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      kept.add(new Kept(in.getLong(), in.getLong(), in.getInt()));
    }
    return new Notice(horizon, kept);
  }

  boolean isIntact(long commit) {
    for (Kept each : kept) {
      if (each.number == commit) {
        return true;
      }
    }
    return commit > horizon;
  }

  /** The start of the page. */
  byte[] encode() {
    byte[] bytes = new byte[size(kept.size())];
    ByteBuffer out = Pages.wrap(bytes);
    out.putLong(ThreadLocalRandom.current().nextLong()).putLong(horizon).putInt(kept.size());
    for (Kept each : kept) {
      out.putLong(each.number).putLong(each.table).putInt(each.highestBlock);
    }
    return Pages.seal(bytes);
  }

  private static int size(int count) {
    return HEADER_BYTES + count * KEPT_BYTES + Integer.BYTES;
  }
}
