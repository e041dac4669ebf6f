package org.pointlocation.internal.planar.sweep;

import org.jspecify.annotations.Nullable;

/** Reads a source one batch ahead, so that merging sorted files and sweeping share two cores. */
final class ReadAhead implements EdgeSource {
  private static final int BATCH_EDGES = 8192;

  private final EdgeSource source;
  private final BackgroundTask reading = new BackgroundTask();
  private EdgeBuffer batch = new EdgeBuffer();
  private EdgeBuffer following = new EdgeBuffer();
  private int at;

  ReadAhead(EdgeSource source) {
    this.source = source;
    read(source, following);
    takeFollowing();
  }

  @Override
  public @Nullable Edge next() {
    if (at == BATCH_EDGES) {
      takeFollowing();
    }
    return at < batch.size() ? batch.get(at++) : null;
  }

  private void takeFollowing() {
    reading.await();
    EdgeBuffer spent = batch;
    batch = following;
    following = spent;
    at = 0;
    if (batch.size() == BATCH_EDGES) {
      reading.start(() -> read(source, spent));
    }
  }

  private static void read(EdgeSource source, EdgeBuffer edges) {
    edges.clear();
    for (Edge edge; edges.size() < BATCH_EDGES && (edge = source.next()) != null; ) {
      edges.add().copy(edge);
    }
  }
}
