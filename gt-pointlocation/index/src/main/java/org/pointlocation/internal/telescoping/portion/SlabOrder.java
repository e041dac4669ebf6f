package org.pointlocation.internal.telescoping.portion;

import static org.pointlocation.internal.block.BlockStructure.require;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.pointlocation.internal.telescoping.order.Segments;
import org.pointlocation.shooting.Segment;

/**
 * Section 2.2's total order of a multi-slab catalog: one in which the pieces of every slab ascend.
 *
 * <p>Each slab is sorted on its own. The lists are then merged, a piece being taken once it heads
 * all of its lists. Among those ready the lowest goes first, which keeps the order close to one by
 * height, so that later segments seldom have to be cut into several pieces.
 */
public final class SlabOrder {
  private static final Comparator<Item> ALONG_RAY =
      (a, b) -> Segments.compare(a.piece.segment(), b.piece.segment());

  private SlabOrder() {}

  private static final class Item {
    final Piece piece;
    final double height;

    /** The lists that the piece does not head yet. */
    int waiting;

    Item(Piece piece) {
      this.piece = piece;
      this.height = middleHeight(piece.segment());
      this.waiting = Integer.bitCount(piece.units());
    }
  }

  /** A key that nearly sorts most catalogs. Sorting by it first makes {@link #sort} cheap. */
  public static double middleHeight(Segment segment) {
    return segment.y1() / 2 + segment.y2() / 2;
  }

  /** Orders pieces of distinct segments. */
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
    require(ordered.size() == pieces.size(), "segments do not cross, so they have an order");
    return ordered;
  }

  private static List<List<Item>> sortEachSlab(Collection<Piece> pieces, int slabs) {
    List<Item> items = new ArrayList<>(pieces.size());
    pieces.forEach(piece -> items.add(new Item(piece)));
    items.sort((a, b) -> Double.compare(a.height, b.height));
    List<List<Item>> lists = new ArrayList<>();
    for (int slab = 0; slab < slabs; slab++) {
      lists.add(new ArrayList<>());
    }
    for (Item item : items) {
      for (int rest = item.piece.units(); rest != 0; rest &= rest - 1) {
        lists.get(Integer.numberOfTrailingZeros(rest)).add(item);
      }
    }
    lists.forEach(list -> list.sort(ALONG_RAY));
    return lists;
  }

  private static void promote(List<Item> list, int head, List<Item> ready) {
    if (head < list.size() && --list.get(head).waiting == 0) {
      ready.add(list.get(head));
    }
  }
}
