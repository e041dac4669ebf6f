package org.pointlocation.internal.storage.mapdb;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * One commit's map from block numbers to pages. Threads may share it.
 *
 * <p>On disk it is a radix tree, copied on write, with as few levels as the highest block number
 * needs. Each page holds 512 {@linkplain Pages pointers}, and each level takes nine bits of the
 * number. A leaf's entry for a free number has page 0, and the next free number in place of the
 * checksum.
 *
 * <p>On the heap it remembers the page of each block whose checksum has been verified, at four
 * bytes a block. Such a block is found with three array reads. The next commit inherits all that
 * still holds. Threads fill the arrays without locks: each writes the same value, and one that
 * misses another's write only verifies again.
 *
 * <p>A block's first use reads just its page from the disk, unless many blocks near it have been
 * used. That is a scan, or a cache that is filling, and the operating system may then read ahead.
 */
final class BlockTable {
  static final int SHIFT = 9;
  static final int FAN_OUT = 1 << SHIFT;
  static final int MASK = FAN_OUT - 1;

  /** After its blocks' pages, a leaf's array holds the verified page of the leaf itself. */
  private static final int OWN_PAGE = FAN_OUT;

  /** And then about how many of its blocks have been verified. */
  private static final int USED = OWN_PAGE + 1;

  /** Reading ahead starts when so many blocks of a leaf and the one before have been used. */
  private static final int DENSE = 64;

  private final Path path;
  private final CommitRecord commit;
  private final Mapping mapping;
  private final int[] @Nullable [] verified;
  private int topPage;
  private volatile boolean discarded;

  BlockTable(Path path, CommitRecord commit, Mapping mapping) {
    this(path, commit, mapping, new int[0][]);
  }

  private BlockTable(
      Path path, CommitRecord commit, Mapping mapping, int[] @Nullable [] inherited) {
    this.path = path;
    this.commit = commit;
    this.mapping = mapping;
    verified = Arrays.copyOf(inherited, (commit.highestBlock() >>> SHIFT) + 1);
  }

  /** The levels of a table whose highest block number is given. */
  static int levels(int highestBlock) {
    return (Integer.SIZE - Integer.numberOfLeadingZeros(highestBlock) + SHIFT - 1) / SHIFT;
  }

  CommitRecord commit() {
    return commit;
  }

  Mapping mapping() {
    return mapping;
  }

  void view(int block, BlockView view) {
    int index = block >>> SHIFT;
    int[] leaf = index < verified.length ? verified[index] : null;
    int page = leaf == null ? 0 : leaf[block & MASK];
    mapping.show(page != 0 ? page : verify(block), view);
  }

  private int verify(int block) {
    long pointer = entry(block);
    int page = Pages.pageOf(pointer);
    if (page == 0) {
      throw new IllegalStateException("Block " + block + " is not allocated");
    }
    int index = block >>> SHIFT;
    int[] before = index == 0 ? null : verified[index - 1];
    if (leaf(index)[USED]++ + (before == null ? 0 : before[USED]) < DENSE) {
      mapping.fetch(page);
    }
    if (!mapping.matches(pointer)) {
      throw Failures.damaged(path, describe("block " + block, pointer));
    }
    leaf(index)[block & MASK] = page;
    return page;
  }

  static String describe(String what, long pointer) {
    return what + " at byte " + Pages.position(Pages.pageOf(pointer)) + " fails its checksum";
  }

  /** A block's entry, or 0 if its number was never allocated. */
  long entry(int block) {
    if (discarded) {
      throw new IllegalStateException("The snapshot is closed");
    }
    if (block <= 0 || block > commit.highestBlock()) {
      return 0;
    }
    return mapping.word(page(0, block >>> SHIFT), block & MASK);
  }

  private int[] leaf(int index) {
    int[] leaf = verified[index];
    if (leaf == null) {
      leaf = new int[USED + 1];
      verified[index] = leaf;
    }
    return leaf;
  }

  /** The number of table pages on a level. Leaves are level 0. */
  int width(int level) {
    int highest = commit.highestBlock();
    return level < levels(highest) ? (int) ((long) highest >>> (SHIFT * (level + 1))) + 1 : 0;
  }

  private long pointer(int level, int index) {
    return width(level + 1) == 0
        ? commit.table()
        : mapping.word(page(level + 1, index >>> SHIFT), index & MASK);
  }

  /** Finds a page of the table, verifying it and those above it unless that has been done. */
  int page(int level, int index) {
    if (level == 0) {
      int[] leaf = leaf(index);
      if (leaf[OWN_PAGE] == 0) {
        leaf[OWN_PAGE] = verifyPage(0, index);
      }
      return leaf[OWN_PAGE];
    }
    if (width(level + 1) > 0) {
      return verifyPage(level, index);
    }
    if (topPage == 0) {
      topPage = verifyPage(level, index);
    }
    return topPage;
  }

  private int verifyPage(int level, int index) {
    long pointer = pointer(level, index);
    mapping.fetch(Pages.pageOf(pointer));
    if (!mapping.matches(pointer)) {
      throw Failures.damaged(path, describe("the block table", pointer));
    }
    return Pages.pageOf(pointer);
  }

  /** The pages of this table and its blocks that another commit of the file does not use. */
  BitSet pagesNotIn(BlockTable other) {
    BitSet pages = new BitSet();
    for (int level = 0; width(level) > 0; level++) {
      for (int index = 0; index < width(level); index++) {
        int own = pageUnverified(level, index);
        int others = index < other.width(level) ? other.pageUnverified(level, index) : 0;
        if (own != others) {
          pages.set(page(level, index));
          if (level == 0) {
            addBlocks(own, others == 0 ? 0 : other.page(0, index), pages);
          }
        }
      }
    }
    return pages;
  }

  /** Adds the pages that a leaf names and another leaf, or none for 0, does not. */
  private void addBlocks(int leaf, int otherLeaf, BitSet pages) {
    for (int i = 0; i < FAN_OUT; i++) {
      int page = Pages.pageOf(mapping.word(leaf, i));
      if (page != 0 && (otherLeaf == 0 || page != Pages.pageOf(mapping.word(otherLeaf, i)))) {
        pages.set(page);
      }
    }
  }

  private int pageUnverified(int level, int index) {
    return Pages.pageOf(pointer(level, index));
  }

  /** The next commit's table. {@link #inherit} must follow for each leaf that differs. */
  BlockTable successor(CommitRecord next, Mapping nextMapping) {
    return new BlockTable(path, next, nextMapping, verified);
  }

  /** Keeps what was verified in a changed leaf, except for the blocks that have moved. */
  void inherit(int index, long[] entries) {
    int[] before = verified[index];
    if (before != null) {
      int[] after = new int[USED + 1];
      for (int i = 0; i < FAN_OUT; i++) {
        int page = Pages.pageOf(entries[i]);
        after[i] = before[i] == page ? page : 0;
      }
      after[USED] = before[USED];
      verified[index] = after;
    }
  }

  /** Makes later reads fail, since this commit's pages are about to be reused. */
  void discard() {
    discarded = true;
    Arrays.fill(verified, null);
  }
}
