package org.pointlocation.server.http;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;

/**
 * Memory that is handed out strictly in the order of asking, so that small needs cannot starve a
 * large one. A fair semaphore would not do: who stops waiting on it to look at the clock or the
 * client loses its place. Threads may share it.
 */
final class Workspace {
  private final int size;
  private final Queue<Object> line = new ArrayDeque<>();
  private int free;

  Workspace(int kilobytes) {
    this.size = kilobytes;
    this.free = kilobytes;
  }

  /**
   * Waits for its turn and for the memory. A need beyond the workspace takes all of it.
   *
   * @param look is run whenever {@code lookNanos} have passed, and gives up the wait by throwing
   * @return the kilobytes that must be given back
   */
  int take(int kilobytes, long lookNanos, Runnable look) throws InterruptedException {
    int share = Math.min(kilobytes, size);
    Object place = enter();
    try {
      while (!tryTake(place, share, lookNanos)) {
        look.run();
      }
      return share;
    } finally {
      leave(place);
    }
  }

  synchronized void giveBack(int kilobytes) {
    free += kilobytes;
    notifyAll();
  }

  synchronized int freeKilobytes() {
    return free;
  }

  private synchronized Object enter() {
    Object place = new Object();
    line.add(place);
    return place;
  }

  private synchronized boolean tryTake(Object place, int kilobytes, long nanos)
      throws InterruptedException {
    long end = System.nanoTime() + nanos;
    while (!place.equals(line.peek()) || free < kilobytes) {
      long left = end - System.nanoTime();
      if (left <= 0) {
        return false;
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    free -= kilobytes;
    return true;
  }

  private synchronized void leave(Object place) {
    line.remove(place);
    notifyAll();
  }
}
