package org.pointlocation.internal.shooter.coloured;

import static org.pointlocation.internal.shooter.coloured.Branch.Field.CHUNK_INDEX;
import static org.pointlocation.internal.storage.block.BlockReader.NONE;
import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * Coloured union-split-find: a {@link ColouredList} in the order of its distinct keys. A key's leaf
 * is reached in O(1) blocks from a pointer near it, or else in O(log_B n) through a tree of the
 * chunks' fences. The list answers the coloured searches from there.
 *
 * <p>Invariants: the list's; a leaf's keys ascend from its fence to below the next; the tree holds
 * exactly the chunks after the first.
 */
public final class ColouredSet implements BlockStructure {
  /** The tree of chunks needs no colours, so all its keys have this one. */
  private static final Colours PLAIN = Colours.of(0);

  private final BlockReader blocks;
  private final int root;
  private final int shortcut;
  private final ColouredShape shape;
  private final ColouredList list;

  public ColouredSet(BlockReader blocks, int root, ColouredShape shape) {
    this(blocks, root, NONE, shape);
  }

  /** Opens a set with what its {@link #shortcut} was at some time. */
  public ColouredSet(BlockReader blocks, int root, int shortcut, ColouredShape shape) {
    this.blocks = blocks;
    this.root = root;
    this.shortcut = shortcut;
    this.shape = shape;
    this.list = new ColouredList(blocks, root, shape);
  }

  /** Finishes a list that was loaded in ascending order as a set, and returns its root. */
  public static int create(BlockWriter blocks, ListLoader loaded, ColouredShape shape) {
    int root = loaded.finish();
    ColouredSet set = new ColouredSet(blocks, root, shape);
    set.list.forEachChunk(
        chunk -> {
          if (chunk.block() != root) {
            set.indexChunk(chunk.key(0), chunk.block());
          }
        });
    return root;
  }

  /** The list, for searches. Updates go through the set. */
  public ColouredList list() {
    return list;
  }

  /**
   * The root of the tree of chunks, or 0 until there are two. It never changes afterwards, so an
   * owner that keeps it saves each search the reading of the set's root.
   */
  public int shortcut() {
    return shortcut != NONE ? shortcut : list.chunk(root).get(CHUNK_INDEX);
  }

  /** The leaf that holds a key, or would. */
  public Leaf leafOf(byte[] key) {
    Match<byte[]> later = shortcut() == NONE ? null : index().find(key, PLAIN, Direction.BACKWARD);
    Branch chunk = list.chunk(later == null ? root : later.value());
    return list.leaf(chunk.value(chunk.floor(key)));
  }

  /** The same, given a pointer to that leaf or to one shortly before it, or 0 for no pointer. */
  public Leaf leafOf(byte[] key, int pointer) {
    if (pointer == NONE) {
      return leafOf(key);
    }
    Leaf leaf = list.leaf(pointer);
    while (leaf.endsBefore(key)) {
      leaf = list.leaf(leaf.next());
    }
    return leaf;
  }

  /** Adds an element with a new key to that key's leaf. */
  public @Nullable Regrouping insert(Leaf leaf, Element element) {
    Regrouping split = list.insert(leaf, leaf.ceiling(element.key), element);
    if (split != null && split.chunk() != NONE) {
      indexChunk(split.chunkFence(), split.chunk());
    }
    return split;
  }

  public @Nullable Regrouping remove(Leaf leaf, int index) {
    Regrouping merge = list.remove(leaf, index);
    if (merge != null && merge.chunk() != NONE) {
      index().remove(merge.chunkFence(), PLAIN);
    }
    return merge;
  }

  private void indexChunk(byte[] fence, int chunk) {
    if (shortcut() == NONE) {
      Branch first = list.chunk(root);
      first.set(CHUNK_INDEX, ColouredTree.create(Blocks.writable(blocks)));
      first.write();
    }
    index().add(fence, PLAIN, chunk);
  }

  private ColouredTree index() {
    return new ColouredTree(blocks, shortcut(), shape.keyBytes(), shape.branchCapacity());
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    list.forEachBlock(action);
    if (shortcut() != NONE) {
      index().forEachBlock(action);
    }
  }

  @Override
  public void check() {
    list.check();
    require(shortcut() == list.chunk(root).get(CHUNK_INDEX), "the shortcut is the set's own");
    if (shortcut() != NONE) {
      index().check();
    }
    list.forEachLeaf(
        (fence, block) -> {
          Leaf leaf = leafOf(fence);
          require(leaf.block() == block, "a fence leads to its leaf");
          leaf.checkOrder();
          require(
              leaf.count() == 0
                  || (leaf.ceiling(fence) == 0 && !leaf.endsBefore(leaf.key(leaf.count() - 1))),
              "a leaf's keys lie between its fences");
        });
  }
}
