package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.system.Leaks;
import org.pointlocation.store.StoreException;

/**
 * A transaction on a store's file. It never writes to a page that the last commit uses, so a
 * rollback has nothing to undo. Once a write has failed, it can only be closed.
 */
final class FileTransaction implements BlockStore.Transaction {
  private enum State {
    OPEN,
    FAILED,
    ENDED
  }

  private final MapDbBlockStore store;
  private final SharedFile shared;
  private final CommitWriter writer;
  private final Ending ending;
  private final BlockTable base;
  private final PageChanges changes;
  private final PageAllocator pages;
  private final TableEditor table;
  private final DirtyBlocks dirty;
  private Mapping mapping;
  private int root;
  private State state = State.OPEN;

  FileTransaction(MapDbBlockStore store, SharedFile shared, int dirtyCapacity) {
    this.store = store;
    this.shared = shared;
    JournalledFile file = shared.file();
    writer = shared.writer();
    base = shared.commits().known();
    changes =
        new PageChanges(file.writer(), file::read, base.commit().fileLength(), writer::beforeWrite);
    pages = new PageAllocator(file.path(), changes, writer.reusablePages());
    table = new TableEditor(base, pages);
    dirty = new DirtyBlocks(table, dirtyCapacity);
    mapping = base.mapping().withoutImages();
    root = base.commit().root();
    ending = new Ending(store, base.commit().number(), new AtomicBoolean());
    Leaks.watch(this, "A writer", ending::run);
  }

  @Override
  public int blockSize() {
    return Pages.SIZE;
  }

  @Override
  public Path scratchFolder() {
    return store.scratchFolder();
  }

  @Override
  public void view(int block, BlockView view) {
    requireOpen();
    store.countRead();
    if (!table.isNearChange(block)) {
      base.view(block, view);
      return;
    }
    long entry = table.entry(block);
    if (entry == TableEditor.UNPLACED) {
      dirty.show(block, view);
    } else if (pages.taken().get(Pages.pageOf(entry))) {
      showEvicted(Pages.pageOf(entry), view);
    } else {
      base.view(block, view);
    }
  }

  private void showEvicted(int page, BlockView view) {
    if (!mapping.covers(page) || changes.isWaiting(page)) {
      state = State.FAILED;
      try {
        extendMapping();
      } catch (IOException | UncheckedIOException e) {
        throw notWritten(e);
      }
      state = State.OPEN;
    }
    mapping.show(page, view);
  }

  private long extendMapping() throws IOException {
    long length = changes.flush();
    mapping = mapping.extendedTo(length, shared.file().reader());
    return length;
  }

  @Override
  public int allocate() {
    requireOpen();
    return table.allocate();
  }

  @Override
  public void write(int block, ByteBuffer content) {
    requireOpen();
    store.countWrite();
    table.unplace(block);
    state = State.FAILED;
    try {
      dirty.put(block, content);
    } catch (UncheckedIOException e) {
      throw notWritten(e);
    }
    state = State.OPEN;
  }

  @Override
  public void change(int block, Consumer<ByteBuffer> change) {
    requireOpen();
    if (dirty.content(block) == null) {
      write(block, copy(block));
    } else {
      store.countWrite();
    }
    change.accept(Objects.requireNonNull(dirty.content(block)));
  }

  @Override
  public void free(int block) {
    requireOpen();
    table.free(block);
    dirty.remove(block);
  }

  @Override
  public long commitNumber() {
    return base.commit().number() + 1;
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
    state = State.FAILED;
    try {
      writeCommit();
    } catch (IOException | UncheckedIOException e) {
      throw notWritten(e);
    } finally {
      close();
    }
  }

  private void writeCommit() throws IOException {
    dirty.flush();
    long top = table.write();
    pages.stockUp();
    FreePages free = writer.freePages().after(pages, changes);
    pages.finish();
    changes.spill();
    CommitRecord commit =
        new CommitRecord(
            commitNumber(),
            ThreadLocalRandom.current().nextLong(),
            extendMapping(),
            top,
            table.highestBlock(),
            table.firstFreeBlock(),
            root,
            free.firstPage(),
            free.checksum(),
            Pages.checksum(changes.read(0), Pages.SIZE));
    changes.replace(CommitRecord.PAGE, commit.encode());
    writer.commit(changes, table.publish(commit, mapping), pages, free);
  }

  @Override
  public void close() {
    state = State.ENDED;
    ending.run();
  }

  /** Gives back the write lock and the hold on the store, once. */
  private record Ending(MapDbBlockStore store, long baseCommit, AtomicBoolean done) {
    boolean run() {
      if (done.getAndSet(true)) {
        return false;
      }
      try {
        SharedFile shared = store.shared();
        shared.writer().end(shared.commits().known().commit().number() != baseCommit);
      } finally {
        store.release();
      }
      return true;
    }
  }

  private StoreException notWritten(Exception cause) {
    return Failures.notWritten(shared.file().path(), cause);
  }

  private void requireOpen() {
    if (state != State.OPEN) {
      throw new IllegalStateException(
          state == State.ENDED ? "The transaction has ended" : "The transaction has failed");
    }
  }
}
