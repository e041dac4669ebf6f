package org.pointlocation.server.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

/** One thread plays all requests: a later one asks while an earlier one looks up from its wait. */
class WorkspaceTest {
  private final Workspace workspace = new Workspace(100);

  @Test
  void aLargeNeedKeepsItsPlaceWhileItLooksAround() throws Exception {
    int held = takeAtOnce(10);
    int large =
        workspace.take(
            500,
            0,
            () -> {
              assertThatThrownBy(() -> takeAtOnce(10)).isInstanceOf(CancellationException.class);
              workspace.giveBack(held);
            });
    assertThat(large).isEqualTo(100);
    assertThat(workspace.freeKilobytes()).isZero();
  }

  @Test
  void oneThatGivesUpMakesWay() throws Exception {
    takeAtOnce(10);
    assertThatThrownBy(() -> takeAtOnce(100)).isInstanceOf(CancellationException.class);
    assertThat(takeAtOnce(90)).isEqualTo(90);
  }

  private int takeAtOnce(int kilobytes) throws InterruptedException {
    return workspace.take(
        kilobytes,
        0,
        () -> {
          throw new CancellationException();
        });
  }
}
