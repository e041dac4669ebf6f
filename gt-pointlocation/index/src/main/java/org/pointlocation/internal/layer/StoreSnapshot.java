package org.pointlocation.internal.layer;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Outline;
import org.pointlocation.store.StoreException;

/**
 * All layers as of one commit. Threads may share it. Its layers must not be used once it closes.
 */
public final class StoreSnapshot implements AutoCloseable {
  private final BlockStore store;
  private final SharedCommit commit;
  private final AtomicBoolean closed = new AtomicBoolean();

  /** Takes over a pin of the commit. */
  StoreSnapshot(BlockStore store, SharedCommit commit) {
    this.store = store;
    this.commit = commit;
  }

  /** The commit of a store's locator, on loan: it lasts as long as that, and must not be closed. */
  public static StoreSnapshot beneath(Locator locator) {
    if (locator instanceof LayerLocator own) {
      return own.lendSnapshot();
    }
    throw new IllegalArgumentException("The locator is not one that a store has opened");
  }

  static StoreException noSuchLayer(String name, Collection<String> names) {
    return new StoreException(
        "There is no layer '%s'; the store has %s"
            .formatted(name, names.isEmpty() ? "no layers" : String.join(", ", names)));
  }

  public long commit() {
    return commit.number();
  }

  /** Work on this snapshot's layers. */
  public interface Read<T, E extends Exception> {
    T run() throws E;
  }

  /**
   * Does work whose result reaches a user. It fails, in place of any result or exception, if the
   * commit's blocks may have been reused before the work ended.
   */
  public <T, E extends Exception> T read(Read<T, E> work) throws E {
    int[] mark = commit.startRead();
    try {
      commit.snapshot().requireIntact();
      return work.run();
    } finally {
      commit.endRead(mark);
    }
  }

  /** An outline from this snapshot's layers, with each call made a {@link #read}. */
  public Outline guarded(Outline outline) {
    return new Outline() {
      @Override
      public Kind kind() {
        open();
        return read(outline::kind);
      }

      @Override
      public @Nullable Stretch next() {
        open();
        return read(() -> Optional.ofNullable(outline.next())).orElse(null);
      }
    };
  }

  /** Fails if anything that has been read so far may have come from reused blocks. */
  public void requireIntact() {
    commit.endRead(commit.startRead());
  }

  /** The names, in the order in which the layers were made. */
  public List<String> layerNames() {
    return List.copyOf(open().entries().keySet());
  }

  public @Nullable Layer layer(String name) {
    return open().layer(name);
  }

  /** A locator, which holds the commit by itself: it and this snapshot must each be closed. */
  public Locator locator(String name) {
    Layer layer = layer(name);
    if (layer == null) {
      throw noSuchLayer(name, layerNames());
    }
    commit.pinAgain();
    return new LayerLocator(store, commit, layer);
  }

  /** A {@link #locator} for each name, or none at all if one fails to open. */
  public List<Locator> locators(List<String> names) {
    List<Locator> locators = new ArrayList<>();
    try {
      names.forEach(name -> locators.add(locator(name)));
    } catch (RuntimeException e) {
      locators.forEach(Locator::close);
      throw e;
    }
    return List.copyOf(locators);
  }

  /**
   * Verifies every layer, and that each allocated block belongs to exactly one structure.
   *
   * @throws IllegalStateException naming the first invariant that does not hold
   */
  public void check() {
    BitSet unowned = new BitSet();
    open().snapshot().forEachBlock(unowned::set);
    Catalog catalog = commit.catalog();
    if (catalog != null) {
      catalog.check();
      catalog.forEachBlock(
          block -> {
            require(unowned.get(block), "each block in use is allocated and has one owner");
            unowned.clear(block);
          });
    }
    require(
        unowned.isEmpty() || (catalog != null && !catalog.knowsAllBlocks()),
        "each allocated block has an owner");
  }

  /** Lets the commit's blocks be reused. It may be called more than once. */
  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      commit.unpin();
    }
  }

  private SharedCommit open() {
    if (closed.get()) {
      throw new IllegalStateException("The snapshot is closed");
    }
    return commit;
  }
}
