package org.pointlocation.internal.shooter.horizontal;

import org.jspecify.annotations.Nullable;

/**
 * A node of the base tree, with the way that led to it.
 *
 * @param block the node
 * @param parent its parent, or null for the root
 * @param index which child of its parent it is
 */
record Place(int block, @Nullable Place parent, int index) {
  static Place root(int block) {
    return new Place(block, null, 0);
  }

  Place child(int child, int node) {
    return new Place(node, this, child);
  }
}
