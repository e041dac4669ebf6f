package org.pointlocation.internal.shooter.telescoping.portion;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;
import org.pointlocation.shooting.Segment;

/**
 * Moves the nodes of one portion between blocks and the heap. A node that is opened gives up its
 * block, and saving hands those blocks to whatever nodes have taken its place. A change that
 * reaches very many leaves writes them as it goes, so that the heap need not hold a portion.
 */
final class NodeStore {
  private final BlockReader blocks;
  private final int slabs;
  private final double weightDivisor;
  private final BlockView view = new BlockView();
  private final Deque<Integer> spare = new ArrayDeque<>();

  /** The pieces in the leaves that have been kept since the last save. */
  private long kept;

  NodeStore(BlockReader blocks, int slabs, double weightDivisor) {
    this.blocks = blocks;
    this.slabs = slabs;
    this.weightDivisor = weightDivisor;
  }

  /** The leaf or branch in a block. */
  Subtree read(int block) {
    blocks.view(block, view);
    return Layout.isLeaf(view)
        ? NodeCodec.readLeaf(view, weightDivisor)
        : NodeCodec.readBranch(view);
  }

  /** The leaf or branch at the top of a subtree, only to be looked at. */
  Subtree peek(Subtree tree) {
    return tree instanceof Subtree.Stored stored ? read(stored.block()) : tree;
  }

  /** The leaf or branch at the top of a subtree, to be changed or dropped. */
  Subtree open(Subtree tree) {
    if (tree instanceof Subtree.Stored stored) {
      spare.push(stored.block());
    }
    return peek(tree);
  }

  /** A changed leaf: as it is while the heap holds few others, and else in a block. */
  Subtree keep(Leaf leaf) {
    kept += leaf.pieces().size();
    if (kept <= Scratch.heapLimit(blocks)) {
      return leaf;
    }
    @Nullable Segment[] routers = new Segment[slabs];
    for (int slab = 0; slab < slabs; slab++) {
      routers[slab] = leaf.router(slab);
    }
    return new Subtree.Stored(new Link(blockOf(leaf), leaf.weight()), true, routers);
  }

  /** Reports the blocks of a subtree without reading its leaves. */
  void forEachBlock(Subtree tree, IntConsumer action) {
    if (!tree.isLeaf() && peek(tree) instanceof Branch branch) {
      branch.children().forEach(child -> forEachBlock(child, action));
    }
    if (tree instanceof Subtree.Stored stored) {
      action.accept(stored.block());
    }
  }

  /** Writes the changed nodes below an opened root, and returns the root's own content. */
  ByteBuffer save(Subtree root) {
    ByteBuffer content = encode(root);
    kept = 0;
    while (!spare.isEmpty()) {
      Blocks.writable(blocks).free(spare.pop());
    }
    return content;
  }

  private ByteBuffer encode(Subtree node) {
    ByteBuffer content = blocks.newBuffer();
    if (node instanceof Leaf leaf) {
      NodeCodec.write(leaf, content);
    } else {
      NodeCodec.write((Branch) node, slabs, this::blockOf, content);
    }
    return content;
  }

  private int blockOf(Subtree tree) {
    if (tree instanceof Subtree.Stored stored) {
      return stored.block();
    }
    BlockWriter writer = Blocks.writable(blocks);
    int block = spare.isEmpty() ? writer.allocate() : spare.pop();
    writer.write(block, encode(tree));
    return block;
  }
}
