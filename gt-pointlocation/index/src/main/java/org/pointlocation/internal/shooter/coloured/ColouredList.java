package org.pointlocation.internal.shooter.coloured;

import static org.pointlocation.internal.storage.block.BlockReader.NONE;
import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;

/**
 * The list form of coloured union-split-find: from a place in a list, the nearest element with one
 * of some colours, in O(log log_B n) blocks and linear space. Keys are never compared.
 *
 * <p>Elements lie in linked {@link Leaf}s. Up to B leaves make a chunk, a coloured B-tree of two
 * levels, and {@link ChunkLabels} finds the nearest chunk with a colour. The root is the first
 * chunk, which a {@link ListLoader} makes. A leaf's <i>fence</i> is the key with which it began. A
 * leaf handed to an update must be freshly read.
 *
 * <p>Invariants: a chunk lists its leaves in order, each with its fence and exactly its colours;
 * each leaf knows its chunk, the next leaf and that leaf's fence; labels ascend along the list.
 */
public final class ColouredList implements BlockStructure {
  private final BlockReader blocks;
  private final int root;
  private final ColouredShape shape;
  private final ChunkLabels labels;

  /** An element's place. */
  public record Position(Leaf leaf, int index) {}

  public ColouredList(BlockReader blocks, int root, ColouredShape shape) {
    this.blocks = blocks;
    this.root = root;
    this.shape = shape;
    this.labels = new ChunkLabels(blocks, shape);
  }

  public Leaf leaf(int block) {
    return Leaf.read(blocks, block, shape.keyBytes());
  }

  /** The nearest element with one of the colours, from an index on, which may be just outside. */
  public @Nullable Position find(Leaf leaf, int from, Colours colours, Direction direction) {
    int index = leaf.find(from, colours, direction);
    if (index >= 0) {
      return new Position(leaf, index);
    }
    Colours wanted = labels.withoutSpare(colours);
    Branch chunk = chunk(leaf.chunk());
    int slot = chunk.find(chunk.indexOfChild(leaf) + direction.step(), wanted, direction);
    if (slot < 0) {
      chunk = labels.find(chunk, wanted, direction);
      if (chunk == null) {
        return null;
      }
      slot = chunk.findFirst(wanted, direction);
    }
    Leaf found = leaf(chunk.value(slot));
    return new Position(found, found.findFirst(wanted, direction));
  }

  /** Puts an element before the one at the index, and tells of the split if the leaf was full. */
  public @Nullable Regrouping insert(Leaf leaf, int index, Element element) {
    Colours before = leaf.union();
    leaf.insert(index, element);
    if (leaf.count() > shape.leafCapacity()) {
      return split(leaf);
    }
    write(leaf, before);
    return null;
  }

  /** Removes an element, and tells of the merge if that left the leaf too small. */
  public @Nullable Regrouping remove(Leaf leaf, int index) {
    Colours before = leaf.union();
    leaf.remove(index);
    Regrouping merge = leaf.count() <= shape.leafCapacity() / 4 ? mergeWithNeighbour(leaf) : null;
    if (merge == null) {
      write(leaf, before);
    }
    return merge;
  }

  private void write(Leaf leaf, Colours before) {
    if (leaf.union().equals(before)) {
      leaf.write();
    } else {
      Branch chunk = chunk(leaf.chunk());
      write(leaf, chunk, chunk.union());
    }
  }

  private void write(Leaf leaf, Branch chunk, Colours chunkBefore) {
    leaf.write();
    chunk.setColours(chunk.indexOfChild(leaf), leaf.union());
    labels.write(chunk, chunkBefore);
  }

  private Regrouping split(Leaf leaf) {
    Leaf upper = Leaf.allocate(blocks, shape.keyBytes());
    leaf.moveTail(leaf.count() / 2, upper);
    byte[] fence = upper.key(0);
    upper.setChunk(leaf.chunk());
    upper.link(leaf.next(), leaf.nextFence());
    upper.write();
    leaf.link(upper.block(), fence);
    leaf.write();

    Branch chunk = chunk(leaf.chunk());
    Colours before = chunk.union();
    int slot = chunk.indexOfChild(leaf);
    chunk.setColours(slot, leaf.union());
    chunk.insertChild(slot + 1, fence, upper);
    if (chunk.count() <= shape.branchCapacity()) {
      labels.write(chunk, before);
      return new Regrouping(leaf, upper.block(), fence, NONE, fence);
    }
    Branch added = Branch.allocate(blocks, shape.keyBytes());
    chunk.moveTail(chunk.count() / 2, added);
    for (int i = 0; i < added.count(); i++) {
      Leaf moved = leaf(added.value(i));
      moved.setChunk(added.block());
      moved.write();
    }
    added.write();
    labels.write(chunk, before);
    labels.addAfter(chunk, added.block());
    return new Regrouping(leaf, upper.block(), fence, added.block(), added.key(0));
  }

  /** Merges within the chunk, or for a chunk's only leaf into the chunk before. */
  private @Nullable Regrouping mergeWithNeighbour(Leaf leaf) {
    Branch chunk = chunk(leaf.chunk());
    int slot = chunk.indexOfChild(leaf);
    if (slot > 0) {
      Regrouping merge = merge(chunk, leaf(chunk.value(slot - 1)), chunk, leaf);
      if (merge != null) {
        return merge;
      }
    }
    if (slot + 1 < chunk.count()) {
      return merge(chunk, leaf, chunk, leaf(chunk.value(slot + 1)));
    }
    Branch previous = chunk.count() == 1 ? labels.neighbour(chunk, Direction.BACKWARD) : null;
    return previous == null
        ? null
        : merge(previous, leaf(previous.value(previous.count() - 1)), chunk, leaf);
  }

  /** Merges two leaves, unless both have elements and the result would soon split again. */
  private @Nullable Regrouping merge(Branch lowerChunk, Leaf lower, Branch upperChunk, Leaf upper) {
    if (Math.min(lower.count(), upper.count()) > 0
        && lower.count() + upper.count() > shape.leafCapacity() * 3 / 4) {
      return null;
    }
    byte[] fence = lower.nextFence();
    Colours before = lowerChunk.union();
    upper.moveTail(0, lower);
    lower.link(upper.next(), upper.nextFence());
    upper.free();
    int freedChunk = NONE;
    if (upperChunk.block() == lowerChunk.block()) {
      lowerChunk.remove(lowerChunk.indexOfChild(upper));
    } else {
      labels.remove(upperChunk);
      upperChunk.free();
      freedChunk = upperChunk.block();
    }
    write(lower, lowerChunk, before);
    return new Regrouping(lower, upper.block(), fence, freedChunk, fence);
  }

  /** Whether the list has more than one chunk. */
  public boolean spansChunks() {
    return labels.neighbour(chunk(root), Direction.FORWARD) != null;
  }

  /** Reports each leaf's fence and block in order, without reading the leaves. */
  public void forEachLeaf(ObjIntConsumer<byte[]> action) {
    forEachChunk(
        chunk -> {
          for (int slot = 0; slot < chunk.count(); slot++) {
            action.accept(chunk.key(slot), chunk.value(slot));
          }
        });
  }

  void forEachChunk(Consumer<Branch> action) {
    for (Branch chunk = chunk(root);
        chunk != null;
        chunk = labels.neighbour(chunk, Direction.FORWARD)) {
      action.accept(chunk);
    }
  }

  Branch chunk(int block) {
    return Branch.read(blocks, block, shape.keyBytes());
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    labels.forEachBlock(chunk(root), action);
    forEachChunk(chunk -> action.accept(chunk.block()));
    forEachLeaf((fence, leaf) -> action.accept(leaf));
  }

  @Override
  public void check() {
    Branch first = chunk(root);
    require(labels.neighbour(first, Direction.BACKWARD) == null, "the root is the first chunk");
    forEachChunk(
        chunk -> {
          labels.check(first, chunk);
          check(chunk);
        });
  }

  private void check(Branch chunk) {
    int count = chunk.count();
    require(count > 0 && count <= shape.branchCapacity(), "a chunk is within its capacity");
    for (int slot = 0; slot < count; slot++) {
      Leaf leaf = leaf(chunk.value(slot));
      require(leaf.count() <= shape.leafCapacity(), "a leaf is within its capacity");
      require(leaf.chunk() == chunk.block(), "a leaf knows its chunk");
      require(leaf.union().equals(chunk.colours(slot)), "a chunk has its leaves' colours");
      Branch holder = slot + 1 < count ? chunk : labels.neighbour(chunk, Direction.FORWARD);
      int next = (slot + 1) % count;
      require(
          holder == null
              ? leaf.next() == NONE
              : leaf.next() == holder.value(next)
                  && Arrays.equals(leaf.nextFence(), holder.key(next)),
          "a leaf knows the next one and its fence");
    }
  }
}
