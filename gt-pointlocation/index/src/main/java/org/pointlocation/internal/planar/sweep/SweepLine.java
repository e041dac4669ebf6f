package org.pointlocation.internal.planar.sweep;

import org.jspecify.annotations.Nullable;

/**
 * The edges under the sweep line, from bottom to top: a linked list, and a treap over a random
 * share of it.
 *
 * <p>An insertion takes expected logarithmic time, and constant time near a given node or the
 * previous change, which is where a boundary continues. A removal takes expected constant time.
 */
@SuppressWarnings("ReferenceEquality")
final class SweepLine<N extends Node<N>> {
  /** One node in this many is in the treap. The others come and go without a rotation. */
  private static final int TREAP_SPACING = 4;

  /** A short walk is cheaper than a search, and passes the other edges of a vertex. */
  private static final int NEAR_STEPS = 3;

  private @Nullable N root;
  private @Nullable N finger;
  private int random = 1;

  /** Inserts a node, which probably belongs beside {@code hint} if there is one. */
  void insert(N node, @Nullable N hint) {
    N near = hint != null ? hint : finger;
    node.lower = null;
    node.upper = null;
    if (near != null && !placeByWalk(node, near, NEAR_STEPS)) {
      placeByWalk(node, search(node, near), Integer.MAX_VALUE);
    }
    if (node.lower != null) {
      node.lower.upper = node;
    }
    if (node.upper != null) {
      node.upper.lower = node;
    }
    node.priority = nextPriority();
    node.onLine = true;
    if (isInTreap(node)) {
      addToTreap(node);
    }
    finger = node;
  }

  void remove(N node) {
    if (isInTreap(node)) {
      removeFromTreap(node);
    }
    if (node.lower != null) {
      node.lower.upper = node.upper;
    }
    if (node.upper != null) {
      node.upper.lower = node.lower;
    }
    node.onLine = false;
    finger = node.upper != null ? node.upper : node.lower;
  }

  /** Gives the node its neighbours, if they are within some steps of the start. */
  private boolean placeByWalk(N node, N start, int steps) {
    boolean downwards = node.edge.isBelow(start.edge);
    N at = start;
    for (int step = 0; step < steps; step++) {
      N next = downwards ? at.lower : at.upper;
      if (next == null || node.edge.isBelow(next.edge) != downwards) {
        node.lower = downwards ? next : at;
        node.upper = downwards ? at : next;
        return true;
      }
      at = next;
    }
    return false;
  }

  /** A node of the treap that is next to the new one, or {@code any} if the treap is empty. */
  private N search(N node, N any) {
    N last = any;
    for (N at = root; at != null; at = node.edge.isBelow(at.edge) ? at.left : at.right) {
      last = at;
    }
    return last;
  }

  private boolean isInTreap(N node) {
    return node.priority % TREAP_SPACING == 0;
  }

  private void addToTreap(N node) {
    N lower = node.lower;
    while (lower != null && !isInTreap(lower)) {
      lower = lower.lower;
    }
    node.left = null;
    node.right = null;
    N upper = lower == null ? root : lower.right;
    if (upper != null) {
      while (upper.left != null) {
        upper = upper.left;
      }
      upper.left = node;
    } else if (lower != null) {
      lower.right = node;
    } else {
      root = node;
    }
    node.parent = upper != null ? upper : lower;
    for (N parent = node.parent;
        parent != null && parent.priority < node.priority;
        parent = node.parent) {
      rotateUp(node, parent);
    }
  }

  private void removeFromTreap(N node) {
    while (node.left != null && node.right != null) {
      rotateUp(node.left.priority > node.right.priority ? node.left : node.right, node);
    }
    replace(node, node.left != null ? node.left : node.right);
  }

  private void rotateUp(N node, N parent) {
    replace(parent, node);
    N moved;
    if (parent.left == node) {
      moved = node.right;
      parent.left = moved;
      node.right = parent;
    } else {
      moved = node.left;
      parent.right = moved;
      node.left = parent;
    }
    parent.parent = node;
    if (moved != null) {
      moved.parent = parent;
    }
  }

  private void replace(N node, @Nullable N replacement) {
    N parent = node.parent;
    if (parent == null) {
      root = replacement;
    } else if (parent.left == node) {
      parent.left = replacement;
    } else {
      parent.right = replacement;
    }
    if (replacement != null) {
      replacement.parent = parent;
    }
  }

  /** Marsaglia's xorshift, from a fixed seed so that a sweep repeats exactly. */
  private int nextPriority() {
    random ^= random << 13;
    random ^= random >>> 17;
    random ^= random << 5;
    return random;
  }
}
