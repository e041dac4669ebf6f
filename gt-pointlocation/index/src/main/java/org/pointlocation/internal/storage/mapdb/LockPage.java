package org.pointlocation.internal.storage.mapdb;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The content of a {@link LockFile}: 512 longs, which all writing processes map and change
 * atomically. None of it needs to be durable. Processes are named by {@link ProcessMark}s.
 *
 * <pre>
 *   0  the process that holds the write lock, or 0
 *   8  random, and changed whenever the lock passes to another process
 *  16  1 if a process is waiting for the lock
 *  24  the process that vouches that the store's file has all that the journal has, or 0
 *  32  the hash of that store file's identity
 *  40  the hash of that journal's identity
 *  64  56 places for the processes that have the store open for writing
 * 512  224 sequences of ids, each a key and the last number given out
 * </pre>
 */
record LockPage(ByteBuffer bytes) {
  static final int OWNER = 0;
  static final int TURN = 1;
  static final int WAITING = 2;
  static final int VOUCHER = 3;
  static final int STORE = 4;
  static final int JOURNAL = 5;
  static final int MEMBERS = 8;
  static final int MEMBERS_END = 64;

  private static final int SEQUENCES = (Pages.SIZE / Long.BYTES - MEMBERS_END) / 2;
  private static final VarHandle LONGS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  long get(int word) {
    return (long) LONGS.getVolatile(bytes, word * Long.BYTES);
  }

  void set(int word, long value) {
    LONGS.setVolatile(bytes, word * Long.BYTES, value);
  }

  boolean replace(int word, long expected, long value) {
    return LONGS.compareAndSet(bytes, word * Long.BYTES, expected, value);
  }

  /** The next number of a sequence, which is at least {@code least}. The key is not 0. */
  long next(long key, long least) {
    int word = placeOf(key) + 1;
    while (true) {
      long last = get(word);
      long next = Math.max(last + 1, least);
      if (replace(word, last, next)) {
        return next;
      }
    }
  }

  /** When all places are taken, sequences share one, which only leaves gaps in their numbers. */
  private int placeOf(long key) {
    int home = Math.floorMod(key, SEQUENCES);
    for (int i = 0; i < SEQUENCES; i++) {
      int word = MEMBERS_END + 2 * ((home + i) % SEQUENCES);
      if (get(word) == key || replace(word, 0, key) || get(word) == key) {
        return word;
      }
    }
    return MEMBERS_END + 2 * home;
  }
}
