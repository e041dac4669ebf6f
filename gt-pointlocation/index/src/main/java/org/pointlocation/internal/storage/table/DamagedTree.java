package org.pointlocation.internal.storage.table;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.UnreadableBlock;

/**
 * What is left of a {@link LongTree} some of whose blocks cannot be read: its leaves, and a
 * <em>gap</em> for the keys below each bad node. Leaves that are found elsewhere can be adopted
 * into the gaps. The tree is then read through new inner nodes on the heap, at about 100 bytes a
 * leaf. Asking it for a key that is still in a gap fails with the bad node's {@link
 * UnreadableBlock}.
 */
public final class DamagedTree {
  /** The root of the tree in the blocks of {@link #over} and {@link #alone}. */
  public static final int ROOT = -1;

  /** A block, and the closed range of keys that it is responsible for. */
  public record Span(int block, long least, long greatest) {}

  private final BlockReader blocks;
  private final NavigableMap<Long, Span> leaves = new TreeMap<>();
  private final NavigableMap<Long, Span> gaps = new TreeMap<>();

  /** Walks a tree from its root, which may itself be unreadable. */
  public DamagedTree(BlockReader blocks, int root) {
    this.blocks = blocks;
    walk(new Span(root, Long.MIN_VALUE, Long.MAX_VALUE), Integer.MAX_VALUE);
  }

  private void walk(Span span, int parentLevel) {
    Node node = decode(blocks, span.block());
    if (node == null || node.level() >= parentLevel) {
      gaps.put(span.least(), span);
    } else if (node.level() == 0) {
      leaves.put(span.least(), span);
    } else {
      for (int index = 0; index < node.count(); index++) {
        long greatest = index + 1 < node.count() ? node.key(index + 1) - 1 : span.greatest();
        walk(new Span(node.child(index), node.key(index), greatest), node.level());
      }
    }
  }

  private static @Nullable Node decode(BlockReader blocks, int block) {
    try {
      BlockView view = view(blocks, block);
      int end = NodeFormat.valueOffset(view, NodeFormat.count(view));
      return end >= 0 && end <= blocks.blockSize() ? Node.decode(view) : null;
    } catch (UnreadableBlock | IndexOutOfBoundsException | NegativeArraySizeException noNode) {
      return null;
    }
  }

  private static BlockView view(BlockReader blocks, int block) {
    BlockView view = new BlockView();
    blocks.view(block, view);
    return view;
  }

  /** Any block with its first and last key, if it is exactly what a leaf with keys encodes to. */
  public static @Nullable Span asLeaf(BlockReader blocks, int block) {
    Node node = decode(blocks, block);
    if (node == null
        || node.level() > 0
        || node.count() == 0
        || node.weight() > blocks.blockSize()) {
      return null;
    }
    ByteBuffer again = NodeFormat.encode(node, blocks.newBuffer());
    NodeFormat.putTreeSize(again, NodeFormat.treeSize(view(blocks, block)));
    return again.equals(blocks.read(block))
        ? new Span(block, node.key(0), node.key(node.count() - 1))
        : null;
  }

  /** Blocks in which a leaf is a whole tree, so that it can be read and checked as one. */
  public static BlockReader alone(BlockReader blocks, Span leaf) {
    ByteBuffer root = blocks.copy(leaf.block());
    NodeFormat.putTreeSize(root, NodeFormat.count(view(blocks, leaf.block())));
    return new Overlay(blocks, List.of(root));
  }

  /** Whether the walk met no bad node. */
  public boolean isWhole() {
    return gaps.isEmpty();
  }

  /** Whether no key can be missing: the tree is whole, or its only leaf is a root. */
  public boolean hasAllKeys() {
    return isWhole()
        || (leaves.size() == 1
            && new LongTree(blocks, leaves.firstEntry().getValue().block()).size() > 0);
  }

  /** The blocks of the leaves. */
  public IntStream leafBlocks() {
    return leaves.values().stream().mapToInt(Span::block);
  }

  /** Whether all keys of a leaf lie in one gap. */
  public boolean lacks(Span leaf) {
    Map.Entry<Long, Span> gap = gaps.floorEntry(leaf.least());
    return gap != null && leaf.greatest() <= gap.getValue().greatest();
  }

  /**
   * Takes in leaves that it {@link #lacks}, but for those whose ranges overlap, since at most one
   * of such can be its own. Returns those that it took.
   */
  public List<Span> adopt(List<Span> candidates) {
    List<Span> sorted = candidates.stream().sorted(Comparator.comparingLong(Span::least)).toList();
    List<Span> adopted = new ArrayList<>();
    long reach = Long.MIN_VALUE;
    for (int index = 0; index < sorted.size(); index++) {
      Span leaf = sorted.get(index);
      boolean last = index + 1 == sorted.size();
      if (leaf.least() > reach && (last || leaf.greatest() < sorted.get(index + 1).least())) {
        leaves.put(leaf.least(), leaf);
        adopted.add(leaf);
      }
      reach = Math.max(reach, leaf.greatest());
    }
    return adopted;
  }

  /** The keys of all leaves, ascending. */
  public LongStream keys() {
    return leaves.values().stream()
        .flatMapToLong(
            leaf -> {
              BlockView view = view(blocks, leaf.block());
              return IntStream.range(0, NodeFormat.count(view))
                  .mapToLong(index -> NodeFormat.key(view, index));
            });
  }

  /** The blocks of a reader of the same file, with this tree's new inner nodes added. */
  public BlockReader over(BlockReader reader) {
    NavigableMap<Long, Integer> routes = new TreeMap<>();
    gaps.forEach((least, gap) -> routes.put(least, gap.block()));
    for (Span leaf : leaves.values()) {
      routes.put(leaf.least(), leaf.block());
      Map.Entry<Long, Span> gap = gaps.floorEntry(leaf.greatest());
      if (gap != null && leaf.greatest() < gap.getValue().greatest()) {
        routes.put(leaf.greatest() + 1, gap.getValue().block());
      }
    }
    Node top = new Node(1);
    for (Map.Entry<Long, Integer> route : routes.entrySet()) {
      top.addChild(route.getKey(), route.getValue());
    }
    List<ByteBuffer> nodes = new ArrayList<>(List.of(reader.newBuffer()));
    while (top.weight() > reader.blockSize()) {
      Node parent = new Node(top.level() + 1);
      for (Node piece : top.cut(reader.blockSize(), /* ascending= */ true)) {
        parent.addChild(piece.key(0), ROOT - nodes.size());
        nodes.add(NodeFormat.encode(piece, reader.newBuffer()));
      }
      top = parent;
    }
    NodeFormat.encode(top, nodes.get(0));
    return new Overlay(reader, nodes);
  }

  /** A file's blocks, and further ones on the heap with the numbers from {@link #ROOT} down. */
  private record Overlay(BlockReader file, List<ByteBuffer> added) implements BlockReader {
    @Override
    public int blockSize() {
      return file.blockSize();
    }

    @Override
    public void view(int block, BlockView view) {
      if (block <= ROOT) {
        view.show(added.get(ROOT - block), 0);
      } else {
        file.view(block, view);
      }
    }
  }
}
