package org.pointlocation.internal.planar.sweep;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Edges in ascending order of {@link Edge#from}. */
@FunctionalInterface
public interface EdgeSource {
  /** The next edge, which the following call may overwrite, or null after the last. */
  @Nullable Edge next();

  /** Sorts a list in place and reads it. */
  static EdgeSource sorting(List<Edge> edges) {
    edges.sort(Comparator.comparingDouble(Edge::from));
    Iterator<Edge> sorted = edges.iterator();
    return () -> sorted.hasNext() ? sorted.next() : null;
  }
}
