package org.pointlocation.internal.storage.system;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Tells whether any thread is in the middle of reading a file, so that the file is never unmapped
 * under a thread whose locator or iterator another thread has just closed.
 *
 * <p>A reader sets its own mark, then checks that it is still open, reads, and clears the mark. The
 * closer first closes, then looks at all marks. One of the two always sees the other, provided that
 * each one's write precedes its read. A fence would ensure that, but slow every lookup. So the
 * closer pays instead: it brings all threads to a safepoint, which completes their writes.
 */
public final class ReadMarks {
  /** A mark is the middle of an array, so that no two share a cache line. */
  private static final int MIDDLE = 16;

  private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);

  /** The marks of all blocks that are on the heap. */
  public static final ReadMarks NEVER_UNMAPPED = new ReadMarks();

  private final Map<Thread, int[]> all = new WeakHashMap<>();

  // The value has no class of ours, which a container's thread would keep loaded.
  @SuppressWarnings("ThreadLocalUsage") // Each file has its own readers.
  private final ThreadLocal<int[]> own = new ThreadLocal<>();

  /** Starts a read, which may be nested in another. Returns the mark for {@link #leave}. */
  public int[] enter() {
    int[] mark = own.get();
    if (mark == null) {
      mark = register();
    }
    INTS.setOpaque(mark, MIDDLE, mark[MIDDLE] + 1);
    return mark;
  }

  /** Ends a read. */
  public static void leave(int[] mark) {
    INTS.setRelease(mark, MIDDLE, mark[MIDDLE] - 1);
  }

  private synchronized int[] register() {
    int[] mark = new int[2 * MIDDLE];
    own.set(mark);
    all.put(Thread.currentThread(), mark);
    return mark;
  }

  /** Whether no read is under way. The caller has made sure that any later one fails its check. */
  public synchronized boolean isQuiet() {
    if (all.size() > (all.containsKey(Thread.currentThread()) ? 1 : 0)) {
      var unused = Thread.getAllStackTraces();
    }
    for (int[] mark : all.values()) {
      if ((int) INTS.getVolatile(mark, MIDDLE) != 0) {
        return false;
      }
    }
    return true;
  }
}
