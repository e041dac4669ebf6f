package org.pointlocation.server.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.Callable;

/**
 * Waits for events. The bound only turns a hang into a failure, so it suits the slowest machine.
 */
public final class Patience {
  /** The bound on one wait. */
  public static final Duration LIMIT = Duration.ofMinutes(5);

  /** The bound on a whole test, for {@code @Timeout}. */
  public static final int TEST_SECONDS = 600;

  private static final int POLL_MILLIS = 20;

  private Patience() {}

  /** Asks again and again until a condition holds. */
  public static void await(String what, Callable<Boolean> condition) throws Exception {
    long started = System.nanoTime();
    while (!condition.call()) {
      assertThat(Duration.ofNanos(System.nanoTime() - started))
          .as("waiting for %s", what)
          .isLessThan(LIMIT);
      Thread.sleep(POLL_MILLIS);
    }
  }
}
