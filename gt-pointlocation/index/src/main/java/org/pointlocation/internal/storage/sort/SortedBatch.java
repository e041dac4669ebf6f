package org.pointlocation.internal.storage.sort;

import org.jspecify.annotations.Nullable;

/** A position in one sorted batch, which is on the heap or is read from the spill in pieces. */
final class SortedBatch {
  private final @Nullable ScratchFile spill;
  private final long[] buffer;
  private final int width;
  private final long end;
  private long unread;
  private int filled;
  private int at;

  SortedBatch(long[] records, int width) {
    this.spill = null;
    this.buffer = records;
    this.width = width;
    this.end = 0;
    this.filled = records.length;
    this.at = -width;
  }

  SortedBatch(ScratchFile spill, long start, long end, int width, int bufferRecords) {
    this.spill = spill;
    this.buffer = new long[bufferRecords * width];
    this.width = width;
    this.end = end;
    this.unread = start;
  }

  boolean advance() {
    at += width;
    if (at >= filled && spill != null && unread < end) {
      filled = (int) Math.min(buffer.length, end - unread);
      spill.read(unread, buffer, filled);
      unread += filled;
      at = 0;
    }
    return at < filled;
  }

  long get(int field) {
    return buffer[at + field];
  }
}
