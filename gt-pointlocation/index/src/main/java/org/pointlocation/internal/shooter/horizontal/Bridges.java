package org.pointlocation.internal.shooter.horizontal;

import static org.pointlocation.internal.storage.block.BlockReader.NONE;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.shooter.coloured.ColouredSet;
import org.pointlocation.internal.shooter.coloured.Element;
import org.pointlocation.internal.shooter.coloured.Leaf;
import org.pointlocation.internal.shooter.coloured.Regrouping;

/**
 * Keeps the bridges of fractional cascading, by which a search goes from its leaf in one catalog to
 * its leaf in a child's without searching that from the top.
 *
 * <p>Each leaf of the child's catalog (a group, in the paper) has one bridge in the parent's
 * catalog: an entry at the leaf's lowest possible key, its <i>fence</i>, whose colour names the
 * child. A catalog of one chunk has none, since that chunk leads to any leaf in one read. A bridge
 * may split or merge a leaf of the parent in turn, so a change touches the catalogs of ancestors,
 * and no others.
 */
final class Bridges {
  private final BaseTree tree;
  private final BiConsumer<Place, byte[]> regrouped;

  /** The listener gets a key of each leaf that a split or a merge has changed. */
  Bridges(BaseTree tree, BiConsumer<Place, byte[]> regrouped) {
    this.tree = tree;
    this.regrouped = regrouped;
  }

  /** Follows up an insertion into a node's catalog. */
  void afterInsertion(Place place, @Nullable Regrouping split) {
    if (split == null) {
      return;
    }
    regrouped.accept(place, split.lower().key(0));
    regrouped.accept(place, split.fence());
    Place parent = place.parent();
    if (parent != null && isBridged(parent, place)) {
      add(parent, place, split.fence(), split.upper());
    } else if (split.chunk() != NONE) {
      addAll(place);
    }
  }

  /** Follows up a removal from a node's catalog. */
  void afterRemoval(Place place, @Nullable Regrouping merge) {
    if (merge == null) {
      return;
    }
    regrouped.accept(place, merge.fence());
    Place parent = place.parent();
    if (parent != null && isBridged(parent, place)) {
      remove(parent, merge.fence(), merge.upper());
    }
  }

  /** Gives a node's catalog its bridges, unless it has them or is not to. */
  void addAll(Place place) {
    Place parent = place.parent();
    if (parent != null && tree.shape().cascading() && !isBridged(parent, place)) {
      setBridged(parent, place, true);
      catalog(place).list().forEachLeaf((fence, leaf) -> add(parent, place, fence, leaf));
    }
  }

  void removeAll(Place place) {
    Place parent = place.parent();
    if (parent != null && isBridged(parent, place)) {
      setBridged(parent, place, false);
      catalog(place).list().forEachLeaf((fence, leaf) -> remove(parent, fence, leaf));
    }
  }

  private void add(Place parent, Place child, byte[] fence, int leaf) {
    byte[] key = Keys.bridge(fence, leaf);
    int colour = tree.bridgeColour(child.index());
    Element bridge = new Element(key, colour, colour + 1, Role.BRIDGE.code());
    ColouredSet catalog = catalog(parent);
    afterInsertion(parent, catalog.insert(catalog.leafOf(key), bridge));
  }

  private void remove(Place parent, byte[] fence, int leaf) {
    byte[] key = Keys.bridge(fence, leaf);
    ColouredSet catalog = catalog(parent);
    Leaf holder = catalog.leafOf(key);
    afterRemoval(parent, catalog.remove(holder, holder.indexOf(key)));
  }

  private boolean isBridged(Place parent, Place child) {
    return tree.node(parent.block()).isBridged(child.index());
  }

  private void setBridged(Place parent, Place child, boolean bridged) {
    Node node = tree.node(parent.block());
    node.setBridged(child.index(), bridged);
    node.write();
  }

  private ColouredSet catalog(Place place) {
    return tree.catalog(tree.node(place.block()));
  }
}
