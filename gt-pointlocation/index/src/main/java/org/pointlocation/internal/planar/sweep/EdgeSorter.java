package org.pointlocation.internal.planar.sweep;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import java.nio.file.Path;
import org.pointlocation.internal.storage.sort.RecordCursor;
import org.pointlocation.internal.storage.sort.RecordSorter;

/** Sorts whole {@link Edge}s on disk for a sweep. */
public final class EdgeSorter implements AutoCloseable {
  private final RecordSorter records;

  public EdgeSorter(Path scratchFolder) {
    records = new RecordSorter(scratchFolder, 8);
  }

  public void add(Edge edge) {
    records.add(
        RecordSorter.key(edge.from()),
        doubleToRawLongBits(edge.to()),
        doubleToRawLongBits(edge.x1()),
        doubleToRawLongBits(edge.y1()),
        doubleToRawLongBits(edge.x2()),
        doubleToRawLongBits(edge.y2()),
        (long) edge.below() << 32 | Integer.toUnsignedLong(edge.above()),
        edge.tag());
  }

  public long size() {
    return records.size();
  }

  /** The edges from the first, in the same order each time. */
  public EdgeSource edges() {
    RecordCursor cursor = records.cursor();
    Edge edge = new Edge();
    return () -> cursor.next() ? decode(cursor, edge) : null;
  }

  @Override
  public void close() {
    records.close();
  }

  private static Edge decode(RecordCursor record, Edge edge) {
    return edge.join(
            longBitsToDouble(record.get(2)),
            longBitsToDouble(record.get(3)),
            longBitsToDouble(record.get(4)),
            longBitsToDouble(record.get(5)))
        .trim(RecordSorter.value(record.get(0)), longBitsToDouble(record.get(1)))
        .label((int) (record.get(6) >> 32), (int) record.get(6))
        .tag(record.get(7));
  }
}
