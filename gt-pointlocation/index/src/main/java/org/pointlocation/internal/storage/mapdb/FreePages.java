package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The stored list of the records that a commit does not use. Immutable.
 *
 * <p>It is a bitmap over page numbers, in a chain of records that are changed in place, through the
 * journal. The chain ends where no later page has ever been free.
 *
 * <pre>
 * 0  int        the next page of the chain, or 0
 * 4  int        this page's place in the chain, from 0
 * 8  511 longs  one bit a page, lowest bit first, set if the page is free
 * </pre>
 */
final class FreePages {
  private static final int WORDS = Pages.SIZE / Long.BYTES - 1;

  private final int[] chain;
  private final int[] checksums;
  private final long[] words;

  private FreePages(int[] chain, int[] checksums, long[] words) {
    this.chain = chain;
    this.checksums = checksums;
    this.words = words;
  }

  /** Reads the list of the file's last commit. */
  static FreePages read(Path path, PageChanges.Source file, CommitRecord commit)
      throws IOException {
    int most = Pages.containing(commit.fileLength()) / (WORDS * Long.SIZE) + 1;
    int[] chain = new int[most];
    int[] checksums = new int[most];
    long[] words = new long[most * WORDS];
    int count = 0;
    for (int page = commit.freePages(); page > 0 && count < most; count++) {
      byte[] bytes = file.read(page);
      chain[count] = page;
      checksums[count] = Pages.checksum(bytes, Pages.SIZE);
      ByteBuffer in = Pages.wrap(bytes);
      page = in.getInt(0);
      in.position(Long.BYTES).asLongBuffer().get(words, count * WORDS, WORDS);
    }
    FreePages list =
        new FreePages(
            Arrays.copyOf(chain, count),
            Arrays.copyOf(checksums, count),
            Arrays.copyOf(words, count * WORDS));
    if (list.checksum() != commit.freePagesChecksum()) {
      throw Failures.damaged(path, "its list of free pages fails its checksum");
    }
    return list;
  }

  /** The list after a transaction, whose changed pages are added to the transaction's images. */
  FreePages after(PageAllocator pages, PageChanges changes) {
    BitSet free = pages();
    free.andNot(pages.taken());
    free.or(pages.retired());
    free.or(pages.available());
    long[] bits = free.toLongArray();
    int count = Math.max(chain.length, (bits.length + WORDS - 1) / WORDS);
    FreePages next =
        new FreePages(
            Arrays.copyOf(chain, count),
            Arrays.copyOf(checksums, count),
            Arrays.copyOf(bits, count * WORDS));
    for (int i = chain.length; i < count; i++) {
      next.chain[i] = pages.addRecord(new byte[Pages.SIZE]);
    }
    for (int i = 0; i < count; i++) {
      int from = i * WORDS;
      if (i >= chain.length
          || next.following(i) != following(i)
          || !Arrays.equals(words, from, from + WORDS, next.words, from, from + WORDS)) {
        byte[] image = new byte[Pages.SIZE];
        ByteBuffer out = Pages.wrap(image).putInt(next.following(i)).putInt(i);
        out.asLongBuffer().put(next.words, from, WORDS);
        next.checksums[i] = Pages.checksum(image, Pages.SIZE);
        changes.replace(next.chain[i], image);
      }
    }
    return next;
  }

  private int following(int place) {
    return place + 1 < chain.length ? chain[place + 1] : 0;
  }

  int firstPage() {
    return following(-1);
  }

  int checksum() {
    int sum = 0;
    for (int checksum : checksums) {
      sum += checksum;
    }
    return sum;
  }

  /** The free pages. */
  BitSet pages() {
    return BitSet.valueOf(words);
  }

  /** The pages that hold the list itself. */
  int[] chain() {
    return chain.clone();
  }
}
