package org.pointlocation.internal.shooter.horizontal;

import static org.pointlocation.internal.storage.block.BlockReader.NONE;
import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import org.pointlocation.internal.shooter.coloured.ColouredSet;
import org.pointlocation.internal.shooter.coloured.Colours;
import org.pointlocation.internal.shooter.coloured.Leaf;
import org.pointlocation.shooting.Segment;

/**
 * Verifies a shooter's invariants in one pass. What a parent hands down and what its child holds
 * are compared by sums of 64-bit hashes, so that neither has to fit the heap.
 */
final class Checker {
  private final BaseTree tree;
  private long homes;

  private Checker(BaseTree tree) {
    this.tree = tree;
  }

  static void check(BaseTree tree, long size) {
    Checker checker = new Checker(tree);
    Node root = tree.node(tree.root());
    long received = checker.check(root, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    require(received == 0, "the root holds no ends or copies");
    require(checker.homes == size, "each segment has one home");
  }

  /** Checks a subtree, and returns the hash of what its top node got from its parent. */
  private long check(Node node, double start, double end) {
    Slabs slabs = node.slabs();
    int children = slabs.count();
    require(children <= tree.shape().fanOut(), "a node is within its fan-out");
    require(slabs.bound(0) == start && slabs.bound(children) == end, "a node fills its slab");
    require(!tree.isOverdue(node), "no child has outgrown its allowance");
    ColouredSet catalog = tree.catalog(node);
    catalog.check();
    Ledger ledger = new Ledger(slabs);
    catalog.list().forEachLeaf((fence, leaf) -> ledger.enter(tree.page(leaf)));
    for (int child = 0; child < children; child++) {
      require(slabs.bound(child) < slabs.bound(child + 1), "slabs ascend");
      require(ledger.handedDown[child] == checkChild(node, child), "a child holds its ends");
      require(ledger.bridges[child] == bridgesDue(node, child), "each leaf has its bridge");
    }
    return ledger.received;
  }

  private long checkChild(Node node, int child) {
    double start = node.slabs().bound(child);
    double end = node.slabs().bound(child + 1);
    if (node.childNode(child) != NONE) {
      return check(tree.node(node.childNode(child)), start, end);
    }
    if (node.childBucket(child) == NONE) {
      return 0;
    }
    Leaf bucket = tree.page(node.childBucket(child));
    require(
        bucket.count() > 0 && bucket.count() <= tree.shape().leafCapacity(),
        "a bucket is within its capacity");
    bucket.checkOrder();
    long received = 0;
    for (int index = 0; index < bucket.count(); index++) {
      received += receive(Entry.at(bucket, index), start, end);
    }
    return received;
  }

  private long bridgesDue(Node node, int child) {
    if (node.childNode(child) == NONE) {
      require(!node.isBridged(child), "a bucket has no bridges");
      return 0;
    }
    ColouredSet catalog = tree.catalog(tree.node(node.childNode(child)));
    if (!node.isBridged(child)) {
      require(
          !tree.shape().cascading() || !catalog.list().spansChunks(), "a long catalog has bridges");
      return 0;
    }
    long[] sum = {0};
    catalog
        .list()
        .forEachLeaf((fence, leaf) -> sum[0] += hash(Keys.bridge(fence, leaf), Role.BRIDGE));
    return sum[0];
  }

  /** Counts an entry in its home, or returns the hash of one that came from the parent. */
  private long receive(Entry entry, double start, double end) {
    Segment segment = entry.segment();
    if (entry.role() != Role.HOME) {
      return hash(Keys.of(segment), entry.role().isEnd() ? Role.END : entry.role());
    }
    require(
        start <= segment.x1()
            && segment.x2() <= end
            && (start < segment.x1() || segment.x2() < end),
        "a segment lies within its home without spanning it");
    homes++;
    return 0;
  }

  private static long hash(byte[] key, Role role) {
    long hash = role.code();
    for (ByteBuffer words = ByteBuffer.wrap(key); words.hasRemaining(); ) {
      hash = new SplittableRandom(hash ^ words.getLong()).nextLong();
    }
    return hash;
  }

  /** What one catalog got from above, and owes to each child. */
  private final class Ledger {
    private final Slabs slabs;
    private final long[] handedDown;
    private final long[] bridges;
    private long received;

    Ledger(Slabs slabs) {
      this.slabs = slabs;
      this.handedDown = new long[slabs.count()];
      this.bridges = new long[slabs.count()];
    }

    void enter(Leaf leaf) {
      Election election = Election.in(leaf, slabs);
      for (int index = 0; index < leaf.count(); index++) {
        Role role = Role.of(leaf.mark(index));
        require(!role.isEnd() || role == election.roleOf(index), "the farthest ends win");
        if (role == Role.BRIDGE) {
          bridges[bridgedChild(leaf.colours(index))] += hash(leaf.key(index), role);
        } else {
          enter(Entry.at(leaf, index), leaf.colours(index));
        }
      }
    }

    private void enter(Entry entry, Colours colours) {
      Segment segment = entry.segment();
      require(
          colours.equals(
              Colours.interval(slabs.firstSpanned(segment), slabs.endOfSpanned(segment))),
          "an entry has the colours of the children that it spans");
      require(slabs.passage(entry) == Slabs.NO_CHILD, "a home is as low as can be");
      received += receive(entry, slabs.bound(0), slabs.bound(slabs.count()));
      Role below = entry.role().below();
      if (below != null) {
        for (int child : slabs.childrenWithEnds(segment)) {
          handedDown[child] += hash(Keys.of(segment), below);
        }
      }
    }

    private int bridgedChild(Colours colours) {
      int child = 0;
      while (child < slabs.count() && !colours.equals(Colours.of(tree.bridgeColour(child)))) {
        child++;
      }
      require(child < slabs.count(), "a bridge has the colour of one child");
      return child;
    }
  }
}
