package org.pointlocation.internal.shooter.horizontal;

import static org.pointlocation.internal.storage.block.BlockReader.NONE;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.pointlocation.internal.shooter.coloured.ColouredList.Position;
import org.pointlocation.internal.shooter.coloured.ColouredSet;
import org.pointlocation.internal.shooter.coloured.ColouredShape;
import org.pointlocation.internal.shooter.coloured.Colours;
import org.pointlocation.internal.shooter.coloured.Direction;
import org.pointlocation.internal.shooter.coloured.Leaf;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.shooting.Segment;

/** Reads the nodes, catalogs and buckets of one shooter. */
final class BaseTree {
  private final BlockReader blocks;
  private final int root;
  private final HorizontalShape shape;
  private final ColouredShape catalogs;

  BaseTree(BlockReader blocks, int root, HorizontalShape shape) {
    this.blocks = blocks;
    this.root = root;
    this.shape = shape;
    this.catalogs = shape.catalogs();
  }

  BlockReader blocks() {
    return blocks;
  }

  int root() {
    return root;
  }

  HorizontalShape shape() {
    return shape;
  }

  Node node(int block) {
    return new Node(blocks, block);
  }

  ColouredSet catalog(Node node) {
    return new ColouredSet(blocks, node.catalog(), node.shortcut(), catalogs);
  }

  /** A bucket, or a leaf of a catalog. */
  Leaf page(int block) {
    return Leaf.read(blocks, block, Keys.BYTES);
  }

  /** The colours below the fan-out are for spanning a child, and the others for bridges to it. */
  int bridgeColour(int child) {
    return shape.fanOut() + child;
  }

  /**
   * One step of fractional cascading: from a key's leaf in a node's catalog, a pointer to its leaf
   * in a child's, or 0 if the child has no bridges.
   */
  int cross(Node node, Leaf leaf, byte[] key, int child) {
    if (!node.isBridged(child)) {
      return NONE;
    }
    Colours bridges = Colours.of(bridgeColour(child));
    // The first leaf's fence is below every key, so there is always a bridge.
    Position bridge =
        Objects.requireNonNull(
            catalog(node).list().find(leaf, leaf.ceiling(key) - 1, bridges, Direction.BACKWARD));
    return Keys.leafOf(bridge.leaf().key(bridge.index()));
  }

  /**
   * The entries that one child may take before its parent is rebuilt. With a share of one over the
   * root of the fan-out, the tree grows to about twice its least height at worst.
   */
  int allowance(Node node) {
    long share = node.built() / (long) Math.sqrt(shape.fanOut());
    return Math.toIntExact(Math.max(shape.leafCapacity(), share));
  }

  boolean isOverdue(Node node) {
    int allowance = allowance(node);
    for (int child = 0; child < node.slabs().count(); child++) {
      if (node.taken(child) > allowance) {
        return true;
      }
    }
    return false;
  }

  /** Looks for a segment in its home. */
  boolean contains(Segment segment) {
    Entry entry = new Entry(segment, Role.HOME);
    byte[] key = Keys.of(segment);
    for (Node node = node(root); ; ) {
      int child = node.slabs().passage(entry);
      if (child == Slabs.NO_CHILD) {
        return catalog(node).leafOf(key).indexOf(key) >= 0;
      }
      if (node.childNode(child) == NONE) {
        return node.childBucket(child) != NONE && page(node.childBucket(child)).indexOf(key) >= 0;
      }
      node = node(node.childNode(child));
    }
  }

  /** Reports a page's entries, without its bridges. */
  static void forEachEntry(Leaf page, Consumer<Entry> action) {
    for (int index = 0; index < page.count(); index++) {
      if (page.mark(index) != Role.BRIDGE.code()) {
        action.accept(Entry.at(page, index));
      }
    }
  }

  /** Reports the entries of a node's catalog, and below it those that are in their home. */
  void forEachEntry(Node node, Consumer<Entry> action) {
    catalog(node).list().forEachLeaf((fence, leaf) -> forEachEntry(page(leaf), action));
    Consumer<Entry> homes =
        entry -> {
          if (entry.role() == Role.HOME) {
            action.accept(entry);
          }
        };
    for (int child = 0; child < node.slabs().count(); child++) {
      if (node.childNode(child) != NONE) {
        forEachEntry(node(node.childNode(child)), homes);
      } else if (node.childBucket(child) != NONE) {
        forEachEntry(page(node.childBucket(child)), homes);
      }
    }
  }

  /** Reports the blocks of a subtree, but for its top node's own. */
  void forEachBlockBelow(Node node, IntConsumer action) {
    catalog(node).forEachBlock(action);
    for (int child = 0; child < node.slabs().count(); child++) {
      if (node.childNode(child) != NONE) {
        action.accept(node.childNode(child));
        forEachBlockBelow(node(node.childNode(child)), action);
      } else if (node.childBucket(child) != NONE) {
        action.accept(node.childBucket(child));
      }
    }
  }
}
