package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geotools.api.filter.Filter.INCLUDE;
import static org.pointlocation.geotools.Fixtures.add;
import static org.pointlocation.geotools.Fixtures.at;
import static org.pointlocation.geotools.Fixtures.names;
import static org.pointlocation.geotools.Fixtures.square;
import static org.pointlocation.geotools.Fixtures.withId;
import static org.pointlocation.geotools.Fixtures.zone;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.geotools.api.data.SimpleFeatureLocking;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.pointlocation.geotools.internal.file.Checked;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.store.Maintenance;

/** Commits that wait for the write lock together. */
@Timeout(120)
class GroupCommitTest extends StoreFixture {
  @Test
  void transactionsAndEditsOfOneFeatureShareACommit() throws Exception {
    SimpleFeatureLocking first = begin();
    SimpleFeatureLocking second = begin();
    first.modifyFeatures("geom", square(10, 10, 1), withId("zones.1"));
    add(second, zone("new", square(10.5, 10.5, 1)));
    long before = lastCommit();

    assertThat(
            together(
                first.getTransaction()::commit,
                second.getTransaction()::commit,
                () -> zones.modifyFeatures("name", "centre", withId("zones.2")),
                () -> zones.removeFeatures(withId("zones.3"))))
        .containsOnlyNulls();

    assertThat(lastCommit()).isEqualTo(before + 1);
    assertThat(names(zones, INCLUDE)).containsExactly("west", "centre", "new");
    assertThat(names(zones, at(10.75, 10.75))).containsExactly("west", "new");
  }

  @Test
  void aConflictWithinTheGroupFailsOnlyTheLaterTransaction() throws Exception {
    List<SimpleFeatureLocking> all = List.of(begin(), begin(), begin(), begin());
    all.get(0).modifyFeatures("name", "first", withId("zones.1"));
    all.get(1).modifyFeatures("name", "second", withId("zones.1"));
    add(all.get(2), zone("x", "third", null, 0));
    add(all.get(3), zone("x", "fourth", null, 0));

    List<Class<?>> failures =
        together(
            all.stream()
                .<Checked.Action>map(each -> each.getTransaction()::commit)
                .toArray(Checked.Action[]::new));

    assertThat(failures)
        .isEqualTo(
            Arrays.asList(null, EditConflictException.class, null, EditConflictException.class));
    assertThat(names(zones, INCLUDE)).containsExactly("first", "middle", "east", "third");
  }

  @Test
  void autoCommitsOfTheSameFeatureBothHappen() throws Exception {
    assertThat(
            together(
                () -> zones.modifyFeatures("name", "far", withId("zones.1")),
                () -> zones.modifyFeatures("geom", square(10, 10, 1), withId("zones.1"))))
        .containsOnlyNulls();

    assertThat(names(zones, at(10.5, 10.5))).containsExactly("far");
  }

  @Test
  void removingAllThatOneSawSparesWhatTheGroupAdds() throws Exception {
    List<SimpleFeatureLocking> all = List.of(begin(), begin());
    add(all.get(0), zone("new", square(5, 5, 1)));
    all.get(1).removeFeatures(INCLUDE);

    assertThat(together(all.get(0).getTransaction()::commit, all.get(1).getTransaction()::commit))
        .containsOnlyNulls();

    assertThat(names(zones, INCLUDE)).containsExactly("new");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "An open file cannot be replaced")
  void anEditOfAReplacedFileDoesNotJoinACommitOfItsSuccessor() throws Exception {
    store.dispose();
    Path backup = Files.copy(file, folder.resolve("backup.mapdb"));

    together(
        () -> zones.modifyFeatures("name", "before", withId("zones.1")),
        () -> {
          Files.move(backup, file, StandardCopyOption.REPLACE_EXISTING);
          zones.modifyFeatures("name", "after", withId("zones.2"));
        });

    assertThat(names(zones, INCLUDE)).containsExactly("west", "after", "east");
  }

  /** Queues commits in order behind the write lock, and returns what each threw, or null. */
  private List<Class<?>> together(Checked.Action... commits) throws Exception {
    List<FutureTask<Object>> tasks = new ArrayList<>();
    try (Store other = Store.open(file, true);
        StoreWriter unused = other.write()) {
      for (Checked.Action commit : commits) {
        FutureTask<Object> task =
            new FutureTask<>(
                () -> {
                  commit.run();
                  return commit;
                });
        tasks.add(task);
        Thread thread = new Thread(task);
        thread.start();
        while (!task.isDone() && !isQueued(thread)) {
          Thread.sleep(1);
        }
      }
    }
    List<Class<?>> failures = new ArrayList<>();
    for (FutureTask<Object> task : tasks) {
      try {
        task.get();
        failures.add(null);
      } catch (ExecutionException e) {
        failures.add(e.getCause().getClass());
      }
    }
    assertThat(Maintenance.check(file).isSound()).isTrue();
    return failures;
  }

  private static boolean isQueued(Thread thread) {
    return thread.getState() == Thread.State.TIMED_WAITING
        && Arrays.stream(thread.getStackTrace())
            .anyMatch(frame -> frame.getClassName().endsWith("WriteLock"));
  }
}
