package org.pointlocation.internal.storage.system;

import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Work that an interrupt must not disturb. The calling thread keeps its interrupt.
 *
 * <p>Servlet containers interrupt their threads. That closes a channel that the thread is using,
 * and on POSIX, closing it drops all the process's locks on its file.
 */
public final class Uninterrupted {
  private static final Executor THREADS =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          1,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          work -> daemon("pointlocation-channels", work));

  private Uninterrupted() {}

  /** An operation on a channel. */
  public interface ChannelWork<T> {
    T run() throws IOException;
  }

  /** Does the work on a thread that no one interrupts, and waits for it. */
  public static <T> T call(ChannelWork<T> work) throws IOException {
    FutureTask<T> task = new FutureTask<>(work::run);
    THREADS.execute(task);
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IOException(e.getCause());
    } finally {
      restore(interrupted);
    }
  }

  /** Sleeps for about so long, even if the thread has been interrupted. */
  public static void pause(long millis) {
    boolean interrupted = Thread.interrupted();
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    restore(interrupted);
  }

  /** An unstarted background thread, which inherits nothing from the thread that asks for it. */
  public static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(null, work, name, 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(null);
    return thread;
  }

  /** Interrupts the thread again, if its interrupt was put aside. */
  public static void restore(boolean interrupted) {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
