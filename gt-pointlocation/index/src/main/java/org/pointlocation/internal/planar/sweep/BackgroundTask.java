package org.pointlocation.internal.planar.sweep;

import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;

/**
 * Runs one task at a time on the common pool while the caller goes on. If the pool is busy, the
 * caller runs the task itself when it waits for it.
 */
public final class BackgroundTask implements AutoCloseable {
  private @Nullable ForkJoinTask<?> running;
  private @Nullable Throwable failure;

  /** Awaits the task before, and starts this one. */
  public void start(Runnable task) {
    await();
    running = ForkJoinTask.adapt(() -> run(task)).fork();
  }

  /** Waits for the task, if there is one, and throws what it threw. */
  public void await() {
    close();
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Waits for the task, so that what it uses can be closed, and throws nothing. */
  @Override
  public void close() {
    if (running != null) {
      running.join();
      running = null;
    }
  }

  /**
   * Keeps a failure as it is. The pool would hide its message, and out of heap never ends the task.
   */
  private void run(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException | Error e) {
      failure = e;
    }
  }
}
