package org.pointlocation.internal.shooter.telescoping.portion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.shooting.Segment;

/**
 * Builds a portion's biased (a,b)-tree, flushes its buffers, splits and joins it, and keeps it
 * biased.
 *
 * <p>A branch has at most b children. One that is not a leaf weighs at most {@link #maxShare} of
 * its parent, about 3/b, so a leaf of weight w in a tree of weight W has depth
 * O(log<sub>b</sub>(W/w)). A branch that breaks the rule is rebuilt over the same leaves. So a
 * split or a join may rewrite many branches, where the paper's takes O(log n), but it keeps the
 * leaves away from the cut.
 *
 * <p>A buffer is always flushed whole, and only while those above it are empty. Hence a leaf that
 * changes has received every update meant for it, deletions arrive before the insertions that cross
 * them, and no router or bridge has a deletion pending.
 */
final class BiasedTree {
  /** Leaves are cut this full, so that they take some insertions before they split. */
  private static final double LEAF_FILL = 0.8;

  /** How far a child may outgrow the share that a build allows it. */
  private static final double SHARE_SLACK = 1.5;

  /** Halvings that find a build's weight per child to a thousandth. */
  private static final int BISECTIONS = 10;

  /** A change to every leaf that holds a part of a gap. */
  record Visit(Gap gap, Consumer<Leaf> edit) {}

  private final NodeStore store;
  private final PortionSizes limits;
  private final int slabs;
  private final int degree;
  private final int leafRoom;

  BiasedTree(NodeStore store, PortionSizes limits, int blockSize, int slabs) {
    this.store = store;
    this.limits = limits;
    this.slabs = slabs;
    this.degree = limits.degree(blockSize, slabs);
    this.leafRoom = blockSize - Layout.bridge(slabs, 0, 0);
  }

  int degree() {
    return degree;
  }

  /** The largest part of a branch's weight that a child may have unless it is a leaf. */
  double maxShare() {
    return SHARE_SLACK / pairs();
  }

  /** Sends updates and a visit into a subtree, and returns the subtrees that replace it. */
  List<Subtree> push(Subtree tree, List<Update> updates, @Nullable Visit visit) {
    Subtree node = store.open(tree);
    if (node instanceof Leaf leaf) {
      leaf.apply(updates);
      if (visit != null) {
        visit.edit().accept(leaf);
      }
      return cut(leaf);
    }
    Branch branch = (Branch) node;
    updates.forEach(branch::receive);
    boolean mayWait =
        visit == null
            && branch.buffer().size() <= limits.bufferSize()
            && branch.buffer().stream().noneMatch(u -> u.kind() == Update.Kind.DELETE_NOW);
    return mayWait ? List.of(branch) : rebalance(adopt(flush(branch, visit)));
  }

  /** Cuts pieces that are in order into leaves, taking at most so many onto the heap at a time. */
  List<Subtree> cut(Contents ordered, int heapLimit) {
    Deque<List<Subtree>> stretches = new ArrayDeque<>();
    List<Link> exits = ordered.exits();
    int end = ordered.pieces().size();
    for (int parts = (end - 1) / heapLimit + 1; parts > 0; parts--) {
      int from = end - end / parts;
      List<Piece> pieces = new ArrayList<>(ordered.pieces().subList(from, end));
      Leaf stretch = new Leaf(pieces, new ArrayList<>(exits), limits.weightDivisor());
      exits = new Contents(pieces, exits).exitsAt(0);
      stretches.push(cut(stretch));
      end = from;
    }
    List<Subtree> leaves = new ArrayList<>();
    stretches.forEach(leaves::addAll);
    return leaves;
  }

  /** Cuts a run of pieces into leaves that fit their blocks. */
  List<Subtree> cut(Leaf run) {
    int size = run.pieces().size();
    long bytes = (long) size * Layout.PIECE_BYTES;
    for (Piece piece : run.pieces()) {
      bytes += piece.bridge() == null ? 0 : Layout.BRIDGE_BYTES;
    }
    double load = Math.max((double) bytes / leafRoom, (double) size / limits.leafSize());
    if (load <= 1) {
      return size == 0 ? List.of() : List.of(store.keep(run));
    }
    // From the top down, each slice taking its exits from the one above it.
    List<Subtree> leaves = new ArrayList<>();
    for (int parts = (int) Math.ceil(load / LEAF_FILL); parts > 0; parts--) {
      int from = size - size / parts;
      List<Subtree> slices = new ArrayList<>(cut(run.removeFrom(from)));
      Collections.reverse(slices);
      leaves.addAll(slices);
      size = from;
    }
    Collections.reverse(leaves);
    return leaves;
  }

  /**
   * Deals a tree's subtrees to the two sides of a segment that spans every slab. Only those that
   * may have pieces on both sides are opened.
   */
  void split(Subtree tree, Segment bridge, List<Subtree> below, List<Subtree> above) {
    boolean reachesAbove = false;
    boolean mayReachBelow = false;
    for (int slab = 0; slab < slabs; slab++) {
      Segment router = tree.router(slab);
      if (router != null) {
        reachesAbove |= Segments.compare(router, bridge) > 0;
        mayReachBelow |= !hasRouter(above, slab);
      }
    }
    if (!reachesAbove || !mayReachBelow) {
      (reachesAbove ? above : below).add(tree);
    } else if (tree.isLeaf()) {
      Leaf leaf = (Leaf) store.open(tree);
      above.addAll(cut(leaf.removeAbove(bridge)));
      below.addAll(cut(leaf));
    } else {
      childrenOf(tree).forEach(child -> split(child, bridge, below, above));
    }
  }

  /** A biased tree over one or more subtrees, of which only those too heavy are opened. */
  Subtree build(List<Subtree> subtrees) {
    List<Subtree> parts = subtrees.size() == 1 ? subtrees : openHeavy(subtrees);
    if (parts.size() == 1) {
      return parts.get(0);
    }
    float[] weights = new float[parts.size()];
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = parts.get(i).weight();
      total += weights[i];
    }
    // Any two neighbouring groups exceed the share together, so this one always gives few enough.
    double share = total / pairs();
    // The least share gives the least depth, but a few parts are better off in a few full groups.
    if (parts.size() > degree * pairs()) {
      double tooSmall = 0;
      for (int i = 0; i < BISECTIONS; i++) {
        double middle = (tooSmall + share) / 2;
        if (groupEnds(weights, middle).size() <= degree) {
          share = middle;
        } else {
          tooSmall = middle;
        }
      }
    }
    List<Subtree> children = new ArrayList<>();
    int from = 0;
    for (int end : groupEnds(weights, share)) {
      children.add(build(parts.subList(from, end)));
      from = end;
    }
    // Opening a subtree further down flushes it, which may have changed the weights.
    return rebalance(children).get(0);
  }

  /** Groups parts up to a weight, but no further than is needed to fit the rest in singly. */
  private List<Integer> groupEnds(float[] weights, double share) {
    List<Integer> ends = new ArrayList<>();
    int end = 0;
    while (end < weights.length) {
      double weight = weights[end++];
      while (weights.length - end >= Math.max(1, degree - ends.size())
          && weight + weights[end] <= share) {
        weight += weights[end++];
      }
      ends.add(end);
    }
    return ends;
  }

  /** The disjoint pairs among b + 1 children. */
  private int pairs() {
    return (degree + 1) / 2;
  }

  /** Empties a branch's buffer into its children, and returns what replaces each child. */
  private List<List<Subtree>> flush(Branch branch, @Nullable Visit visit) {
    List<List<Update>> routed = branch.route(branch.buffer());
    BitSet visited = visit == null ? new BitSet() : branch.childrenIn(visit.gap());
    List<List<Subtree>> replacements = new ArrayList<>();
    for (int i = 0; i < routed.size(); i++) {
      Subtree child = branch.children().get(i);
      boolean untouched = routed.get(i).isEmpty() && !visited.get(i);
      replacements.add(
          untouched ? List.of(child) : push(child, routed.get(i), visited.get(i) ? visit : null));
    }
    return replacements;
  }

  /** Takes the parts of split leaves as children while there is room, and one level down after. */
  private List<Subtree> adopt(List<List<Subtree>> replacements) {
    List<Subtree> children = new ArrayList<>();
    int room = degree - replacements.size();
    for (List<Subtree> parts : replacements) {
      if (parts.size() - 1 <= room) {
        room -= parts.size() - 1;
        children.addAll(parts);
      } else {
        children.add(build(parts));
      }
    }
    return children;
  }

  private List<Subtree> rebalance(List<Subtree> children) {
    if (children.size() <= 1) {
      return children;
    }
    double heaviest = Branch.weightOf(children) * maxShare();
    if (children.stream().allMatch(child -> child.isLeaf() || child.weight() <= heaviest)) {
      return List.of(new Branch(children, new ArrayList<>()));
    }
    List<Subtree> leaves = new ArrayList<>();
    drain(children, leaves);
    return List.of(build(leaves));
  }

  /** Flushes every buffer of some subtrees, and keeps only their leaves. */
  private void drain(List<Subtree> trees, List<Subtree> leaves) {
    for (Subtree tree : trees) {
      if (tree.isLeaf()) {
        leaves.add(tree);
      } else {
        drain(childrenOf(tree), leaves);
      }
    }
  }

  /** Replaces the branches that are too heavy to become children by their own children. */
  private List<Subtree> openHeavy(List<Subtree> subtrees) {
    double heaviest = Branch.weightOf(subtrees) * maxShare();
    List<Subtree> opened = new ArrayList<>();
    boolean changed = false;
    for (Subtree subtree : subtrees) {
      boolean heavy = !subtree.isLeaf() && subtree.weight() > heaviest;
      opened.addAll(heavy ? childrenOf(subtree) : List.of(subtree));
      changed |= heavy;
    }
    return changed ? openHeavy(opened) : opened;
  }

  /** Dissolves a branch, flushing its buffer. */
  private List<Subtree> childrenOf(Subtree branch) {
    return flush((Branch) store.open(branch), null).stream().flatMap(List::stream).toList();
  }

  private static boolean hasRouter(List<Subtree> subtrees, int slab) {
    return subtrees.stream().anyMatch(subtree -> subtree.router(slab) != null);
  }
}
