package org.pointlocation.internal.storage.block;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;

/**
 * A block store on the heap, for tests. A transaction works on a copy of the last commit's block
 * table, so starting one costs time linear in the number of blocks.
 */
public final class MemoryBlockStore implements BlockStore {
  private final Semaphore writeLock = new Semaphore(1);
  private final LongAdder reads = new LongAdder();
  private final LongAdder writes = new LongAdder();
  private final LongAdder views = new LongAdder();
  private volatile Committed last;

  public MemoryBlockStore(int blockSize) {
    last = new Committed(new MemoryBlocks(blockSize), 0, BlockReader.NONE, views);
  }

  @Override
  public Snapshot snapshot() {
    return last;
  }

  @Override
  public long lastCommit() {
    return last.commit();
  }

  @Override
  public Transaction begin() {
    writeLock.acquireUninterruptibly();
    return new Pending(last);
  }

  @Override
  public Transfers transfers() {
    return new Transfers(reads.sum(), writes.sum());
  }

  /** How often snapshots have shown a block. */
  public long snapshotViews() {
    return views.sum();
  }

  @Override
  public Path scratchFolder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  @Override
  public void close() {}

  private record Committed(MemoryBlocks blocks, long commit, int root, LongAdder views)
      implements Snapshot {
    @Override
    public int blockSize() {
      return blocks.blockSize();
    }

    @Override
    public void view(int block, BlockView view) {
      views.increment();
      blocks.view(block, view);
    }

    @Override
    public void forEachBlock(IntConsumer action) {
      blocks.allocated().stream().forEach(action);
    }

    @Override
    public void close() {}
  }

  private final class Pending implements Transaction {
    private final MemoryBlocks blocks;
    private final long commitNumber;
    private int root;
    private boolean ended;

    Pending(Committed base) {
      blocks = base.blocks().fork();
      commitNumber = base.commit() + 1;
      root = base.root();
    }

    @Override
    public int blockSize() {
      return blocks.blockSize();
    }

    @Override
    public void view(int block, BlockView view) {
      reads.increment();
      blocks.view(block, view);
    }

    @Override
    public int allocate() {
      requireOpen();
      return blocks.allocate();
    }

    @Override
    public void write(int block, ByteBuffer content) {
      requireOpen();
      writes.increment();
      blocks.write(block, content);
    }

    @Override
    public void free(int block) {
      requireOpen();
      blocks.free(block);
    }

    @Override
    public long commitNumber() {
      return commitNumber;
    }

    @Override
    public int root() {
      return root;
    }

    @Override
    public void setRoot(int block) {
      requireOpen();
      root = block;
    }

    @Override
    public void commit() {
      requireOpen();
      // Viewing a block fails if it was allocated and never written.
      BlockView view = new BlockView();
      blocks.allocated().stream().forEach(block -> blocks.view(block, view));
      last = new Committed(blocks, commitNumber, root, views);
      close();
    }

    @Override
    public void close() {
      if (!ended) {
        ended = true;
        writeLock.release();
      }
    }

    private void requireOpen() {
      if (ended) {
        throw new IllegalStateException("The transaction has ended");
      }
    }
  }
}
