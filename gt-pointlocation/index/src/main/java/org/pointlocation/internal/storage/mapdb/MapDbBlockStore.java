package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.system.ReadMarks;
import org.pointlocation.store.StoreException;

/**
 * Blocks of 4 KiB in a MapDB file. A commit is all or nothing through a kill, a power cut or a full
 * disk, and no block is shown before its checksum has been verified.
 *
 * <p>Each block is a record of a {@code StoreDirect} ({@link Records}). A changed block goes to
 * another record, and the {@link BlockTable} says which, so a snapshot is just an older table and
 * reads the mapped file in place. {@link JournalledFile} makes the step from one table to the next
 * atomic. Each instance is one user's hold on the {@link SharedFile}.
 *
 * <p>Processes share the file. Their readers pin commits ({@link OpenCommits}), and their writers
 * take turns ({@link CommitWriter}).
 */
public final class MapDbBlockStore implements BlockStore {
  private final OpenFiles.Lease lease;
  private final OpenCommits commits;
  private final int dirtyCapacity;
  private final LongAdder reads = new LongAdder();
  private final LongAdder writes = new LongAdder();
  private final AtomicBoolean closed = new AtomicBoolean();

  /** The store itself until it is closed, and its open snapshots and transactions. */
  private final AtomicInteger holds = new AtomicInteger(1);

  private volatile @Nullable Duration writeWait;

  private MapDbBlockStore(OpenFiles.Lease lease, int dirtyCapacity) {
    this.lease = lease;
    this.dirtyCapacity = dirtyCapacity;
    commits = lease.shared().commits();
  }

  /** Opens a store. A writable open creates a missing or empty file, and recovers from a crash. */
  public static MapDbBlockStore open(Path file, boolean writable) {
    return open(Disk.SYSTEM, file, writable);
  }

  /** Opens a store on any disk. */
  public static MapDbBlockStore open(Disk disk, Path file, boolean writable) {
    return open(disk, file, writable, DirtyBlocks.DEFAULT_CAPACITY);
  }

  /** Opens a store on any disk, with room on the heap for so many of a transaction's blocks. */
  public static MapDbBlockStore open(Disk disk, Path file, boolean writable, int dirtyCapacity) {
    if (Files.exists(file) ? !Files.isRegularFile(file) : !writable) {
      throw Failures.noStore(file);
    }
    try {
      return new MapDbBlockStore(
          OpenFiles.acquire(disk, StoreFiles.realPath(file), writable), dirtyCapacity);
    } catch (IOException | UncheckedIOException e) {
      throw Failures.io(writable ? "write to" : "read", file, e);
    }
  }

  /** Whether the file has an earlier format, which only {@link FormatUpgrade} may write to. */
  boolean isOutdated() {
    return shared().file().identity().isOutdated();
  }

  Path path() {
    return lease.path();
  }

  SharedFile shared() {
    return lease.shared();
  }

  @Override
  public Snapshot snapshot() {
    return pin();
  }

  Pinned pin() {
    hold();
    try {
      return new Pinned(commits.pinLast());
    } catch (RuntimeException | Error e) {
      release();
      throw e;
    }
  }

  @Override
  public long lastCommit() {
    return shared().lastCommit();
  }

  @Override
  public void requireUncut() {
    try {
      long needed = commits.known().commit().fileLength();
      long length = shared().file().reader().length();
      if (length < needed) {
        throw Failures.damaged(path(), "it was truncated to " + length + " bytes");
      }
    } catch (IOException e) {
      throw Failures.io("read", path(), e);
    }
  }

  @Override
  public Transaction begin() {
    if (!lease.writable()) {
      throw new StoreException(lease.path() + " was opened read-only, so it cannot be changed.");
    }
    hold();
    boolean locked = false;
    try {
      shared().writer().begin(writeWait);
      locked = true;
      return new FileTransaction(this, shared(), dirtyCapacity);
    } catch (RuntimeException | Error e) {
      if (locked) {
        shared().writer().end(true);
      }
      release();
      throw e;
    }
  }

  /**
   * Limits how long {@link #begin} waits. Null is the default: a minute for another process, and no
   * limit for another thread.
   */
  public void setWriteWait(@Nullable Duration limit) {
    writeWait = limit;
  }

  @Override
  public long nextInSequence(long sequence, long least) {
    long key = (shared().file().identity().fileId() + sequence) | Long.MIN_VALUE;
    hold();
    try {
      return shared().name().nextInSequence(key, least);
    } catch (IOException e) {
      throw Failures.notWritten(lease.path(), e);
    } finally {
      release();
    }
  }

  @Override
  public Transfers transfers() {
    return new Transfers(reads.sum(), writes.sum());
  }

  void countRead() {
    reads.increment();
  }

  void countWrite() {
    writes.increment();
  }

  /** The store's own folder if it is writable, since the temporary one may be held in memory. */
  @Override
  public Path scratchFolder() {
    return lease.writable()
        ? StoreFiles.folderOf(lease.path())
        : Path.of(System.getProperty("java.io.tmpdir"));
  }

  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      release();
    }
  }

  private void hold() {
    while (true) {
      int before = holds.get();
      if (before == 0 || closed.get() || shared().isClosed()) {
        throw new StoreException(lease.path() + " has been closed.");
      }
      if (holds.compareAndSet(before, before + 1)) {
        return;
      }
    }
  }

  void release() {
    if (holds.decrementAndGet() == 0) {
      try {
        OpenFiles.release(lease);
      } catch (IOException e) {
        throw Failures.notClosed(lease.path(), e);
      }
    }
  }

  /** A snapshot: one reader's pin on a commit. */
  final class Pinned implements Snapshot {
    private final OpenCommits.Version version;
    private final BlockTable table;
    private final AtomicBoolean unpinned = new AtomicBoolean();

    private Pinned(OpenCommits.Version version) {
      this.version = version;
      table = version.table;
    }

    BlockTable table() {
      return table;
    }

    @Override
    public int blockSize() {
      return Pages.SIZE;
    }

    @Override
    public void view(int block, BlockView view) {
      requireIntact();
      table.view(block, view);
    }

    @Override
    public void requireIntact() {
      if (unpinned.get()) {
        throw new IllegalStateException("The snapshot is closed");
      }
      version.requireIntact();
    }

    @Override
    public ReadMarks marks() {
      return shared().marks();
    }

    @Override
    public long commit() {
      return table.commit().number();
    }

    @Override
    public int root() {
      return table.commit().root();
    }

    @Override
    public void forEachBlock(IntConsumer action) {
      for (int block = 1; block <= table.commit().highestBlock(); block++) {
        requireIntact();
        if (Pages.pageOf(table.entry(block)) != 0) {
          action.accept(block);
        }
      }
      requireIntact();
    }

    @Override
    public void close() {
      if (unpinned.compareAndSet(false, true)) {
        version.unpin();
        release();
      }
    }
  }
}
