package org.pointlocation.internal.sweep;

import org.jspecify.annotations.Nullable;

/** An edge's place on a {@link SweepLine}. A sweep extends it with what it keeps per edge. */
public class Node<N extends Node<N>> {
  public final Edge edge;

  @Nullable N lower;
  @Nullable N upper;
  @Nullable N parent;
  @Nullable N left;
  @Nullable N right;
  int priority;
  boolean onLine;

  protected Node(Edge edge) {
    this.edge = edge;
  }

  /** The neighbour below. */
  public final @Nullable N lower() {
    return lower;
  }

  /** The neighbour above. */
  public final @Nullable N upper() {
    return upper;
  }

  public final boolean isOnLine() {
    return onLine;
  }

  /** Lets go of other nodes, or a node kept for long would keep all later ones on the heap. */
  final void unlink() {
    lower = null;
    upper = null;
    parent = null;
    left = null;
    right = null;
  }
}
