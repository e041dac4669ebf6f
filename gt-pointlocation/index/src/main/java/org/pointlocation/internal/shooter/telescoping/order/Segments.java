package org.pointlocation.internal.shooter.telescoping.order;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.shooting.Segment;

/**
 * Stores and orders the segments of a telescoping tree.
 *
 * <p>A segment takes 36 bytes: y1, y2, x1 and x2 as doubles, then an int that holds twice the face,
 * plus 1 if the interior is below. The heights come first because they decide most comparisons.
 */
public final class Segments {
  public static final int BYTES = 36;
  public static final int Y1 = 0;
  public static final int Y2 = 8;
  public static final int X1 = 16;
  public static final int X2 = 24;
  private static final int LABEL = 32;

  /** The last segment along every ray. It ends each catalog, so a search always has a successor. */
  public static final Segment SKY =
      new Segment(
          -Double.MAX_VALUE,
          Double.MAX_VALUE,
          Double.MAX_VALUE,
          Double.MAX_VALUE,
          Integer.MAX_VALUE,
          false);

  private Segments() {}

  /** Whether a segment is the {@link #SKY} or a part of it, and so cannot be stored. */
  public static boolean isSky(Segment segment) {
    return segment.face() == SKY.face() && !segment.interiorBelow() && low(segment) == SKY.y1();
  }

  /** {@link Segment#compareAlongRay}, with a short cut for segments whose heights lie apart. */
  public static int compare(Segment a, Segment b) {
    if (high(a) < low(b)) {
      return -1;
    }
    return low(a) > high(b) ? 1 : a.compareAlongRay(b);
  }

  /**
   * A total order, by middle height first, in which only equal segments tie. It nearly sorts most
   * catalogs, so sorting by it beforehand makes their exact order cheap to find.
   */
  public static int compareRoughly(Segment a, Segment b) {
    int order = Double.compare(middle(a), middle(b));
    order = order != 0 ? order : Integer.compareUnsigned(label(a), label(b));
    order = order != 0 ? order : Double.compare(a.x1(), b.x1());
    order = order != 0 ? order : Double.compare(a.x2(), b.x2());
    order = order != 0 ? order : Double.compare(a.y1(), b.y1());
    return order != 0 ? order : Double.compare(a.y2(), b.y2());
  }

  /** Sorts segments {@linkplain #compareRoughly roughly}, and tells whether no two are equal. */
  public static boolean sortAndTellDistinct(List<Segment> segments) {
    segments.sort(Segments::compareRoughly);
    return IntStream.range(1, segments.size())
        .noneMatch(i -> same(segments.get(i - 1), segments.get(i)));
  }

  /** {@link Segment#equals}, with a short cut for segments that start at different heights. */
  public static boolean same(Segment a, Segment b) {
    return a.y1() == b.y1() && a.equals(b);
  }

  public static double middle(Segment segment) {
    return segment.y1() / 2 + segment.y2() / 2;
  }

  public static double low(Segment segment) {
    return Math.min(segment.y1(), segment.y2());
  }

  public static double high(Segment segment) {
    return Math.max(segment.y1(), segment.y2());
  }

  public static void put(ByteBuffer block, int at, Segment segment) {
    block.putDouble(at + Y1, segment.y1()).putDouble(at + Y2, segment.y2());
    block.putDouble(at + X1, segment.x1()).putDouble(at + X2, segment.x2());
    block.putInt(at + LABEL, label(segment));
  }

  public static Segment get(BlockView view, int at) {
    int label = view.getInt(at + LABEL);
    return new Segment(
        view.getDouble(at + X1),
        view.getDouble(at + Y1),
        view.getDouble(at + X2),
        view.getDouble(at + Y2),
        label >>> 1,
        (label & 1) != 0);
  }

  /** Whether the segment stored at an offset is this one. */
  public static boolean isAt(BlockView view, int at, Segment segment) {
    return view.getDouble(at + Y1) == segment.y1()
        && view.getDouble(at + Y2) == segment.y2()
        && view.getDouble(at + X1) == segment.x1()
        && view.getDouble(at + X2) == segment.x2()
        && view.getInt(at + LABEL) == label(segment);
  }

  private static int label(Segment segment) {
    return (segment.face() << 1) | (segment.interiorBelow() ? 1 : 0);
  }
}
