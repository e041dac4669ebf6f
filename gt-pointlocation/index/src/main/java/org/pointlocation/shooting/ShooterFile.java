package org.pointlocation.shooting;

import java.lang.invoke.VarHandle;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.block.LoneRoot;
import org.pointlocation.internal.storage.mapdb.Disk;
import org.pointlocation.internal.storage.mapdb.FormatUpgrade;
import org.pointlocation.internal.storage.mapdb.StagedStore;
import org.pointlocation.internal.storage.system.Leaks;
import org.pointlocation.internal.storage.system.ReadMarks;
import org.pointlocation.store.StoreException;

/**
 * One ray shooter in a file of its own, with atomic commits for one writer at a time and snapshots
 * for any number of readers, in any number of processes. Threads may share it. Failures of the file
 * are {@link StoreException}s.
 *
 * <pre>{@code
 * try (ShooterFile file = ShooterFile.open(path, ShooterKind.GENERAL)) {
 *   try (ShooterFile.Editor editor = file.edit()) {
 *     editor.insert(new Segment(0, 1, 10, 3, 7, true));
 *     editor.commit();
 *   }
 *   try (ShooterFile.Snapshot snapshot = file.snapshot()) {
 *     Segment above = snapshot.shoot(5, 0, Side.RIGHT).next();
 *   }
 * }
 * }</pre>
 */
public final class ShooterFile implements AutoCloseable {
  private volatile BlockStore store;
  private final ShooterKind kind;
  private final int root;
  private boolean closed;

  private ShooterFile(BlockStore store, ShooterKind kind, int root) {
    this.store = store;
    this.kind = kind;
    this.root = root;
  }

  /**
   * Opens a file for reading and writing. A missing or empty file becomes an empty shooter, and one
   * of an earlier format is upgraded.
   */
  public static ShooterFile open(Path file, ShooterKind kind) {
    return open(file, kind, true);
  }

  /** Opens an existing file for reading. */
  public static ShooterFile openReadOnly(Path file, ShooterKind kind) {
    return open(file, kind, false);
  }

  private static ShooterFile open(Path file, ShooterKind kind, boolean writable) {
    BlockStore store =
        FormatUpgrade.open(
            Disk.SYSTEM, file, writable, (old, empty) -> upgrade(old, empty, file, kind));
    try {
      if (writable && store.lastCommit() == 0) {
        initialise(store, kind);
      }
      return new ShooterFile(store, kind, findRoot(store, file, kind));
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  /** A shooter's blocks have the same layout in every format so far. */
  private static void upgrade(BlockStore old, BlockStore empty, Path file, ShooterKind kind) {
    if (old.lastCommit() > 0) {
      findRoot(old, file, kind);
      try (BlockStore.Snapshot blocks = old.snapshot()) {
        StagedStore.copyBlocks(blocks, empty);
      }
    }
  }

  private static void initialise(BlockStore store, ShooterKind kind) {
    try (BlockStore.Transaction blocks = store.begin()) {
      if (blocks.root() == BlockReader.NONE) {
        blocks.setRoot(new LoneRoot(kind.code(), kind.create(blocks)).write(blocks));
        blocks.commit();
      }
    }
  }

  private static int findRoot(BlockStore store, Path file, ShooterKind kind) {
    try (BlockStore.Snapshot blocks = store.snapshot()) {
      LoneRoot found =
          blocks.root() == BlockReader.NONE ? null : LoneRoot.read(blocks, blocks.root());
      if (found == null) {
        throw new StoreException(file + " is a store of layers, not of segments");
      }
      if (found.kind() != kind.code()) {
        throw new StoreException(file + " holds another kind of shooter than " + kind);
      }
      return found.structure();
    }
  }

  /** The last commit, which stays as it is until the snapshot is closed. */
  public synchronized Snapshot snapshot() {
    BlockStore upgraded = closed ? null : FormatUpgrade.successorOf(store);
    if (upgraded != null) {
      store.close();
      store = upgraded;
    }
    BlockStore.Snapshot blocks = store.snapshot();
    try {
      return new Snapshot(blocks, kind.open(blocks, root));
    } catch (RuntimeException e) {
      blocks.close();
      throw e;
    }
  }

  /**
   * Starts a transaction, waiting for the one under way to end: up to a minute, if another process
   * has it.
   */
  public Editor edit() {
    BlockStore.Transaction blocks = store.begin();
    try {
      return new Editor(blocks, kind.open(blocks, root));
    } catch (RuntimeException e) {
      blocks.close();
      throw e;
    }
  }

  /** Releases the file. Open snapshots and editors stay usable until they are closed. */
  @Override
  public synchronized void close() {
    closed = true;
    store.close();
  }

  /** The segments of one commit. Threads may share it. */
  public static final class Snapshot implements AutoCloseable {
    private final BlockStore.Snapshot blocks;
    private final RayShooter shooter;
    private final AtomicBoolean closed = new AtomicBoolean();

    private Snapshot(BlockStore.Snapshot blocks, RayShooter shooter) {
      this.blocks = blocks;
      this.shooter = shooter;
      Leaks.watch(this, "A shooter's snapshot", closing(blocks, closed));
    }

    private static BooleanSupplier closing(BlockStore.Snapshot blocks, AtomicBoolean closed) {
      return () -> {
        blocks.close();
        return !closed.get();
      };
    }

    /** As {@link RayShooter#shoot}. The cursor is valid until the snapshot is closed. */
    public RayCursor shoot(double x, double y, Side side) {
      RayCursor cursor = read(() -> shooter.shoot(x, y, side));
      return () -> this.<@Nullable Segment>read(cursor::next);
    }

    /** The number of segments stored. */
    public long size() {
      return read(shooter::size);
    }

    /** Fails, in place of any result, if the blocks may have been reused before the read ended. */
    private <T extends @Nullable Object> T read(Supplier<T> work) {
      int[] mark = blocks.marks().enter();
      try {
        blocks.requireIntact();
        return work.get();
      } finally {
        try {
          VarHandle.acquireFence();
          blocks.requireIntact();
        } finally {
          ReadMarks.leave(mark);
          Reference.reachabilityFence(this);
        }
      }
    }

    @Override
    public void close() {
      closed.set(true);
      blocks.close();
    }
  }

  /**
   * A shooter whose changes become visible and durable together, or not at all. It sees its own
   * changes, and belongs to one thread. A segment refused with an {@link IllegalArgumentException}
   * changes nothing; any other failure of an update drops the transaction.
   */
  public static final class Editor implements RayShooter, AutoCloseable {
    private final BlockStore.Transaction blocks;
    private final RayShooter shooter;
    private boolean ended;

    private Editor(BlockStore.Transaction blocks, RayShooter shooter) {
      this.blocks = blocks;
      this.shooter = shooter;
    }

    @Override
    public void insert(Segment segment) {
      update(
          () -> {
            shooter.insert(segment);
            return true;
          });
    }

    @Override
    public boolean delete(Segment segment) {
      return update(() -> shooter.delete(segment));
    }

    @Override
    public RayCursor shoot(double x, double y, Side side) {
      requireOpen();
      RayCursor cursor = shooter.shoot(x, y, side);
      return () -> {
        requireOpen();
        return cursor.next();
      };
    }

    @Override
    public long size() {
      requireOpen();
      return shooter.size();
    }

    /** Makes the changes durable and ends the transaction. */
    public void commit() {
      requireOpen();
      ended = true;
      blocks.commit();
    }

    /** Ends the transaction, dropping its changes unless it was committed. */
    @Override
    public void close() {
      ended = true;
      blocks.close();
    }

    private boolean update(BooleanSupplier change) {
      requireOpen();
      boolean whole = false;
      try {
        boolean changed = change.getAsBoolean();
        whole = true;
        return changed;
      } catch (IllegalArgumentException refused) {
        whole = true;
        throw refused;
      } finally {
        if (!whole) {
          close();
        }
      }
    }

    private void requireOpen() {
      if (ended) {
        throw new IllegalStateException("The transaction has ended");
      }
    }
  }
}
