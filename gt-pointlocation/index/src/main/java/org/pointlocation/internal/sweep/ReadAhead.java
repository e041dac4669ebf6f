package org.pointlocation.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;

/**
 * Reads a source one batch ahead on the common pool, so that merging sorted files and sweeping
 * share two cores. If the pool is busy, the caller reads the batch itself.
 */
final class ReadAhead implements EdgeSource {
  private static final int BATCH_EDGES = 4096;

  private final EdgeSource source;
  private List<Edge> batch;
  private @Nullable ForkJoinTask<?> reading;
  private List<Edge> following = List.of();
  private @Nullable Throwable failure;
  private int at;

  ReadAhead(EdgeSource source) {
    this.source = source;
    this.batch = read();
  }

  @Override
  public @Nullable Edge next() {
    if (at == batch.size()) {
      if (reading == null) {
        return null;
      }
      reading.join();
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      reading = null;
      batch = following;
      at = 0;
      return next();
    }
    if (at == 0 && batch.size() == BATCH_EDGES) {
      reading = ForkJoinTask.adapt(this::readFollowing).fork();
    }
    return batch.get(at++);
  }

  /**
   * Keeps a failure as it is. The pool would hide its message, and out of heap never ends the task.
   */
  private void readFollowing() {
    try {
      following = read();
    } catch (RuntimeException | Error e) {
      failure = e;
    }
  }

  private List<Edge> read() {
    List<Edge> edges = new ArrayList<>();
    for (Edge edge; edges.size() < BATCH_EDGES && (edge = source.next()) != null; ) {
      edges.add(edge);
    }
    return edges;
  }
}
