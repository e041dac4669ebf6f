package org.pointlocation.internal.storage.sort;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pointlocation.internal.storage.system.Uninterrupted;

/** Temporary int arrays that stay off the heap when they are large. */
public final class ScratchInts {
  private static final int HEAP_LIMIT = 1 << 18;

  private ScratchInts() {}

  /** An array of zeros, whose space is given back once it is unreachable. */
  public static IntBuffer zeros(Path scratchFolder, int count) {
    if (count <= HEAP_LIMIT) {
      return IntBuffer.allocate(count);
    }
    try {
      return Uninterrupted.call(() -> map(scratchFolder, (long) count * Integer.BYTES))
          .order(ByteOrder.nativeOrder())
          .asIntBuffer();
    } catch (IOException e) {
      throw ScratchFile.failure(scratchFolder, e);
    }
  }

  /**
   * Windows refuses to delete a mapped file, but does so itself later if it was opened this way.
   */
  private static ByteBuffer map(Path folder, long bytes) throws IOException {
    Path path = Files.createTempFile(folder, "pointlocation-", ".sort");
    try (FileChannel file = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE)) {
      // Writing the zeros makes a full disk fail here, and not at a later store into the mapping.
      ByteBuffer zeros = ByteBuffer.allocate(HEAP_LIMIT);
      for (long written = 0; written < bytes; ) {
        written += file.write(zeros.clear());
      }
      return file.map(FileChannel.MapMode.READ_WRITE, 0, bytes);
    }
  }
}
