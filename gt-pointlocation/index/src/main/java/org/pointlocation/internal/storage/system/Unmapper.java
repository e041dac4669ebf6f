package org.pointlocation.internal.storage.system;

import java.lang.reflect.Field;
import java.nio.ByteBuffer;

/**
 * Ends a file's mapping now, and not at some later garbage collection. Until then a deleted file
 * holds its disk space, and on Windows the file cannot be deleted or replaced.
 */
public final class Unmapper {
  private Unmapper() {}

  /**
   * Unmaps a buffer that a channel returned. Any later access to it, or to a slice of it, crashes
   * the JVM: see {@link ReadMarks}.
   */
  public static void unmap(ByteBuffer mapping) {
    try {
      Class<?> unsafe = Class.forName("sun.misc.Unsafe");
      Field instance = unsafe.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      unsafe.getMethod("invokeCleaner", ByteBuffer.class).invoke(instance.get(null), mapping);
    } catch (ReflectiveOperationException | RuntimeException e) {
      // A JVM that does not allow it leaves the mapping to the garbage collector.
    }
  }
}
