package org.pointlocation.internal.shooter.telescoping.portion;

import java.util.List;
import java.util.function.Consumer;

/** Lists the pieces of a biased tree, from its leaves and its buffers, without flushing. */
final class PieceCollector {
  private final NodeStore store;

  PieceCollector(NodeStore store) {
    this.store = store;
  }

  /** Adds the pieces in a gap, whether or not their insertion or deletion is pending. */
  void collect(Subtree node, Gap gap, List<Piece> pieces) {
    if (node instanceof Leaf leaf) {
      for (Piece piece : leaf.pieces()) {
        if (gap.holds(piece.segment(), piece.units())) {
          pieces.add(piece);
        }
      }
      return;
    }
    Branch branch = (Branch) node;
    branch.childrenIn(gap).stream()
        .forEach(i -> collect(store.peek(branch.children().get(i)), gap, pieces));
    for (Update update : branch.buffer()) {
      if (update.inserts() && gap.holds(update.segment(), update.units())) {
        pieces.add(new Piece(update.segment(), update.units()));
      }
    }
  }

  /**
   * Reports the live pieces of a subtree, one leaf at a time.
   *
   * @param pending the updates in the buffers above that are meant for it, oldest first
   * @return the exits of its last leaf
   */
  List<Link> replay(Subtree node, List<Update> pending, Consumer<Piece> action) {
    if (node instanceof Leaf leaf) {
      // The leaf is a private copy, whose order no longer matters.
      for (Update update : pending) {
        if (update.inserts()) {
          leaf.pieces().add(new Piece(update.segment(), update.units()));
        } else {
          leaf.delete(update.segment(), update.units());
        }
      }
      leaf.pieces().forEach(action);
      return leaf.exits();
    }
    Branch branch = (Branch) node;
    List<List<Update>> routed = branch.routeWith(pending);
    List<Link> exits = List.of();
    for (int i = 0; i < routed.size(); i++) {
      exits = replay(store.peek(branch.children().get(i)), routed.get(i), action);
    }
    return exits;
  }
}
