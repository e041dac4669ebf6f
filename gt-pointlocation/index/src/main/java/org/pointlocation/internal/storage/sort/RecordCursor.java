package org.pointlocation.internal.storage.sort;

import java.util.List;

/** Reads sorted records one at a time, merging their batches through a binary heap. */
public final class RecordCursor {
  private final SortedBatch[] batches;
  private final int[] heap;
  private final long[] keys;
  private int heapSize;
  private boolean started;

  RecordCursor(List<SortedBatch> batches) {
    this.batches = batches.toArray(SortedBatch[]::new);
    this.heap = new int[batches.size()];
    this.keys = new long[batches.size()];
    for (int batch = 0; batch < heap.length; batch++) {
      if (advance(batch)) {
        heap[heapSize++] = batch;
      }
    }
    for (int at = heapSize / 2 - 1; at >= 0; at--) {
      sink(at);
    }
  }

  /** Moves to the next record, or to the first, and tells whether there is one. */
  public boolean next() {
    if (started && heapSize > 0) {
      if (!advance(heap[0])) {
        heap[0] = heap[--heapSize];
      }
      sink(0);
    }
    started = true;
    return heapSize > 0;
  }

  /** A long of the current record. Field 0 is the key. */
  public long get(int field) {
    return batches[heap[0]].get(field);
  }

  private boolean advance(int batch) {
    boolean more = batches[batch].advance();
    if (more) {
      keys[batch] = batches[batch].get(0);
    }
    return more;
  }

  private void sink(int from) {
    int batch = heap[from];
    int at = from;
    for (int child = 2 * at + 1; child < heapSize; child = 2 * at + 1) {
      if (child + 1 < heapSize && precedes(heap[child + 1], heap[child])) {
        child++;
      }
      if (!precedes(heap[child], batch)) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = batch;
  }

  private boolean precedes(int a, int b) {
    return keys[a] < keys[b] || (keys[a] == keys[b] && a < b);
  }
}
