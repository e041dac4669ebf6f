package org.pointlocation.internal.layer.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.layer.cell.Node.Branch;
import org.pointlocation.internal.layer.cell.Node.Leaf;
import org.pointlocation.internal.planar.polygon.Difference;
import org.pointlocation.internal.storage.block.BlockWriter;

/**
 * Sends removed and added edges down the tree. Parity is a sum over edges, so a removal flips the
 * same tags as an addition, and the rest of the ring need not be known. On the way back, leaves are
 * split and joined, tags that all four quadrants share move up, and subtrees are packed.
 */
final class CellUpdate {
  /** A leaf is split beyond one edge for so many bytes of a block: 85 edges in a file. */
  private static final int BLOCK_BYTES_PER_EDGE = 48;

  /**
   * A split sheds a cell's short edges and copies its long ones, so the short must outnumber the
   * long by this much. That keeps the copies few, and ends the splitting along coincident borders
   * and around a vertex of many edges. A few leaves' worth of long edges may instead outnumber the
   * short by as much, since copying so few costs little.
   */
  private static final int EDGE_RATIO = 4;

  /** Leaves are joined at this many times less than a split needs, so that neither follows soon. */
  private static final int JOIN_SLACK = 2;

  /** A subtree after the edit, and the rings that its parent must flip in all of its cell. */
  @SuppressWarnings("ArrayRecordComponent") // It is a pair of results, and never compared.
  record Edited(Node node, long[] flipped) {}

  private final BlockWriter blocks;
  private final NodeBlocks nodes;
  private final int leafEdges;

  CellUpdate(BlockWriter blocks) {
    this.blocks = blocks;
    this.nodes = new NodeBlocks(blocks);
    this.leafEdges = blocks.blockSize() / BLOCK_BYTES_PER_EDGE;
  }

  /**
   * Edits a subtree whose top is on the heap, by the edges that meet its cell.
   *
   * @param flipped the rings whose constant in this cell is changed by the edges that miss it
   */
  Edited edit(Node node, Cell cell, List<RingEdge> removed, List<RingEdge> added, long[] flipped) {
    return node instanceof Leaf leaf
        ? editLeaf(leaf, cell, removed, added, flipped)
        : editBranch((Branch) node, cell, removed, added, flipped);
  }

  /** Flips rings in a branch's quadrants. */
  void retag(Branch branch, long[] tags) {
    setTags(branch, new Tags().addAll(branch.tags.tags(blocks)).addAll(tags).toArray());
  }

  private void setTags(Branch branch, long[] tags) {
    branch.tags.forEachBlock(blocks, blocks::free);
    branch.tags = Body.ofTags(blocks, tags);
  }

  private Edited editLeaf(
      Leaf leaf, Cell cell, List<RingEdge> removed, List<RingEdge> added, long[] flipped) {
    List<RingEdge> edges = added;
    if (!leaf.chains().isEmpty()) {
      edges = leaf.chains().edges(blocks);
      edges.addAll(added);
      leaf.chains().forEachBlock(blocks, blocks::free);
    }
    int expected = edges.size() - removed.size();
    edges = Difference.without(edges, removed);
    if (edges.size() != expected) {
      throw new IllegalStateException("The cell tree lacks an edge of one of its rings");
    }
    if (isWorthSplitting(cell, edges, 1)) {
      return editBranch(
          new Branch(cell.middleX(), cell.middleY()), cell, List.of(), edges, flipped);
    }
    return new Edited(new Leaf(Body.ofEdges(blocks, edges, cell)), flipped);
  }

  private Edited editBranch(
      Branch branch, Cell cell, List<RingEdge> removed, List<RingEdge> added, long[] flipped) {
    Division division = new Division(cell, branch, flipped);
    List<List<RingEdge>> removals = division.deal(removed);
    List<List<RingEdge>> additions = division.deal(added);
    long[] constants = division.constants();
    Tags changes = new Tags();
    for (int quadrant = 0; quadrant < Cell.QUADRANTS; quadrant++) {
      long[] rings = Tags.rings(constants, 1 << quadrant);
      if (!removals.get(quadrant).isEmpty() || !additions.get(quadrant).isEmpty()) {
        Edited child =
            edit(
                nodes.take(branch, quadrant),
                division.quadrant(quadrant),
                removals.get(quadrant),
                additions.get(quadrant),
                rings);
        branch.children[quadrant] = child.node();
        rings = child.flipped();
      }
      changes.flip(rings, 1 << quadrant);
    }
    long[] shared = retagAndLift(branch, changes.toArray());
    Edited joined = removed.isEmpty() ? null : join(branch, cell, shared);
    if (joined != null) {
      return joined;
    }
    nodes.pack(branch);
    return new Edited(branch, shared);
  }

  /** Changes a branch's tags, and takes off and returns the rings that all quadrants then have. */
  private long[] retagAndLift(Branch branch, long[] changes) {
    if (changes.length == 0) {
      return Tags.NONE;
    }
    long[] tags = new Tags().addAll(branch.tags.tags(blocks)).addAll(changes).toArray();
    long[] shared = Tags.rings(tags, Tags.EVERY_QUADRANT);
    setTags(
        branch,
        shared.length == 0
            ? tags
            : new Tags().addAll(tags).flip(shared, Tags.EVERY_QUADRANT).toArray());
    return shared;
  }

  /** One leaf in place of a branch of four that no longer earns its keep, or else null. */
  private @Nullable Edited join(Branch branch, Cell cell, long[] flipped) {
    if (!Arrays.stream(branch.children).allMatch(nodes::isLeaf)) {
      return null;
    }
    Division division = new Division(cell, branch, Tags.NONE);
    List<RingEdge> edges = new ArrayList<>();
    for (int quadrant = 0; quadrant < Cell.QUADRANTS; quadrant++) {
      for (RingEdge edge : ((Leaf) nodes.read(branch.children[quadrant])).chains().edges(blocks)) {
        if (firstQuadrant(division, edge) == quadrant) {
          edges.add(edge);
        }
      }
    }
    if (isWorthSplitting(cell, edges, JOIN_SLACK)) {
      return null;
    }
    // Undoes a split: any one quadrant tells the cell's constants, and the last is never void.
    int last = 1 << (Cell.QUADRANTS - 1);
    division.deal(edges);
    long[] constants =
        Tags.xor(
            flipped,
            Tags.rings(branch.tags.tags(blocks), last),
            Tags.rings(division.constants(), last));
    branch.tags.forEachBlock(blocks, blocks::free);
    for (int quadrant = 0; quadrant < Cell.QUADRANTS; quadrant++) {
      ((Leaf) nodes.take(branch, quadrant)).chains().forEachBlock(blocks, blocks::free);
    }
    return new Edited(new Leaf(Body.ofEdges(blocks, edges, cell)), constants);
  }

  private static int firstQuadrant(Division division, RingEdge edge) {
    int quadrant = 0;
    while (!division.quadrant(quadrant).meets(edge)) {
      quadrant++;
    }
    return quadrant;
  }

  private boolean isWorthSplitting(Cell cell, List<RingEdge> edges, int slack) {
    if (edges.size() <= leafEdges / slack || !cell.isDivisible()) {
      return false;
    }
    long shortEdges = 0;
    for (RingEdge edge : edges) {
      shortEdges += cell.isShort(edge) ? 1 : 0;
    }
    long allowed =
        Math.min(shortEdges * EDGE_RATIO, shortEdges / EDGE_RATIO + (long) leafEdges * EDGE_RATIO);
    return edges.size() - shortEdges <= allowed * slack;
  }
}
