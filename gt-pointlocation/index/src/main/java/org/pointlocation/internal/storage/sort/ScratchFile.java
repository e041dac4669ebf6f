package org.pointlocation.internal.storage.sort;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.StoreException;

/**
 * A temporary file of longs, created at the first append. Where the system allows, it loses its
 * name at once, so that a crash leaves nothing behind. It uses no channel, which an interrupt would
 * close.
 */
final class ScratchFile implements AutoCloseable {
  private final Path folder;
  private @Nullable RandomAccessFile file;
  private @Nullable Path leftToDelete;
  private ByteBuffer bytes = ByteBuffer.allocate(0);
  private long length;

  ScratchFile(Path folder) {
    this.folder = folder;
  }

  /** The number of longs appended. */
  long length() {
    return length;
  }

  void append(long[] values, int count) {
    write(length, values, count);
    length += count;
  }

  void write(long position, long[] values, int count) {
    try {
      bytes(count).asLongBuffer().put(values, 0, count);
      at(position).write(bytes.array(), 0, count * Long.BYTES);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void read(long position, long[] values, int count) {
    try {
      at(position).readFully(bytes(count).array(), 0, count * Long.BYTES);
      bytes.asLongBuffer().get(values, 0, count);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
      if (leftToDelete != null) {
        Files.deleteIfExists(leftToDelete);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private RandomAccessFile at(long position) throws IOException {
    if (file == null) {
      Path path = Files.createTempFile(folder, "pointlocation-", ".sort");
      file = new RandomAccessFile(path.toFile(), "rw");
      leftToDelete = path.toFile().delete() ? null : path;
    }
    file.seek(position * Long.BYTES);
    return file;
  }

  private ByteBuffer bytes(int longs) {
    if (bytes.capacity() < longs * Long.BYTES) {
      bytes = ByteBuffer.allocate(longs * Long.BYTES).order(ByteOrder.nativeOrder());
    }
    return bytes;
  }

  private StoreException failure(IOException cause) {
    return failure(folder, cause);
  }

  static StoreException failure(Path folder, IOException cause) {
    return new StoreException(
        "Cannot use a temporary file in " + folder + ": " + cause.getMessage(), cause);
  }
}
