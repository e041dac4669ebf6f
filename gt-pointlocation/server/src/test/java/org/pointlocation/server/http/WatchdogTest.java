package org.pointlocation.server.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.eclipse.jetty.http.HttpParser;
import org.eclipse.jetty.http.HttpTester;
import org.junit.jupiter.api.Test;

class WatchdogTest {
  private static final TimeLimits LIMITED = TimeLimits.DEFAULTS;

  /** A sweep that met a parser in this state would close a busy connection of a good client. */
  @Test
  void aRequestThatIsJustEndingIsNotOverdue() {
    assertThat(Watchdog.isOverdue(underWaySince(0), LIMITED)).isFalse();
  }

  @Test
  void anOldRequestIsOverdueUnlessThereIsNoLimit() {
    HttpParser old = underWaySince(System.nanoTime() - Duration.ofHours(1).toNanos());
    assertThat(Watchdog.isOverdue(old, LIMITED)).isTrue();
    assertThat(Watchdog.isOverdue(old, LIMITED.with(Duration.ZERO, Duration.ZERO))).isFalse();
  }

  private static HttpParser underWaySince(long began) {
    return new HttpParser(HttpTester.newRequest()) {
      @Override
      public boolean isStart() {
        return false;
      }

      @Override
      public long getBeginNanoTime() {
        return began;
      }
    };
  }
}
