package org.pointlocation.internal.sweep;

import org.jspecify.annotations.Nullable;

/**
 * The edges under the sweep line, from bottom to top: a linked list, and a treap over it.
 *
 * <p>An insertion takes expected logarithmic time, and constant time next to the previous change,
 * which is where a boundary continues. A removal takes expected constant time.
 */
@SuppressWarnings("ReferenceEquality")
final class SweepLine<N extends Node<N>> {
  private @Nullable N root;
  private @Nullable N finger;
  private int random = 1;

  void insert(N node) {
    if (finger == null || !placeBeside(finger, node)) {
      placeBySearch(node);
    }
    N lower = node.lower;
    N upper = node.upper;
    if (lower != null) {
      lower.upper = node;
    }
    if (upper != null) {
      upper.lower = node;
    }
    // Of two neighbours, exactly one has no child on the side that faces the other.
    if (lower != null && lower.right == null) {
      lower.right = node;
      node.parent = lower;
    } else if (upper != null) {
      upper.left = node;
      node.parent = upper;
    } else {
      root = node;
    }
    node.priority = nextPriority();
    node.onLine = true;
    for (N parent = node.parent;
        parent != null && parent.priority < node.priority;
        parent = node.parent) {
      rotateUp(node, parent);
    }
    finger = node;
  }

  void remove(N node) {
    while (node.left != null && node.right != null) {
      rotateUp(node.left.priority > node.right.priority ? node.left : node.right, node);
    }
    replace(node, node.left != null ? node.left : node.right);
    if (node.lower != null) {
      node.lower.upper = node.upper;
    }
    if (node.upper != null) {
      node.upper.lower = node.lower;
    }
    node.onLine = false;
    finger = node.upper != null ? node.upper : node.lower;
  }

  private boolean placeBeside(N near, N node) {
    if (node.edge.isBelow(near.edge)) {
      node.upper = near;
      node.lower = near.lower;
      return node.lower == null || !node.edge.isBelow(node.lower.edge);
    }
    node.lower = near;
    node.upper = near.upper;
    return node.upper == null || node.edge.isBelow(node.upper.edge);
  }

  private void placeBySearch(N node) {
    node.lower = null;
    node.upper = null;
    for (N at = root; at != null; ) {
      if (node.edge.isBelow(at.edge)) {
        node.upper = at;
        at = at.left;
      } else {
        node.lower = at;
        at = at.right;
      }
    }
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
