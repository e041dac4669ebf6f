package org.pointlocation.internal.planar.sweep;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;
import static org.pointlocation.internal.planar.sweep.Edge.NO_LABEL;

import java.nio.file.Path;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.sort.RecordCursor;
import org.pointlocation.internal.storage.sort.RecordSorter;
import org.pointlocation.shooting.Segment;

/**
 * Sorts segments on disk and reads them back as edges labelled with faces. A top edge and a bottom
 * edge with the same endpoints become one edge, which halves the work on a coverage. Edges that
 * start at one x come in ascending order of y.
 *
 * <p>A segment may carry a weight. An edge's tag holds those of its two sides.
 */
public final class SegmentSorter implements AutoCloseable {
  private static final int WIDTH = 5;

  private final RecordSorter records;
  private final long[] record = new long[WIDTH];

  public SegmentSorter(Path scratchFolder) {
    records = new RecordSorter(scratchFolder, WIDTH);
  }

  /** The weight of the segment that gave the edge this face. */
  public static int weight(Edge edge, int face) {
    return (int) (face == edge.below() ? edge.tag() >> 32 : edge.tag());
  }

  /** The tag of an edge that has only a top or a bottom segment, of the given weight. */
  public static long weightTag(boolean top, long weight) {
    return top ? weight << 32 : weight;
  }

  public void add(Segment segment) {
    add(segment, 0);
  }

  public void add(Segment segment, int weight) {
    record[0] = RecordSorter.key(segment.x1());
    record[1] = doubleToRawLongBits(segment.y1());
    record[2] = doubleToRawLongBits(segment.x2());
    record[3] = doubleToRawLongBits(segment.y2());
    record[4] =
        (long) segment.face() << 32 | (long) weight << 1 | (segment.interiorBelow() ? 1 : 0);
    records.add(record);
  }

  public long size() {
    return records.size();
  }

  /** All the edges. */
  public EdgeSource edges() {
    return new ReadAhead(new Pairing(face -> false));
  }

  /** The edges without the segments of some faces. */
  public EdgeSource edgesWithout(IntPredicate faces) {
    return new ReadAhead(new Pairing(faces));
  }

  @Override
  public void close() {
    records.close();
  }

  /** Orders edges of one x so that twins are adjacent, the top edge first. */
  private static int compareEndpoints(Edge a, Edge b) {
    if (a.y1() != b.y1()) {
      return a.y1() < b.y1() ? -1 : 1;
    }
    if (a.x2() != b.x2()) {
      return a.x2() < b.x2() ? -1 : 1;
    }
    return a.y2() != b.y2()
        ? Double.compare(a.y2(), b.y2())
        : Integer.compare(a.above(), b.above());
  }

  private static boolean areTwins(Edge top, Edge bottom) {
    return top.above() == NO_LABEL
        && bottom.below() == NO_LABEL
        && top.y1() == bottom.y1()
        && top.x2() == bottom.x2()
        && top.y2() == bottom.y2();
  }

  private final class Pairing implements EdgeSource {
    private final RecordCursor cursor = records.cursor();
    private final EdgeBuffer column = new EdgeBuffer();
    private final IntPredicate leftOut;
    private boolean more = cursor.next();
    private int at;

    Pairing(IntPredicate leftOut) {
      this.leftOut = leftOut;
    }

    @Override
    public @Nullable Edge next() {
      while (at == column.size()) {
        if (!more) {
          return null;
        }
        readColumn();
      }
      Edge edge = column.get(at++);
      if (at == column.size() || !areTwins(edge, column.get(at))) {
        return edge;
      }
      Edge twin = column.get(at++);
      return edge.label(edge.below(), twin.above()).tag(edge.tag() | twin.tag());
    }

    private void readColumn() {
      column.clear();
      at = 0;
      long key = cursor.get(0);
      for (; more && cursor.get(0) == key; more = cursor.next()) {
        for (int field = 0; field < WIDTH; field++) {
          record[field] = cursor.get(field);
        }
        if (!leftOut.test((int) (record[4] >> 32))) {
          decode(column.add());
        }
      }
      column.sort(SegmentSorter::compareEndpoints);
    }

    private void decode(Edge edge) {
      int face = (int) (record[4] >> 32);
      long weight = Integer.toUnsignedLong((int) record[4]) >> 1;
      boolean top = (record[4] & 1) != 0;
      edge.join(
              RecordSorter.value(record[0]),
              longBitsToDouble(record[1]),
              longBitsToDouble(record[2]),
              longBitsToDouble(record[3]))
          .label(top ? face : NO_LABEL, top ? NO_LABEL : face)
          .tag(weightTag(top, weight));
    }
  }
}
