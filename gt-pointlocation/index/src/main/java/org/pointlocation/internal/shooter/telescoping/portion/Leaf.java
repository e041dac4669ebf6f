package org.pointlocation.internal.shooter.telescoping.portion;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.shooting.Segment;

/**
 * A leaf of a biased tree: consecutive pieces of a catalog. Those that span a slab ascend.
 *
 * <p>A piece leads, in each slab that it spans, to the link of the next bridge of that slab. If
 * that bridge is in a later leaf, the leaf's <i>exit</i> for the slab repeats its link. So the leaf
 * that holds a hit also says where the search goes on, which is the job of the paper's lists V.
 * That takes 8 bytes a slab and no read, where a coloured list with the same fan-out and spacing
 * reads 1.4 blocks, and 4 at worst. In return a new bridge rewrites the leaves of its gap.
 *
 * <p>Every piece is weighted, as in Section 3, and not only bridges, as in Section 5. A search then
 * ends in the leaf of its hit, with no second stage.
 */
final class Leaf extends Subtree {
  private final List<Piece> pieces;
  private final List<Link> exits;
  private final double weightDivisor;

  /** Computed when first asked for, and NaN again after a change. */
  private float weight = Float.NaN;

  /** Takes over two lists that can be changed. */
  Leaf(List<Piece> pieces, List<Link> exits, double weightDivisor) {
    this.pieces = pieces;
    this.exits = exits;
    this.weightDivisor = weightDivisor;
  }

  List<Piece> pieces() {
    return pieces;
  }

  List<Link> exits() {
    return exits;
  }

  /** Takes away the pieces from a position on, as a leaf of their own. */
  Leaf removeFrom(int position) {
    List<Piece> tail = pieces.subList(position, pieces.size());
    Leaf upper = new Leaf(new ArrayList<>(tail), new ArrayList<>(exits), weightDivisor);
    Collections.copy(exits, new Contents(pieces, exits).exitsAt(position));
    tail.clear();
    weight = Float.NaN;
    return upper;
  }

  /** Takes away the pieces above a segment that spans every slab, as a leaf of their own. */
  Leaf removeAbove(Segment cut) {
    // Pieces on opposite sides may be interleaved, but no slab's order changes by parting them.
    pieces.sort(Comparator.comparing(piece -> Segments.compare(piece.segment(), cut) > 0));
    int position = pieces.size();
    while (position > 0 && Segments.compare(pieces.get(position - 1).segment(), cut) > 0) {
      position--;
    }
    return removeFrom(position);
  }

  @Override
  float weight() {
    if (Float.isNaN(weight)) {
      weight = weigh();
    }
    return weight;
  }

  /** Section 3: each piece weighs 1, plus 1/d of every child portion that it leads to. */
  private float weigh() {
    float[] ahead = new float[exits.size()];
    for (int slab = 0; slab < ahead.length; slab++) {
      ahead[slab] = exits.get(slab).weight();
    }
    double inherited = 0;
    for (int i = pieces.size() - 1; i >= 0; i--) {
      Piece piece = pieces.get(i);
      Piece.Bridge bridge = piece.bridge();
      if (bridge != null) {
        ahead[bridge.slab()] = bridge.link().weight();
      }
      for (int units = piece.units(); units != 0; units &= units - 1) {
        inherited += ahead[Integer.numberOfTrailingZeros(units)];
      }
    }
    return (float) (pieces.size() + inherited / weightDivisor);
  }

  @Override
  @Nullable Segment router(int slab) {
    int last = previous(slab, pieces.size());
    return last < 0 ? null : pieces.get(last).segment();
  }

  @Override
  boolean isLeaf() {
    return true;
  }

  /** Applies the deletions first, since a new segment may cross a deleted one. */
  void apply(List<Update> updates) {
    weight = Float.NaN;
    for (Update update : updates) {
      if (!update.inserts()) {
        delete(update.segment(), update.units());
      }
    }
    for (Update update : updates) {
      if (update.inserts()) {
        insert(update.segment(), update.units());
      }
    }
  }

  /** Makes this leaf's part of a gap lead to a link, and the gap's ceiling its only bridge. */
  void relink(Gap gap, Link link) {
    weight = Float.NaN;
    int slab = gap.slab();
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      if (piece.spans(slab)
          && piece.segment().equals(gap.ceiling())
          && !Segments.isSky(gap.ceiling())) {
        pieces.set(i, piece.withBridge(new Piece.Bridge(slab, link)));
        return;
      }
      if (piece.bridges(slab) && gap.startsBelow(piece.segment())) {
        pieces.set(i, piece.withBridge(null));
      }
    }
    exits.set(slab, link);
  }

  /** Removes some units of a segment, from however many pieces. */
  void delete(Segment segment, int units) {
    weight = Float.NaN;
    int left = units;
    for (int i = pieces.size() - 1; i >= 0 && left != 0; i--) {
      Piece piece = pieces.get(i);
      if (Segments.same(piece.segment(), segment)) {
        left &= ~piece.units();
        if ((piece.units() & ~units) == 0) {
          pieces.remove(i);
        } else {
          pieces.set(i, piece.withUnits(piece.units() & ~units));
        }
      }
    }
    require(left == 0, "a deletion reaches the leaf of its segment");
  }

  /**
   * Section 4: each unit segment may go anywhere between its neighbours in its own slab, so no
   * other piece has to move. Units whose ranges of positions overlap stay together as one piece.
   */
  private void insert(Segment segment, int units) {
    int[] earliest = new int[exits.size()];
    int[] latest = new int[exits.size()];
    for (int rest = units; rest != 0; rest &= rest - 1) {
      int slab = Integer.numberOfTrailingZeros(rest);
      earliest[slab] = afterPredecessor(slab, segment);
      latest[slab] = earliest[slab];
      while (latest[slab] < pieces.size() && !pieces.get(latest[slab]).spans(slab)) {
        latest[slab]++;
      }
    }
    // Positions are taken from the top down, so that those below stay valid.
    for (int unplaced = units; unplaced != 0; ) {
      int position = 0;
      for (int rest = unplaced; rest != 0; rest &= rest - 1) {
        position = Math.max(position, earliest[Integer.numberOfTrailingZeros(rest)]);
      }
      int together = 0;
      for (int rest = unplaced; rest != 0; rest &= rest - 1) {
        if (latest[Integer.numberOfTrailingZeros(rest)] >= position) {
          together |= Integer.lowestOneBit(rest);
        }
      }
      pieces.add(position, new Piece(segment, together));
      unplaced &= ~together;
    }
  }

  /** The position just after the last piece of a slab that is below the segment. */
  private int afterPredecessor(int slab, Segment segment) {
    int found = 0;
    int from = 0;
    int to = pieces.size();
    while (from < to) {
      int middle = (from + to) >>> 1;
      int tried = previous(slab, middle + 1);
      if (tried < from) {
        from = middle + 1;
      } else if (Segments.compare(pieces.get(tried).segment(), segment) < 0) {
        found = tried + 1;
        from = middle + 1;
      } else {
        to = tried;
      }
    }
    return found;
  }

  /** The last position before {@code end} whose piece spans a slab, or -1. */
  private int previous(int slab, int end) {
    int position = end - 1;
    while (position >= 0 && !pieces.get(position).spans(slab)) {
      position--;
    }
    return position;
  }
}
