package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.geotools.Fixtures.square;
import static org.pointlocation.geotools.Fixtures.withId;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.geotools.api.data.SimpleFeatureLocking;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.Filter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;

class ConcurrencyTest extends StoreFixture {
  private static final int THREADS = 4;
  private static final int COMMITS = 40;

  /** Leaves the writer some of the processor. */
  private static final long PAUSE_NANOS = 100_000;

  private final ExecutorService pool = Executors.newFixedThreadPool(THREADS);
  private final Semaphore reads = new Semaphore(0);
  private volatile boolean done;

  @AfterEach
  void stopThreads() {
    done = true;
    pool.shutdown();
  }

  /** Commit k moves all three zones to height k and gives them rank k, one call at a time. */
  @Test
  void readersSeeWholeCommitsThoughInterrupted() throws Exception {
    List<Future<Set<Integer>>> readers = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      boolean interrupted = i % 2 == 0;
      readers.add(pool.submit(() -> readUntilDone(interrupted)));
    }
    SimpleFeatureLocking writer = begin();
    for (int commit = 1; commit <= COMMITS; commit++) {
      for (int x = 0; x < 3; x++) {
        writer.modifyFeatures(
            new String[] {"geom", "rank"},
            new Object[] {square(x, commit, 1), commit},
            withId("zones." + (x + 1)));
      }
      writer.getTransaction().commit();
      reads.drainPermits();
      assertThat(reads.tryAcquire(2 * THREADS, 1, TimeUnit.MINUTES)).isTrue();
    }
    done = true;

    Set<Integer> seen = new HashSet<>();
    for (Future<Set<Integer>> reader : readers) {
      seen.addAll(reader.get());
    }
    assertThat(seen).hasSizeGreaterThanOrEqualTo(COMMITS);
  }

  @Test
  void autoCommitWritersNeverConflictNorShareAnId() throws Exception {
    Callable<List<String>> writer =
        () -> {
          List<String> fids = new ArrayList<>();
          for (int i = 0; i < 10; i++) {
            zones.modifyFeatures("rank", i, withId("zones.1"));
            fids.addAll(Fixtures.add(zones, Fixtures.zone("new", square(i, 5, 1))));
          }
          return fids;
        };
    Set<String> fids = new HashSet<>();
    for (Future<List<String>> result : pool.invokeAll(List.of(writer, writer, writer))) {
      fids.addAll(result.get());
    }

    assertThat(fids).hasSize(30);
    assertThat(Fixtures.fids(zones, Filter.INCLUDE)).hasSize(33).containsAll(fids);
  }

  private Set<Integer> readUntilDone(boolean interrupted) throws IOException {
    Set<Integer> commits = new HashSet<>();
    while (!done) {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      List<SimpleFeature> features = Fixtures.read(store.getFeatureSource("zones"), Filter.INCLUDE);
      int commit = (Integer) features.get(0).getAttribute("rank");
      assertThat(features).hasSize(3);
      for (SimpleFeature feature : features) {
        assertThat(feature.getAttribute("rank")).isEqualTo(commit);
        assertThat(((Geometry) feature.getDefaultGeometry()).getEnvelopeInternal().getMinY())
            .isEqualTo(commit);
      }
      assertThat(Fixtures.read(zones, Fixtures.at(1, commit + 0.5)))
          .extracting(feature -> feature.getAttribute("rank"))
          .isIn(List.of(), List.of(commit, commit));
      assertThat(Thread.interrupted()).isEqualTo(interrupted);
      commits.add(commit);
      reads.release();
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    return commits;
  }
}
