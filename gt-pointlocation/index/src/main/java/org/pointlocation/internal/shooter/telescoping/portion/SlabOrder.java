package org.pointlocation.internal.shooter.telescoping.portion;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.sort.ScratchList;

/**
 * Section 2.2's total order of a multi-slab catalog: one in which the pieces of every slab ascend.
 *
 * <p>The pieces of each slab are sorted into a list. The lists are then merged, a piece being taken
 * once it heads all of its lists. Among those ready the lowest goes first, which keeps the order
 * close to one by height, so that later segments seldom have to be cut into several pieces. Every
 * list is read from its start to its end, so long ones can be on disk.
 */
public final class SlabOrder {
  private static final Comparator<Piece> ALONG_RAY =
      (a, b) -> Segments.compare(a.segment(), b.segment());

  private static final String ORDERED = "segments do not cross, so they have an order";

  /** For each slab, the lowest piece that has not been taken, and those after it. */
  private final @Nullable Piece[] heads;

  private final List<Iterator<Piece>> rests = new ArrayList<>();

  /** The pieces that head all of their lists. */
  private final List<Piece> ready = new ArrayList<>();

  private SlabOrder(List<? extends List<Piece>> lists) {
    heads = new Piece[lists.size()];
    lists.forEach(list -> rests.add(list.iterator()));
  }

  /**
   * Orders the pieces of distinct, whole segments. It is fastest if they are nearly in order.
   *
   * @param ordered an empty list, which takes the result
   */
  public static void sort(BlockReader blocks, List<Piece> pieces, int slabs, List<Piece> ordered) {
    try (Scratch scratch = new Scratch(blocks)) {
      new SlabOrder(sortEachSlab(pieces, slabs, scratch)).takeAll(ordered);
    }
    require(ordered.size() == pieces.size(), ORDERED);
  }

  /** Sorts each piece once, in its first slab, and carries the order on to the right. */
  private static List<ScratchList<Piece>> sortEachSlab(
      List<Piece> pieces, int slabs, Scratch scratch) {
    List<ScratchList<Piece>> lists = new ArrayList<>();
    for (int slab = 0; slab < slabs; slab++) {
      lists.add(scratch.pieces());
    }
    for (Piece piece : pieces) {
      lists.get(Integer.numberOfTrailingZeros(piece.units())).add(piece);
    }
    for (int slab = 0; slab < slabs; slab++) {
      try (ScratchList<Piece> starting = lists.set(slab, scratch.pieces())) {
        starting.sort(ALONG_RAY);
        merge(slab == 0 ? List.of() : lists.get(slab - 1), starting, slab, lists.get(slab));
      } catch (IllegalArgumentException inconsistent) {
        throw new IllegalStateException("Broken invariant: " + ORDERED, inconsistent);
      }
    }
    return lists;
  }

  /** Merges the pieces that start in a slab with those of the slab before that go on. */
  private static void merge(
      List<Piece> previous, List<Piece> starting, int slab, List<Piece> merged) {
    int taken = 0;
    for (Piece piece : previous) {
      if (piece.spans(slab)) {
        while (taken < starting.size() && ALONG_RAY.compare(starting.get(taken), piece) < 0) {
          merged.add(starting.get(taken++));
        }
        merged.add(piece);
      }
    }
    while (taken < starting.size()) {
      merged.add(starting.get(taken++));
    }
  }

  private void takeAll(List<Piece> ordered) {
    for (int slab = 0; slab < heads.length; slab++) {
      advance(slab);
    }
    while (!ready.isEmpty()) {
      int lowest = 0;
      for (int i = 1; i < ready.size(); i++) {
        lowest = height(ready.get(i)) < height(ready.get(lowest)) ? i : lowest;
      }
      Piece piece = ready.remove(lowest);
      ordered.add(piece);
      for (int rest = piece.units(); rest != 0; rest &= rest - 1) {
        advance(Integer.numberOfTrailingZeros(rest));
      }
    }
  }

  /** Moves a slab on to its next piece, which is ready if its other slabs are waiting at it. */
  private void advance(int slab) {
    Piece piece = rests.get(slab).hasNext() ? rests.get(slab).next() : null;
    heads[slab] = piece;
    if (piece == null) {
      return;
    }
    // Slabs advance from left to right, so the rightmost is the likeliest to lag.
    for (int rest = piece.units(); rest != 0; rest &= ~Integer.highestOneBit(rest)) {
      Piece head = heads[Integer.SIZE - 1 - Integer.numberOfLeadingZeros(rest)];
      if (head == null || !Segments.same(head.segment(), piece.segment())) {
        return;
      }
    }
    ready.add(piece);
  }

  private static double height(Piece piece) {
    return Segments.middle(piece.segment());
  }
}
