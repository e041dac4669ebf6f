package org.pointlocation.geotools.internal.transaction;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.StoreException;

/**
 * Records that are appended and never changed. The latest are on the heap, and the others in a
 * temporary file, which loses its name at once where the system allows. It uses no channel, which
 * an interrupt would close.
 *
 * <p>A record is its length (4 bytes) and its bytes, and is named by its offset.
 */
final class EditLog implements AutoCloseable {
  /** Most transactions end before they reach this size, and never touch the disk. */
  private static final int HEAP_BYTES = 4 << 20;

  private static final int WINDOW_BYTES = 32 << 10;

  private final Path folder;
  private byte[] tail = new byte[0];
  private int tailLength;
  private long spilled;
  private @Nullable RandomAccessFile file;
  private @Nullable Path undeleted;
  private byte[] window = new byte[0];
  private long windowStart;

  EditLog(Path folder) {
    this.folder = folder;
  }

  synchronized long append(byte[] record) {
    int size = Integer.BYTES + record.length;
    if (tailLength > 0 && tailLength + size > HEAP_BYTES) {
      spill();
    }
    if (tailLength + size > tail.length) {
      tail =
          Arrays.copyOf(tail, Math.max(tailLength + size, Math.min(HEAP_BYTES, 2 * tail.length)));
    }
    ByteBuffer.wrap(tail, tailLength, size).putInt(record.length).put(record);
    tailLength += size;
    return spilled + tailLength - size;
  }

  synchronized byte[] read(long offset) {
    int length = ByteBuffer.wrap(bytes(offset, Integer.BYTES)).getInt();
    return bytes(offset + Integer.BYTES, length);
  }

  @Override
  public synchronized void close() {
    try {
      if (file != null) {
        file.close();
      }
      if (undeleted != null) {
        Files.deleteIfExists(undeleted);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private byte[] bytes(long offset, int length) {
    if (offset >= spilled) {
      int start = (int) (offset - spilled);
      return Arrays.copyOfRange(tail, start, start + length);
    }
    if (length > WINDOW_BYTES / 2) {
      return fromFile(offset, length);
    }
    if (offset < windowStart || offset + length > windowStart + window.length) {
      // An edit is read from its last record backwards, so the window starts a little earlier.
      long start = Math.max(0, offset - WINDOW_BYTES / 4);
      window = fromFile(start, (int) Math.min(WINDOW_BYTES, spilled - start));
      windowStart = start;
    }
    int start = (int) (offset - windowStart);
    return Arrays.copyOfRange(window, start, start + length);
  }

  private byte[] fromFile(long offset, int length) {
    try {
      byte[] bytes = new byte[length];
      fileAt(offset).readFully(bytes);
      return bytes;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void spill() {
    try {
      fileAt(spilled).write(tail, 0, tailLength);
    } catch (IOException e) {
      throw failure(e);
    }
    spilled += tailLength;
    tailLength = 0;
  }

  private RandomAccessFile fileAt(long offset) throws IOException {
    if (file == null) {
      Path name = Files.createTempFile(folder, "pointlocation-", ".edits");
      file = new RandomAccessFile(name.toFile(), "rw");
      undeleted = name.toFile().delete() ? null : name;
    }
    file.seek(offset);
    return file;
  }

  private StoreException failure(IOException cause) {
    return new StoreException("Cannot keep pending edits in " + folder + ": " + cause, cause);
  }
}
