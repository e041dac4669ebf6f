package org.pointlocation.internal.shooter.horizontal;

import static org.pointlocation.internal.storage.block.BlockReader.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.shooter.coloured.ColouredList.Position;
import org.pointlocation.internal.shooter.coloured.Colours;
import org.pointlocation.internal.shooter.coloured.Direction;
import org.pointlocation.internal.shooter.coloured.Leaf;
import org.pointlocation.shooting.RayCursor;
import org.pointlocation.shooting.Segment;

/**
 * A ray on the right of its x. Each step is one search for the lowest key that the ray meets:
 *
 * <ol>
 *   <li>Scan the bucket at x, and in each catalog on the way to it the leaf where the ray starts.
 *   <li>In each catalog, scan the next leaf that has a segment spanning the child at x.
 *   <li>In each catalog, scan the leaf where the best hit so far belongs.
 * </ol>
 *
 * The first two steps miss only ends that did not win their leaf. If the answer is one, its leaf's
 * winner was not missed, so the best hit lies between the two and the last step finds that leaf.
 */
final class Ray implements RayCursor {
  private final BaseTree tree;
  private final double x;
  private final List<Node> path = new ArrayList<>();
  private byte @Nullable [] start;
  private byte @Nullable [] best;

  Ray(BaseTree tree, double x, double y) {
    this.tree = tree;
    this.x = x;
    this.start = Keys.before(y);
    for (int block = tree.root(); block != NONE; ) {
      Node node = tree.node(block);
      path.add(node);
      block = node.childNode(child(node));
    }
  }

  @Override
  public @Nullable Segment next() {
    byte[] hit = start == null ? null : search(start);
    start = hit == null ? null : Keys.after(hit);
    return hit == null ? null : Keys.segment(hit);
  }

  private byte @Nullable [] search(byte[] from) {
    best = null;
    Node last = path.get(path.size() - 1);
    if (last.childBucket(child(last)) != NONE) {
      scan(tree.page(last.childBucket(child(last))), from);
    }
    Cascade atStart = new Cascade(from);
    for (int depth = 0; depth < path.size(); depth++) {
      scan(atStart.leaf(depth), from);
    }
    for (int depth = 0; depth < path.size(); depth++) {
      Leaf leaf = atStart.leaf(depth);
      if (best == null || leaf.endsBefore(best)) {
        Node node = path.get(depth);
        Colours spanning = Colours.of(child(node));
        Position next =
            tree.catalog(node).list().find(leaf, leaf.count(), spanning, Direction.FORWARD);
        if (next != null) {
          scan(next.leaf(), from);
        }
      }
    }
    if (best != null) {
      Cascade atBest = new Cascade(best);
      // The root has no ends.
      for (int depth = 1; depth < path.size(); depth++) {
        if (atStart.leaf(depth).endsBefore(atBest.key)) {
          scan(atBest.leaf(depth), from);
        }
      }
    }
    return best;
  }

  private void scan(Leaf page, byte[] from) {
    for (int index = page.ceiling(from); index < page.count(); index++) {
      if (Keys.x1(page, index) <= x
          && x < Keys.x2(page, index)
          && page.mark(index) != Role.BRIDGE.code()) {
        byte[] hit = page.key(index);
        if (best == null || Arrays.compareUnsigned(hit, best) < 0) {
          best = hit;
        }
        return;
      }
    }
  }

  private int child(Node node) {
    return node.slabs().childAt(x);
  }

  /** One key's leaves along the path, each found when first needed, from the one above. */
  private final class Cascade {
    private final byte[] key;
    private final Leaf[] leaves = new Leaf[path.size()];

    Cascade(byte[] key) {
      this.key = key;
    }

    Leaf leaf(int depth) {
      if (leaves[depth] == null) {
        int pointer = NONE;
        if (depth > 0) {
          Node parent = path.get(depth - 1);
          if (parent.isBridged(child(parent))) {
            pointer = tree.cross(parent, leaf(depth - 1), key, child(parent));
          }
        }
        leaves[depth] = tree.catalog(path.get(depth)).leafOf(key, pointer);
      }
      return leaves[depth];
    }
  }
}
