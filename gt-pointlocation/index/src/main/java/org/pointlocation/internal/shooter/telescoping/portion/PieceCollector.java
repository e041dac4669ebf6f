package org.pointlocation.internal.shooter.telescoping.portion;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pointlocation.shooting.Segment;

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

  /** Replays a subtree from its leaves up, and returns the exits of its last leaf. */
  List<Link> gather(Subtree node, Map<Segment, Piece> live) {
    if (node instanceof Leaf leaf) {
      leaf.pieces().forEach(piece -> live.merge(piece.segment(), piece, PieceCollector::join));
      return leaf.exits();
    }
    Branch branch = (Branch) node;
    List<Link> exits = List.of();
    for (Subtree child : branch.children()) {
      exits = gather(store.peek(child), live);
    }
    for (Update update : branch.buffer()) {
      Segment segment = update.segment();
      if (update.inserts()) {
        live.merge(segment, new Piece(segment, update.units()), PieceCollector::join);
        continue;
      }
      Piece stored = Objects.requireNonNull(live.get(segment), "a pending deletion's segment");
      int left = stored.units() & ~update.units();
      if (left == 0) {
        live.remove(segment);
      } else {
        live.put(segment, stored.withUnits(left));
      }
    }
    return exits;
  }

  private static Piece join(Piece a, Piece b) {
    return (a.bridge() != null ? a : b).withUnits(a.units() | b.units());
  }
}
