package org.pointlocation.internal.storage.block;

import java.nio.file.Path;
import java.util.function.IntConsumer;
import org.pointlocation.internal.storage.system.ReadMarks;

/**
 * Blocks with atomic commits for one writer at a time, and snapshots for any number of readers.
 * Threads may share it. Failures are {@link org.pointlocation.store.StoreException}s.
 */
public interface BlockStore extends AutoCloseable {
  /** The last commit, which stays readable until the snapshot is closed. */
  Snapshot snapshot();

  /** The number of the last commit, or 0 in a new store. It mostly costs no system call. */
  long lastCommit();

  /** Fails if the store's file has been cut short, which makes reading its mapping unsafe. */
  default void requireUncut() {}

  /** Starts a transaction on the last commit, waiting for the one under way to end. */
  Transaction begin();

  /**
   * A number of a sequence, at least {@code least}, that no other process has been given while this
   * writable store has been open. A store that no other process can open just returns {@code
   * least}.
   */
  default long nextInSequence(long sequence, long least) {
    return least;
  }

  /** The blocks that transactions have read and written through this store. */
  Transfers transfers();

  /** A folder for the temporary files of sorts and spills. */
  Path scratchFolder();

  /** Releases the store. Open snapshots and transactions stay usable until they are closed. */
  @Override
  void close();

  /** Counts of block reads and writes. */
  record Transfers(long reads, long writes) {}

  /** One commit's blocks. Threads may share it, and its reads take no locks. */
  interface Snapshot extends BlockReader, AutoCloseable {
    /** The number of commits before and including this one. */
    long commit();

    /** The block from which all others are reached, or {@link #NONE} in a new store. */
    int root();

    /**
     * Fails if what has been read so far may have been overwritten, which takes a process that has
     * lost its locks. It must follow the reads from which an answer is made.
     */
    default void requireIntact() {}

    /** Where a read is marked if another thread could close the snapshot meanwhile. */
    default ReadMarks marks() {
      return ReadMarks.NEVER_UNMAPPED;
    }

    /** Reports every allocated block. */
    void forEachBlock(IntConsumer action);

    /** Lets the blocks be reused. It may be called more than once. */
    @Override
    void close();
  }

  /** Changes that become visible and durable together, or not at all. */
  interface Transaction extends BlockWriter, AutoCloseable {
    /** The number that this transaction's commit will have. */
    long commitNumber();

    int root();

    void setRoot(int block);

    /** Makes the changes durable and ends the transaction. */
    void commit();

    /** Ends the transaction, dropping its changes unless it was committed. */
    @Override
    void close();
  }
}
