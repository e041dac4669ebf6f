package org.pointlocation.internal.shooter.coloured;

import java.util.ArrayList;
import java.util.List;
import org.pointlocation.internal.storage.block.BlockWriter;

/** Writes a new {@link ColouredList} from its first leaf to its last. */
public final class ListLoader {
  private final BlockWriter blocks;
  private final ColouredShape shape;
  private final List<Integer> chunks = new ArrayList<>();
  private Branch chunk;
  private Leaf leaf;
  private byte[] fence;

  public ListLoader(BlockWriter blocks, ColouredShape shape) {
    shape.requireFit(blocks.blockSize());
    this.blocks = blocks;
    this.shape = shape;
    this.chunk = Branch.allocate(blocks, shape.keyBytes());
    this.leaf = Leaf.allocate(blocks, shape.keyBytes());
    this.fence = new byte[shape.keyBytes()];
  }

  /** Appends a leaf with these elements: at least one, and at most the shape's capacity. */
  public void addLeaf(List<Element> elements) {
    if (leaf.count() > 0) {
      Leaf next = Leaf.allocate(blocks, shape.keyBytes());
      leaf.link(next.block(), elements.get(0).key);
      writeLeaf();
      fence = leaf.nextFence();
      leaf = next;
      if (chunk.count() == shape.branchCapacity()) {
        writeChunk();
        chunk = Branch.allocate(blocks, shape.keyBytes());
      }
    }
    elements.forEach(element -> leaf.insert(leaf.count(), element));
  }

  /** Completes the list, which may be empty, and returns its root. */
  public int finish() {
    writeLeaf();
    writeChunk();
    if (chunks.size() > 1) {
      new ChunkLabels(blocks, shape).labelAll(chunks);
    }
    return chunks.get(0);
  }

  private void writeLeaf() {
    leaf.setChunk(chunk.block());
    leaf.write();
    chunk.insertChild(chunk.count(), fence, leaf);
  }

  private void writeChunk() {
    chunk.write();
    chunks.add(chunk.block());
  }
}
