package org.pointlocation.internal.shooter.run;

import org.pointlocation.internal.planar.sweep.Node;

/** An edge on the sweep line while a run is written, with its place in an open block. */
final class Entry extends Node<Entry> {
  static final int NO_CHAIN = -1;

  @SuppressWarnings("NullAway.Init") // The block depends on the neighbours, found by entering.
  OpenBlock block;

  /** None until the events at its first x are over, and the block has taken it in. */
  int chain;

  /** The chain of an entry of the same block that ended where this one starts. */
  int predecessorChain;

  /** Begins a new edge's life in a block. */
  void arrive(OpenBlock home, int newPredecessorChain) {
    block = home;
    chain = NO_CHAIN;
    predecessorChain = newPredecessorChain;
  }
}
