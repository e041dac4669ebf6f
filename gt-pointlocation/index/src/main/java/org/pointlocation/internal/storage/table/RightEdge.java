package org.pointlocation.internal.storage.table;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * The last node of each level of a {@link LongTree}, held on the heap while keys are appended. A
 * node enters its parent when it is written, which is when it is full or the appending ends.
 */
final class RightEdge implements LongTree.Appender {
  private final BlockWriter blocks;
  private final int root;

  /** By level, from the leaf up. */
  private final List<OpenNode> edge = new ArrayList<>();

  private final ByteBuffer content;
  private final long sizeBefore;
  private long size;
  private boolean closed;

  /** A node, and the block that it came from, or NONE. */
  private record OpenNode(Node node, int block) {}

  RightEdge(BlockWriter blocks, int root) {
    this.blocks = blocks;
    this.root = root;
    this.content = blocks.newBuffer();
    BlockView view = new BlockView();
    blocks.view(root, view);
    sizeBefore = NodeFormat.treeSize(view);
    size = sizeBefore;
    int block = BlockReader.NONE;
    Node node = Node.decode(view);
    while (node.level() > 0) {
      edge.add(0, new OpenNode(node.slice(0, node.count() - 1), block));
      block = node.child(node.count() - 1);
      blocks.view(block, view);
      node = Node.decode(view);
    }
    edge.add(0, new OpenNode(node, block));
  }

  @Override
  public void append(long key, byte[] value) {
    if (closed) {
      throw new IllegalStateException("The appender is closed");
    }
    Node leaf = edge.get(0).node();
    if (leaf.count() > 0 && key <= leaf.key(leaf.count() - 1)) {
      throw new IllegalArgumentException(
          "Key " + key + " is not above the last, " + leaf.key(leaf.count() - 1));
    }
    boolean stub = value.length > Overflow.maxInlineBytes(blocks);
    byte[] stored = stub ? Overflow.write(blocks, value, List.of()) : value;
    withRoom(0, key, stored.length, stub).add(key, stored, stub);
    size++;
  }

  @Override
  public void close() {
    if (!closed && size != sizeBefore) {
      for (int level = 0; level < edge.size() - 1; level++) {
        flush(level);
      }
      TreeUpdate.writeRoot(blocks, root, edge.get(edge.size() - 1).node(), size);
    }
    closed = true;
  }

  private Node withRoom(int level, long key, int length, boolean stub) {
    if (level == edge.size()) {
      edge.add(new OpenNode(new Node(level), BlockReader.NONE));
    }
    Node node = edge.get(level).node();
    if (node.count() > 0 && node.weightWith(key, length, stub) > blocks.blockSize()) {
      flush(level);
    }
    return edge.get(level).node();
  }

  private void flush(int level) {
    OpenNode open = edge.get(level);
    int block = open.block() == BlockReader.NONE ? blocks.allocate() : open.block();
    blocks.write(block, NodeFormat.encode(open.node(), Blocks.zeroed(content)));
    long firstKey = open.node().key(0);
    edge.set(level, new OpenNode(open.node().clear(), BlockReader.NONE));
    withRoom(level + 1, firstKey, Integer.BYTES, false).addChild(firstKey, block);
  }
}
