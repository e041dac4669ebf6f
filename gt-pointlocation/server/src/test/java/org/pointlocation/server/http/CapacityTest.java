package org.pointlocation.server.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import org.eclipse.jetty.server.Request;
import org.junit.jupiter.api.Test;

class CapacityTest {
  private static final long MEGABYTE = 1024 * 1024;

  private final Capacity capacity =
      new Capacity(Runnable::run, 120 * MEGABYTE, TimeLimits.DEFAULTS);

  /** The work of a request that tells nothing but when it began. */
  private Work work() {
    Class<?>[] type = {Request.class};
    Object request =
        Proxy.newProxyInstance(getClass().getClassLoader(), type, (self, method, none) -> 0L);
    return new Work((Request) request, capacity);
  }

  @Test
  void aRequestHoldsOneReservationAndALargeOneTakesAll() {
    Work work = work();
    work.reserve(10 * MEGABYTE, "This");
    assertThat(capacity.workspace.freeKilobytes()).isEqualTo(30 * 1024);
    work.reserve(80 * MEGABYTE, "This");
    assertThat(capacity.workspace.freeKilobytes()).isZero();
    work.reserve(1, "This");
    assertThat(capacity.workspace.freeKilobytes()).isEqualTo(40 * 1024);
  }

  @Test
  void aNeedThatWouldLeaveOthersNoHeapIsRefused() {
    assertThatThrownBy(() -> work().reserve(81 * MEGABYTE, "This polygon"))
        .hasMessageStartingWith("This polygon needs more memory");
  }
}
