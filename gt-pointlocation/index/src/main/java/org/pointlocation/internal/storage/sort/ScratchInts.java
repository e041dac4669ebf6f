package org.pointlocation.internal.storage.sort;

import java.nio.IntBuffer;
import java.nio.file.Path;

/** Temporary int arrays that stay off the heap when they are large. */
public final class ScratchInts {
  private static final int HEAP_LIMIT = 1 << 18;

  private ScratchInts() {}

  /** An array of zeros, whose space is given back once it is unreachable. */
  public static IntBuffer zeros(Path scratchFolder, int count) {
    if (count <= HEAP_LIMIT) {
      return IntBuffer.allocate(count);
    }
    try (ScratchFile file = new ScratchFile(scratchFolder)) {
      // Writing the zeros makes a full disk fail here, and not at a later store into the mapping.
      long[] zeros = new long[HEAP_LIMIT / 2];
      while (2 * file.length() < count) {
        file.append(zeros, zeros.length);
      }
      return file.map().asIntBuffer().slice(0, count);
    }
  }
}
