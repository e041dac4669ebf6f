package org.pointlocation.server.http;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;

/**
 * Runs tasks on at most a fixed number of a pool's threads, so that the others stay free. Further
 * tasks wait in order, without a thread. Threads may share it.
 */
final class Lane {
  private final Executor pool;
  private final Queue<Runnable> waiting = new ArrayDeque<>();
  private int freePlaces;

  Lane(Executor pool, int places) {
    this.pool = pool;
    this.freePlaces = places;
  }

  /** Runs a task in this thread if a place is free, and otherwise later in another. */
  void run(Runnable task) {
    if (enter(task)) {
      runInPlace(task);
    }
  }

  /** Runs a task in another thread. */
  void submit(Runnable task) {
    if (enter(task)) {
      handOver(task);
    }
  }

  private synchronized boolean enter(Runnable task) {
    if (freePlaces == 0) {
      waiting.add(task);
      return false;
    }
    freePlaces--;
    return true;
  }

  private void runInPlace(Runnable task) {
    try {
      task.run();
    } finally {
      Runnable next;
      synchronized (this) {
        next = waiting.poll();
        freePlaces += next == null ? 1 : 0;
      }
      if (next != null) {
        handOver(next);
      }
    }
  }

  private void handOver(Runnable task) {
    try {
      pool.execute(() -> runInPlace(task));
    } catch (RejectedExecutionException stopping) {
      // The task must still run, to find its connection closed and let go of the store.
      runInPlace(task);
    }
  }
}
