package org.pointlocation.internal.storage.system;

import java.io.IOException;
import java.lang.ref.Cleaner;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The mappings of one file, which can be ended now and not only at some later garbage collection.
 * Until then a deleted file holds its disk space, and Windows cannot delete or replace it. A
 * mapping that is no longer reachable is still left to the collector.
 *
 * <p>Java 17 can unmap only through {@code sun.misc.Unsafe}. Java 24 warns of that, so from there
 * on each mapping has an {@code Arena}. Both are reached by reflection.
 */
public final class Mappings {
  private static final boolean USE_ARENAS = Runtime.version().feature() >= 24;

  private final List<Mapped> mappings = new ArrayList<>();

  private record Mapped(WeakReference<ByteBuffer> buffer, Cleaner.@Nullable Cleanable arena) {}

  /** Maps a part of a file, undisturbed by interrupts. */
  public synchronized ByteBuffer map(FileChannel file, MapMode mode, long position, int length)
      throws IOException {
    mappings.removeIf(earlier -> earlier.buffer.refersTo(null));
    return Uninterrupted.call(
        () ->
            USE_ARENAS
                ? mapInArena(file, mode, position, length)
                : remember(file.map(mode, position, length), null));
  }

  private ByteBuffer remember(ByteBuffer buffer, Cleaner.@Nullable Cleanable arena) {
    mappings.add(new Mapped(new WeakReference<>(buffer), arena));
    return buffer;
  }

  private ByteBuffer mapInArena(FileChannel file, MapMode mode, long position, long length)
      throws IOException {
    try {
      Class<?> type = Class.forName("java.lang.foreign.Arena");
      AutoCloseable arena = (AutoCloseable) type.getMethod("ofShared").invoke(null);
      Object segment =
          FileChannel.class
              .getMethod("map", MapMode.class, long.class, long.class, type)
              .invoke(file, mode, position, length, arena);
      Class<?> segments = Class.forName("java.lang.foreign.MemorySegment");
      ByteBuffer buffer = (ByteBuffer) segments.getMethod("asByteBuffer").invoke(segment);
      return remember(buffer, Leaks.CLEANER.register(buffer, () -> close(arena)));
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IOException(e);
    }
  }

  private static void close(AutoCloseable arena) {
    try {
      arena.close();
    } catch (Exception e) {
      // A thread is still using the mapping, which therefore stays.
    }
  }

  /**
   * Ends all mappings. Any later access to one, or to a slice of it, can crash the JVM: see {@link
   * ReadMarks}.
   */
  public synchronized void unmap() {
    for (Mapped mapping : mappings) {
      ByteBuffer buffer = mapping.buffer.get();
      if (mapping.arena != null) {
        mapping.arena.clean();
      } else if (buffer != null) {
        invokeCleaner(buffer);
      }
    }
    mappings.clear();
  }

  private static void invokeCleaner(ByteBuffer buffer) {
    try {
      Class<?> unsafe = Class.forName("sun.misc.Unsafe");
      Field instance = unsafe.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      unsafe.getMethod("invokeCleaner", ByteBuffer.class).invoke(instance.get(null), buffer);
    } catch (ReflectiveOperationException | RuntimeException e) {
      // A JVM that does not allow it leaves the mapping to the garbage collector.
    }
  }
}
