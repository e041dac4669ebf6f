package org.pointlocation.internal.storage.mapdb;

import java.io.File;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.mapdb.DataInput2;
import org.mapdb.volume.Volume;

/**
 * MapDB's view of one transaction. A new record goes straight to the file, and what MapDB changes
 * in its header and record index goes to the journal. Growing, syncing and closing belong to the
 * commit, so they do nothing here. MapDB's own numbers are big-endian, and never cross a page.
 */
final class JournalVolume extends Volume {
  private static final int NO_PAGE = -1;

  private final PageChanges changes;

  /** Slices from here on are new in this transaction. */
  private long firstNewSlice;

  // MapDB sums its header four bytes at a time, so the page last read is kept at hand.
  private int cachedPage = NO_PAGE;
  private ByteBuffer cached = ByteBuffer.allocate(0);
  private long lastRecord;

  JournalVolume(PageChanges changes) {
    this.changes = changes;
    firstNewSlice = Pages.roundUp(Math.max(1, changes.committedLength()), Pages.SLICE_BYTES);
  }

  /** The position of the record that MapDB last wrote or asked for. */
  long lastRecord() {
    return lastRecord;
  }

  private static int within(long position) {
    return (int) position & (Pages.SIZE - 1);
  }

  private ByteBuffer reading(long position) {
    int page = Pages.containing(position);
    if (page != cachedPage) {
      cached = ByteBuffer.wrap(changes.read(page));
      cachedPage = page;
    }
    return cached;
  }

  private ByteBuffer writing(long position) {
    if (position >= firstNewSlice) {
      startIndexSlice(position - position % Pages.SLICE_BYTES);
    }
    cachedPage = Pages.containing(position);
    cached = ByteBuffer.wrap(changes.image(cachedPage));
    return cached;
  }

  /** MapDB expects zeros in a new slice of its index, where a rollback may have left records. */
  private void startIndexSlice(long start) {
    changes.spill();
    byte[] zeros = new byte[Pages.SIZE];
    firstNewSlice = start + Pages.SLICE_BYTES;
    for (long position = start; position < firstNewSlice; position += Pages.SIZE) {
      changes.writeUnused(Pages.containing(position), zeros, 0);
    }
  }

  @Override
  public void putData(long position, byte[] source, int from, int size) {
    if (size != Pages.SIZE || within(position) != 0) {
      throw new IllegalStateException("A record of " + size + " bytes at " + position);
    }
    lastRecord = position;
    changes.writeUnused(Pages.containing(position), source, from);
  }

  @Override
  public void putData(long position, ByteBuffer source) {
    byte[] bytes = new byte[source.remaining()];
    source.get(bytes);
    putData(position, bytes, 0, bytes.length);
  }

  @Override
  public void putLong(long position, long value) {
    writing(position).putLong(within(position), value);
  }

  @Override
  public void putInt(long position, int value) {
    writing(position).putInt(within(position), value);
  }

  @Override
  public void putByte(long position, byte value) {
    writing(position).put(within(position), value);
  }

  @Override
  public void clear(long start, long end) {
    for (long position = start; position < end; position++) {
      putByte(position, (byte) 0);
    }
  }

  @Override
  public long getLong(long position) {
    return reading(position).getLong(within(position));
  }

  @Override
  public int getInt(long position) {
    return reading(position).getInt(within(position));
  }

  @Override
  public byte getByte(long position) {
    return reading(position).get(within(position));
  }

  @Override
  public void getData(long position, byte[] target, int at, int size) {
    reading(position).get(within(position), target, at, size);
  }

  /** Only notes where the record lies: its content is read from the mapping, by its page. */
  @Override
  public DataInput2 getDataInput(long position, int size) {
    lastRecord = position;
    return new DataInput2.ByteArray(new byte[0]);
  }

  @Override
  public void ensureAvailable(long length) {}

  @Override
  public void truncate(long length) {}

  @Override
  public void sync() {}

  @Override
  public void close() {}

  @Override
  public long length() {
    return changes.committedLength();
  }

  @Override
  public int sliceSize() {
    return Pages.SLICE_BYTES;
  }

  @Override
  public boolean isSliced() {
    return true;
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public @Nullable File getFile() {
    return null;
  }

  @Override
  public boolean getFileLocked() {
    return false;
  }
}
