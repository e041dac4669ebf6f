package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.UnreadableBlock;

/**
 * The blocks that can still be read in a damaged file. Asking for any other is an {@link
 * UnreadableBlock}. It belongs to one thread, and takes eight bytes of heap a block.
 *
 * <p>It reads the {@link BlockTable} for itself. One flipped bit in a table page is put right. Of a
 * page with worse damage, those entries are kept whose checksum fits a live page that no sound
 * entry names. The live pages that are then left have lost their numbers and their checksums. They
 * become <em>nameless</em> blocks, numbered above the others, which only a search can find.
 */
public final class SurvivingBlocks implements BlockReader, AutoCloseable {
  private static final int CACHED_BLOCKS = 512;

  /** A page of the table that fails its checksum. */
  private record Suspect(int level, int index, int page) {}

  private final Path path;
  private final DamagedFile file;
  private final long[] pointers;
  private final int[] namelessPages;
  private final BitSet named = new BitSet();
  private final List<Suspect> suspects = new ArrayList<>();
  private final Cache verified = new Cache(false);
  private final Cache mended = new Cache(true);

  private SurvivingBlocks(Path path, DamagedFile file) {
    this.path = path;
    this.file = file;
    CommitRecord commit = file.commit();
    pointers = new long[commit.highestBlock() + 1];
    follow(BlockTable.levels(commit.highestBlock()) - 1, 0, commit.table());
    BitSet unnamed = suspects.isEmpty() ? new BitSet() : file.livePages();
    unnamed.andNot(named);
    // Two bad pages may have changed places, and each would give the other's blocks wrong numbers.
    if (suspects.size() == 1) {
      sift(suspects.get(0), unnamed);
      unnamed.andNot(named);
    }
    namelessPages = unnamed.stream().toArray();
  }

  /**
   * Opens a file read-only. It fails only if the identity or the commit record is beyond repair.
   */
  public static SurvivingBlocks open(Disk disk, Path path) {
    try {
      return new SurvivingBlocks(path, DamagedFile.open(disk, path));
    } catch (IOException | UncheckedIOException e) {
      throw Failures.io("read", path, e);
    }
  }

  /** Takes in what a pointer leads to: a table page, or on level -1 a block. */
  private void follow(int level, int index, long pointer) {
    int page = Pages.pageOf(pointer);
    if (page <= 0) {
      return;
    }
    named.set(page);
    if (level < 0) {
      pointers[index] = pointer;
      return;
    }
    byte[] content = file.mended(pointer);
    if (content == null) {
      suspects.add(new Suspect(level, index, page));
      return;
    }
    ByteBuffer entries = Pages.wrap(content);
    for (int entry = 0; entry < entriesOf(level, index); entry++) {
      follow(level - 1, index << BlockTable.SHIFT | entry, entries.getLong());
    }
  }

  private void sift(Suspect suspect, BitSet unnamed) {
    ByteBuffer entries = Pages.wrap(file.unverified(suspect.page()));
    for (int entry = 0; entry < entriesOf(suspect.level(), suspect.index()); entry++) {
      long pointer = entries.getLong();
      int page = Pages.pageOf(pointer);
      if (page > 0 && unnamed.get(page) && file.verified(pointer) != null) {
        follow(suspect.level() - 1, suspect.index() << BlockTable.SHIFT | entry, pointer);
      }
    }
  }

  private int entriesOf(int level, int index) {
    int last = (pointers.length - 1) >>> (BlockTable.SHIFT * level);
    return Math.min(BlockTable.FAN_OUT, last - (index << BlockTable.SHIFT) + 1);
  }

  /** The number of the commit. */
  public long commit() {
    return file.commit().number();
  }

  /** The block from which all others are reached, or {@link #NONE} in a new store. */
  public int root() {
    return file.commit().root();
  }

  /** Every block that has a page, readable or not, the nameless ones included. */
  public IntStream all() {
    return IntStream.range(1, pointers.length + namelessPages.length)
        .filter(block -> isNameless(block) || pointers[block] != 0);
  }

  /** Whether a block is shown without a checksum. */
  public boolean isNameless(int block) {
    return block >= pointers.length && block - pointers.length < namelessPages.length;
  }

  /** The same blocks, and those with one flipped bit too, for a reader that checks what it gets. */
  public BlockReader mending() {
    return mended;
  }

  @Override
  public int blockSize() {
    return Pages.SIZE;
  }

  @Override
  public void view(int block, BlockView view) {
    verified.view(block, view);
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw Failures.io("read", path, e);
    }
  }

  /** The blocks that were asked for last, and which of them were unreadable. */
  private final class Cache implements BlockReader {
    private final Map<Integer, Optional<ByteBuffer>> recent =
        new LinkedHashMap<>(CACHED_BLOCKS, 1, /* accessOrder= */ true);
    private final boolean mends;

    Cache(boolean mends) {
      this.mends = mends;
    }

    @Override
    public int blockSize() {
      return Pages.SIZE;
    }

    @Override
    public void view(int block, BlockView view) {
      Optional<ByteBuffer> content =
          recent.computeIfAbsent(
              block, absent -> Optional.ofNullable(load(block)).map(Pages::wrap));
      if (recent.size() > CACHED_BLOCKS) {
        recent.remove(recent.keySet().iterator().next());
      }
      view.show(content.orElseThrow(() -> new UnreadableBlock(block)), 0);
    }

    private byte @Nullable [] load(int block) {
      if (isNameless(block)) {
        return file.unverified(namelessPages[block - pointers.length]);
      }
      if (block <= 0 || block >= pointers.length || pointers[block] == 0) {
        return null;
      }
      return mends ? file.mended(pointers[block]) : file.verified(pointers[block]);
    }
  }
}
