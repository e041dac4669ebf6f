package org.pointlocation.internal.run;

import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.sweep.Edge;
import org.pointlocation.internal.sweep.Node;

/** An edge on the sweep line while a run is written, with its place in an open block. */
final class Entry extends Node<Entry> {
  static final int UNNUMBERED = -1;

  OpenBlock block;

  /** Null until the events at its first x are over, and the block has taken it in. */
  OpenBlock.@Nullable Chain chain;

  /** An entry of the same block that ended where this one starts. */
  @Nullable Entry predecessor;

  /** Set when the first block that holds the edge is written. */
  int number = UNNUMBERED;

  int belowLabel;
  int aboveLabel;

  @SuppressWarnings("NullAway.Init") // The block depends on the neighbours, found by entering.
  Entry(Edge edge) {
    super(edge);
  }

  /** Whether the other edge goes on from this one's right endpoint, with no stretch left out. */
  boolean leadsTo(Edge next) {
    return edge.to() == edge.x2() && edge.x2() == next.x1() && edge.y2() == next.y1();
  }
}
