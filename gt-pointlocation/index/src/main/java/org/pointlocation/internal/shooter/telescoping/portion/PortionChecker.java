package org.pointlocation.internal.shooter.telescoping.portion;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.shooting.Segment;

/** Verifies one portion's biased tree, from its last leaf to its first. */
final class PortionChecker {
  private final NodeStore store;
  private final BiasedTree tree;
  private final PortionSizes limits;
  private final List<Link> ahead;
  private final List<Segment> bridges;

  /** For each slab, the lowest live segment in the leaves checked so far. */
  private final @Nullable Segment[] above;

  PortionChecker(
      NodeStore store, BiasedTree tree, PortionSizes limits, List<Link> ahead, Scratch scratch) {
    this.bridges = scratch.segments();
    this.store = store;
    this.tree = tree;
    this.limits = limits;
    this.ahead = ahead;
    this.above = new Segment[ahead.size()];
  }

  void check(BlockView root, double[] boundaries, Subtree top) {
    require(Layout.slabs(root) == ahead.size(), "a portion has its node's slabs");
    for (int i = 0; i < boundaries.length; i++) {
      double stored = root.getDouble(Layout.BOUNDARIES + i * Double.BYTES);
      require(stored == boundaries[i], "a portion has its node's boundaries");
    }
    require(root.getFloat(Layout.WEIGHT) == top.weight(), "a portion knows its weight");
    check(top, List.of(), top.weight());
    require(Segments.sortAndTellDistinct(bridges), "(iii) a segment is a bridge to one child");
  }

  /**
   * Checks a subtree.
   *
   * @param pending the updates above that are meant for it, oldest first
   * @param maxWeight the most that a branch may weigh at this depth
   */
  private void check(Subtree summary, List<Update> pending, double maxWeight) {
    Subtree node = store.peek(summary);
    require(node.isLeaf() == summary.isLeaf(), "a branch knows which children are leaves");
    require(node.weight() == summary.weight(), "a branch knows its children's weights");
    for (int slab = 0; slab < above.length; slab++) {
      require(Objects.equals(node.router(slab), summary.router(slab)), "routers are highest");
    }
    if (node instanceof Leaf leaf) {
      checkPending(leaf, pending);
      checkOrderAndLinks(leaf, pending);
      return;
    }
    Branch branch = (Branch) node;
    int degree = branch.children().size();
    require(degree >= 2 && degree <= tree.degree(), "a branch has 2 to b children");
    require(branch.weight() <= maxWeight, "depth is logarithmic in the ratio of weights");
    require(branch.buffer().size() <= limits.bufferSize(), "a buffer is within its size");
    List<List<Update>> routed = branch.routeWith(pending);
    for (int i = degree - 1; i >= 0; i--) {
      check(branch.children().get(i), routed.get(i), branch.weight() * tree.maxShare());
    }
  }

  private void checkPending(Leaf leaf, List<Update> pending) {
    Map<Segment, Integer> present = new HashMap<>();
    Map<Segment, Integer> pinned = new HashMap<>();
    for (Piece piece : leaf.pieces()) {
      present.merge(piece.segment(), piece.units(), (a, b) -> a | b);
      if (piece.bridge() != null) {
        pinned.put(piece.segment(), piece.units());
      }
    }
    for (int slab = 0; slab < above.length; slab++) {
      Segment router = leaf.router(slab);
      if (router != null) {
        pinned.merge(router, 1 << slab, (a, b) -> a | b);
      }
    }
    for (Update update : pending) {
      int units = present.getOrDefault(update.segment(), 0);
      require(
          (units & update.units()) == (update.inserts() ? 0 : update.units()),
          "a pending update lies on the path to its leaf");
      require(
          (pinned.getOrDefault(update.segment(), 0) & update.units()) == 0,
          "no router or bridge has an update pending");
      present.put(update.segment(), units ^ update.units());
    }
  }

  private void checkOrderAndLinks(Leaf leaf, List<Update> pending) {
    Set<Segment> dying = new HashSet<>();
    pending.forEach(update -> dying.add(update.segment()));
    int size = leaf.pieces().size();
    require(size >= 1 && size <= limits.leafSize(), "a leaf is within its size");
    List<Link> links = new ArrayList<>(leaf.exits());
    @Nullable Segment[] next = above.clone();
    for (int i = size - 1; i >= 0; i--) {
      Piece piece = leaf.pieces().get(i);
      require(piece.units() != 0, "a piece spans a slab");
      Piece.Bridge bridge = piece.bridge();
      if (bridge != null) {
        require(piece.spans(bridge.slab()), "a down-bridge spans its child");
        bridges.add(piece.segment());
        links.set(bridge.slab(), bridge.link());
        ahead.set(bridge.slab(), bridge.link());
      }
      for (int slab = 0; slab < above.length; slab++) {
        if (piece.spans(slab)) {
          Segment higher = next[slab];
          require(
              higher == null || Segments.compare(piece.segment(), higher) < 0,
              "the pieces of a slab ascend");
          require(links.get(slab).equals(ahead.get(slab)), "an exit repeats the next bridge");
          next[slab] = piece.segment();
          above[slab] = dying.contains(piece.segment()) ? above[slab] : piece.segment();
        }
      }
    }
  }
}
