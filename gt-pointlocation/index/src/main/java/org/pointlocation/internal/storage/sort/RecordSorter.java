package org.pointlocation.internal.storage.sort;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts records of a fixed number of longs by their first long, signed. Records with equal keys
 * keep the order in which they were added.
 *
 * <p>Records gather on the heap up to a budget. Each full batch is sorted and spilled to one
 * scratch file, and a cursor merges the batches in a single pass. Once a cursor has been opened no
 * more records may be added, but more cursors may be opened.
 */
public final class RecordSorter implements AutoCloseable {
  /** The heap for one batch. Sorting it takes 24 more bytes a record. */
  private static final int DEFAULT_BUDGET_BYTES = 16 << 20;

  private static final int SPILL_BUFFER_LONGS = 1 << 13;

  private final int width;
  private final int batchRecords;
  private final ScratchFile spill;
  private final List<Long> batchEnds = new ArrayList<>();
  private long[] batch;
  private @Nullable KeyOrder batchOrder;
  private int held;
  private long size;
  private boolean sealed;

  public RecordSorter(Path scratchFolder, int width) {
    this(scratchFolder, width, DEFAULT_BUDGET_BYTES / (width * Long.BYTES));
  }

  /** A sorter that keeps so many records on the heap. */
  public RecordSorter(Path scratchFolder, int width, int batchRecords) {
    this.width = width;
    this.batchRecords = batchRecords;
    this.spill = new ScratchFile(scratchFolder);
    this.batch = new long[width * Math.min(32, batchRecords)];
  }

  /** A key that sorts as the number does, with -0.0 as 0.0. */
  public static long key(double value) {
    return flipNegative(Double.doubleToRawLongBits(value + 0.0));
  }

  /** The number that a {@link #key} was made from. */
  public static double value(long key) {
    return Double.longBitsToDouble(flipNegative(key));
  }

  private static long flipNegative(long bits) {
    return bits ^ ((bits >> 63) >>> 1);
  }

  /** Adds a copy of the record. */
  public void add(long... record) {
    if (sealed) {
      throw new IllegalStateException("The records are already being read");
    }
    if (held == batchRecords) {
      spillBatch();
    } else if (held * width == batch.length) {
      batch = Arrays.copyOf(batch, width * Math.min(2 * held, batchRecords));
    }
    System.arraycopy(record, 0, batch, held++ * width, width);
    size++;
  }

  public long size() {
    return size;
  }

  /** The records from the first, in order. */
  public RecordCursor cursor() {
    if (!sealed) {
      seal();
    }
    List<SortedBatch> batches = new ArrayList<>();
    if (batchEnds.isEmpty()) {
      batches.add(new SortedBatch(batch, width));
    }
    long start = 0;
    for (long end : batchEnds) {
      batches.add(new SortedBatch(spill, start, end, width, bufferRecords()));
      start = end;
    }
    return new RecordCursor(batches);
  }

  @Override
  public void close() {
    batch = new long[0];
    batchOrder = null;
    spill.close();
  }

  private void seal() {
    sealed = true;
    if (batchEnds.isEmpty()) {
      long[] sorted = new long[held * width];
      gather(new KeyOrder(held).of(batch, width, held), 0, held, sorted);
      batch = sorted;
    } else {
      spillBatch();
      batch = new long[0];
      batchOrder = null;
    }
  }

  private void spillBatch() {
    if (batchOrder == null) {
      batchOrder = new KeyOrder(batchRecords);
    }
    int[] order = batchOrder.of(batch, width, held);
    long[] buffer = new long[bufferRecords() * width];
    for (int from = 0; from < held; from += bufferRecords()) {
      int count = Math.min(bufferRecords(), held - from);
      gather(order, from, count, buffer);
      spill.append(buffer, count * width);
    }
    batchEnds.add(spill.length());
    held = 0;
  }

  private void gather(int[] order, int from, int count, long[] target) {
    for (int i = 0; i < count; i++) {
      System.arraycopy(batch, order[from + i] * width, target, i * width, width);
    }
  }

  private int bufferRecords() {
    return Math.min(batchRecords, SPILL_BUFFER_LONGS / width);
  }
}
