package org.pointlocation.internal.layer.cell;

import static java.util.Objects.requireNonNull;
import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.List;
import java.util.function.IntFunction;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.cell.Node.Branch;
import org.pointlocation.internal.layer.cell.Node.Leaf;
import org.pointlocation.internal.storage.block.BlockReader;

/**
 * Verifies that a {@link CellTree} holds exactly some rings, given a batch at a time. It sends each
 * batch down the tree without changing it, and sums hashes of what it would store where. What is
 * stored must give the same sums.
 *
 * <p>Tags can say one thing in several ways, so what is hashed is their effect: the rings whose
 * constant in the first leaf of a quadrant differs from that in the first leaf of its parent.
 */
public final class CellAudit {

  private final BlockReader blocks;
  private final NodeBlocks nodes;
  private final Node top;
  private final Cell frame;
  private long edgeBalance;
  private long tagBalance;

  CellAudit(BlockReader blocks, Node top, Cell frame) {
    this.blocks = blocks;
    this.nodes = new NodeBlocks(blocks);
    this.top = nodes.read(top);
    this.frame = frame;
  }

  /** Takes all edges of some rings. */
  public void expect(List<RingEdge> edges) {
    for (RingEdge edge : edges) {
      require(
          frame.surrounds(new Envelope(edge.x1(), edge.x2(), edge.y1(), edge.y2())),
          "the cell tree's root surrounds every vertex");
    }
    toggle(expected(top, frame, edges, Tags.NONE), 0);
  }

  /**
   * Compares, once all rings have been given.
   *
   * @throws IllegalStateException naming the invariant that does not hold
   */
  public void finish() {
    toggle(stored(top, frame), 0);
    require(edgeBalance == 0, "each leaf of the cell tree holds exactly the edges that meet it");
    require(tagBalance == 0, "the cell tree's tags give each ring's parity");
  }

  /** Returns the rings whose constant should be 1 in the subtree's first leaf. */
  private long[] expected(Node node, Cell cell, List<RingEdge> edges, long[] odd) {
    if (edges.isEmpty() || nodes.isLeaf(node)) {
      edgeBalance += hash(edges, cell);
      return odd;
    }
    Branch branch = (Branch) nodes.read(node);
    Division division = new Division(cell, branch, odd);
    List<List<RingEdge>> shares = division.deal(edges);
    long[] constants = division.constants();
    return compareQuadrants(
        division,
        quadrant ->
            expected(
                branch.children[quadrant],
                division.quadrant(quadrant),
                shares.get(quadrant),
                Tags.rings(constants, 1 << quadrant)));
  }

  /** Returns the rings that the subtree's own tags flip in its first leaf. */
  private long[] stored(Node node, Cell cell) {
    Node read = nodes.read(node);
    if (!(read instanceof Branch branch)) {
      edgeBalance -= hash(((Leaf) read).chains().edges(blocks), cell);
      return Tags.NONE;
    }
    Division division = new Division(cell, branch, Tags.NONE);
    long[] tags = branch.tags.tags(blocks);
    return compareQuadrants(
        division,
        quadrant ->
            Tags.xor(
                Tags.rings(tags, 1 << quadrant),
                stored(branch.children[quadrant], division.quadrant(quadrant))));
  }

  /** Hashes how each quadrant's rings differ from the first one's, and returns those. */
  private long[] compareQuadrants(Division division, IntFunction<long[]> ringsOf) {
    long[] first = null;
    for (int quadrant = 0; quadrant < Cell.QUADRANTS; quadrant++) {
      if (!division.quadrant(quadrant).isVoid()) {
        long[] rings = ringsOf.apply(quadrant);
        first = first == null ? rings : first;
        toggle(Tags.xor(first, rings), hash(division.quadrant(quadrant)));
      }
    }
    return requireNonNull(first);
  }

  private void toggle(long[] rings, long place) {
    for (long ring : rings) {
      tagBalance ^= Fingerprint.of(Fingerprint.of(place, ring), 0);
    }
  }

  private static long hash(List<RingEdge> edges, Cell cell) {
    long place = hash(cell);
    long sum = 0;
    for (RingEdge edge : edges) {
      sum +=
          Fingerprint.of(
              Fingerprint.of(place, edge.ring()), edge.x1(), edge.y1(), edge.x2(), edge.y2());
    }
    return sum;
  }

  private static long hash(Cell cell) {
    return Fingerprint.of(1, cell.minX(), cell.minY(), cell.maxX(), cell.maxY());
  }
}
