package org.pointlocation.internal.planar.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pointlocation.store.StoreException;

class BackgroundTaskTest {
  @Test
  void tasksRunOneAfterAnother() {
    List<Integer> done = new ArrayList<>();
    try (BackgroundTask errand = new BackgroundTask()) {
      IntStream.range(0, 1000).forEach(task -> errand.start(() -> done.add(task)));
    }
    assertThat(done).isEqualTo(IntStream.range(0, 1000).boxed().toList());
  }

  @Test
  void aFailureReachesTheCallerAsItIsAndStopsLaterTasks() {
    StoreException full = new StoreException("The disk is full");
    List<String> done = new ArrayList<>();
    try (BackgroundTask errand = new BackgroundTask()) {
      errand.start(
          () -> {
            throw full;
          });
      assertThatThrownBy(() -> errand.start(() -> done.add("later"))).isSameAs(full);
      assertThatThrownBy(errand::await).isSameAs(full);
    }
    assertThat(done).isEmpty();
  }
}
