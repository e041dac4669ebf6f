package org.pointlocation.internal.shooter.telescoping.portion;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.shooting.Segment;

/**
 * Section 2.2's total order of a multi-slab catalog: one in which the pieces of every slab ascend.
 *
 * <p>The pieces of each slab are sorted into a list. The lists are then merged, a piece being taken
 * once it heads all of its lists. Among those ready the lowest goes first, which keeps the order
 * close to one by height, so that later segments seldom have to be cut into several pieces.
 */
public final class SlabOrder {
  private static final Comparator<Item> ALONG_RAY =
      (a, b) -> Segments.compare(a.segment, b.segment);

  private static final String ORDERED = "segments do not cross, so they have an order";

  private SlabOrder() {}

  private static final class Item {
    final Piece piece;
    final Segment segment;
    final double height;

    /** The lists that the piece does not head yet. */
    int waiting;

    Item(Piece piece) {
      this.piece = piece;
      this.segment = piece.segment();
      this.height = middleHeight(segment);
      this.waiting = Integer.bitCount(piece.units());
    }
  }

  /** A key that nearly sorts most catalogs. Sorting by it first makes {@link #sort} cheap. */
  public static double middleHeight(Segment segment) {
    return segment.y1() / 2 + segment.y2() / 2;
  }

  /** Orders the pieces of distinct, whole segments. It is fastest if they are nearly in order. */
  public static List<Piece> sort(Collection<Piece> pieces, int slabs) {
    List<List<Item>> lists = sortEachSlab(pieces, slabs);
    int[] heads = new int[slabs];
    List<Item> ready = new ArrayList<>();
    lists.forEach(list -> promote(list, 0, ready));
    List<Piece> ordered = new ArrayList<>(pieces.size());
    while (!ready.isEmpty()) {
      int lowest = 0;
      for (int i = 1; i < ready.size(); i++) {
        lowest = ready.get(i).height < ready.get(lowest).height ? i : lowest;
      }
      Piece piece = ready.remove(lowest).piece;
      ordered.add(piece);
      for (int rest = piece.units(); rest != 0; rest &= rest - 1) {
        int slab = Integer.numberOfTrailingZeros(rest);
        promote(lists.get(slab), ++heads[slab], ready);
      }
    }
    require(ordered.size() == pieces.size(), ORDERED);
    return ordered;
  }

  /** Sorts each piece once, in its first slab, and carries the order on to the right. */
  private static List<List<Item>> sortEachSlab(Collection<Piece> pieces, int slabs) {
    List<List<Item>> lists = new ArrayList<>();
    for (int slab = 0; slab < slabs; slab++) {
      lists.add(new ArrayList<>());
    }
    for (Piece piece : pieces) {
      lists.get(Integer.numberOfTrailingZeros(piece.units())).add(new Item(piece));
    }
    List<Item> previous = List.of();
    for (int slab = 0; slab < slabs; slab++) {
      List<Item> starting = lists.get(slab);
      try {
        starting.sort(ALONG_RAY);
      } catch (IllegalArgumentException inconsistent) {
        throw new IllegalStateException("Broken invariant: " + ORDERED, inconsistent);
      }
      previous = merge(previous, starting, slab);
      lists.set(slab, previous);
    }
    return lists;
  }

  /** Merges the items that start in a slab with those of the slab before that go on. */
  private static List<Item> merge(List<Item> previous, List<Item> starting, int slab) {
    List<Item> merged = new ArrayList<>(previous.size() + starting.size());
    int taken = 0;
    for (Item item : previous) {
      if (item.piece.spans(slab)) {
        while (taken < starting.size() && ALONG_RAY.compare(starting.get(taken), item) < 0) {
          merged.add(starting.get(taken++));
        }
        merged.add(item);
      }
    }
    merged.addAll(starting.subList(taken, starting.size()));
    return merged;
  }

  private static void promote(List<Item> list, int head, List<Item> ready) {
    if (head < list.size() && --list.get(head).waiting == 0) {
      ready.add(list.get(head));
    }
  }
}
