package org.pointlocation.internal.planar.sweep;

import org.jspecify.annotations.Nullable;

/**
 * An edge's place on a {@link SweepLine}. A sweep extends it with what it keeps per edge, and uses
 * it for another edge once it has passed this one's end.
 */
public class Node<N extends Node<N>> {
  public final Edge edge = new Edge();

  @Nullable N lower;
  @Nullable N upper;
  @Nullable N parent;
  @Nullable N left;
  @Nullable N right;
  int priority;
  boolean onLine;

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
}
