package org.pointlocation.internal.layer.cell;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.cell.Node.Branch;
import org.pointlocation.internal.layer.cell.Node.Leaf;
import org.pointlocation.internal.layer.cell.Node.Stub;
import org.pointlocation.internal.planar.distance.Frontier;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;
import org.pointlocation.store.Boundary;

/**
 * Tells which faces hold a point, exactly, whatever their rings do: they may cross, overlap or be
 * invalid. Each ring is read by the even-odd rule. Opened on a snapshot, threads may share it.
 *
 * <p>It is a quadtree of {@link Cell}s. Invariants: the root surrounds every vertex; each leaf
 * holds exactly the edges that meet it; and at any point a ring's parity is the sum of its {@link
 * Tags} on the point's path and of {@link RingEdge#flips} over its edges in the leaf. So a ring
 * that covers a cell is one tag there, and nothing below.
 *
 * <p>Cost: a lookup reads one path, several levels to a block, and scans one leaf. An edit rewrites
 * the paths to the leaves that its edges meet, and never tests for conflicts. Space is linear,
 * since cells are not split for long edges. Many long edges side by side therefore make a long
 * leaf, which is why such parts belong on the sheet.
 *
 * <p>The root block holds the block of the root node, or 0 if there are no edges, as an int; and
 * then the root's cell as four doubles: min x, min y, max x, max y.
 */
public final class CellTree implements BlockStructure {
  private final BlockReader blocks;
  private final int root;
  private int topBlock;
  private Cell frame;

  public CellTree(BlockReader blocks, int root) {
    this.blocks = blocks;
    this.root = root;
    ByteBuffer in = blocks.read(root);
    topBlock = in.getInt();
    frame = new Cell(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
  }

  /** Makes an empty tree and returns its root block. */
  public static int create(BlockWriter blocks) {
    return blocks.add(blocks.newBuffer());
  }

  public boolean isEmpty() {
    return topBlock == BlockReader.NONE;
  }

  /** Reports the faces that hold a point under a rule, each once and in ascending order. */
  public void holders(double x, double y, Boundary rule, IntConsumer found) {
    holders(new CellLookup(), x, y, rule, found);
  }

  /** The same, with the caller's means. */
  public void holders(CellLookup lookup, double x, double y, Boundary rule, IntConsumer found) {
    if (!isEmpty() && frame.holds(x, y)) {
      lookup.descend(blocks, topBlock, x, y);
      lookup.report(rule, found);
    }
  }

  /** Leads a search to the edges, each with the owner that a function gives its face. */
  public void descend(Frontier frontier, IntUnaryOperator ownerOfFace) {
    if (!isEmpty()) {
      new CellDescent(blocks, frontier, ownerOfFace).open(topBlock, Layout.FIRST_NODE, frame);
    }
  }

  /**
   * Adds and removes edges, which must leave every ring closed. An edge may be in both lists. The
   * heap holds the two lists and one path, however large the tree.
   *
   * @param extent where later edges are expected, which shapes the root of an empty tree
   */
  public void edit(List<RingEdge> removed, List<RingEdge> added, Envelope extent) {
    if (removed.isEmpty() && added.isEmpty()) {
      return;
    }
    BlockWriter writer = Blocks.writable(blocks);
    NodeBlocks nodes = new NodeBlocks(blocks);
    CellUpdate update = new CellUpdate(writer);
    Envelope box = isEmpty() ? extent.copy() : new Envelope();
    for (RingEdge edge : added) {
      box.expandToInclude(edge.x1(), edge.y1());
      box.expandToInclude(edge.x2(), edge.y2());
    }
    Node top = nodes.read(top());
    if (isEmpty()) {
      frame = Cell.around(box);
    } else {
      writer.free(topBlock);
    }
    while (!box.isNull() && !frame.surrounds(box)) {
      top = grow(top, frame.quadrantToward(box), nodes);
    }
    CellUpdate.Edited edited = update.edit(top, frame, removed, added, Tags.NONE);
    if (edited.node() instanceof Branch branch && edited.flipped().length > 0) {
      update.retag(branch, new Tags().flip(edited.flipped(), Tags.EVERY_QUADRANT).toArray());
      nodes.pack(branch);
    }
    topBlock = edited.node().bytes() == 0 ? BlockReader.NONE : nodes.writeRoot(edited.node());
    ByteBuffer out = blocks.newBuffer().putInt(topBlock);
    out.putDouble(frame.minX()).putDouble(frame.minY());
    writer.write(root, out.putDouble(frame.maxX()).putDouble(frame.maxY()));
  }

  /** Starts to compare the tree with the rings that it should hold. */
  public CellAudit audit() {
    return new CellAudit(blocks, top(), frame);
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    action.accept(root);
    forEachBlock(new NodeBlocks(blocks), new Node[] {top()}, action);
  }

  /** Verifies the tree's shape. Its edges and tags take an {@link #audit}. */
  @Override
  public void check() {
    check(new NodeBlocks(blocks), top(), frame);
  }

  private Node top() {
    return isEmpty() ? Node.EMPTY : new Stub(topBlock, Layout.FIRST_NODE);
  }

  /** Doubles the root. No edge touches the old one's border, so the new quadrants are empty. */
  private Node grow(Node top, int quadrant, NodeBlocks nodes) {
    Branch parent =
        new Branch(
            (quadrant & Cell.RIGHT) != 0 ? frame.minX() : frame.maxX(),
            (quadrant & Cell.UPPER) != 0 ? frame.minY() : frame.maxY());
    parent.children[quadrant] = top;
    nodes.pack(parent);
    frame = frame.parent(quadrant);
    return parent;
  }

  private void forEachBlock(NodeBlocks nodes, Node[] siblings, IntConsumer action) {
    Set<Integer> shared = new HashSet<>();
    for (Node sibling : siblings) {
      Node node = nodes.read(sibling);
      if (node instanceof Branch branch) {
        branch.tags.forEachBlock(blocks, action);
        forEachBlock(nodes, branch.children, action);
      } else {
        ((Leaf) node).chains().forEachBlock(blocks, action);
      }
      if (sibling instanceof Stub stub && shared.add(stub.block())) {
        action.accept(stub.block());
      }
    }
  }

  private void check(NodeBlocks nodes, Node stored, Cell cell) {
    Node node = nodes.read(stored);
    if (node instanceof Branch branch) {
      require(cell.holds(branch.splitX, branch.splitY), "a cell is split within itself");
      long[] tags = branch.tags.tags(blocks);
      require(
          Arrays.equals(tags, new Tags().addAll(tags).toArray()),
          "a branch has at most one tag for a ring, in order");
      for (int quadrant = 0; quadrant < Cell.QUADRANTS; quadrant++) {
        check(
            nodes,
            branch.children[quadrant],
            cell.quadrant(quadrant, branch.splitX, branch.splitY));
      }
    } else {
      Body chains = ((Leaf) node).chains();
      chains.checkChains(blocks, cell);
      require(chains.edges(blocks).stream().allMatch(cell::meets), "a leaf's edges meet its cell");
    }
  }
}
