package org.pointlocation.server.wfs;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.QueryMonitor;
import org.pointlocation.server.http.Work;
import org.pointlocation.store.Outline;

/** Holds a request's queries to its time and memory, and keeps the latest result's geometry. */
final class WorkMonitor implements QueryMonitor {
  /** Decoding takes 60 bytes a vertex, and JTS's predicates add their indexes. */
  private static final int VERTEX_BYTES = 80;

  private final Work work;
  private @Nullable Outline found;

  WorkMonitor(Work work) {
    this.work = work;
  }

  @Override
  public void beforeFeature() {
    work.release();
    work.proceed();
  }

  @Override
  public void beforeValue() {
    work.proceed();
  }

  @Override
  public void beforeDecoding(long vertices) {
    work.reserve(vertices * VERTEX_BYTES, "Testing a polygon this large against the filter");
  }

  @Override
  public void found(Outline geometry) {
    found = geometry;
  }

  /** The geometry of the feature that the iterator has just given. */
  Outline geometry() {
    return Objects.requireNonNull(found);
  }
}
