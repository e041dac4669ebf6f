package org.pointlocation.store;

import org.jspecify.annotations.Nullable;

/**
 * Reads a stored geometry a stretch of vertices at a time, so that one of any size takes little
 * heap. It gives x and y alone. One thread at a time may use it.
 */
public interface Outline {
  /** What a geometry is. */
  enum Kind {
    /** The feature has no geometry. */
    NONE,
    POLYGON,
    MULTI_POLYGON
  }

  /** Consecutive vertices of one ring, from one block of the file. */
  interface Stretch {
    /** The polygon's place in the geometry, from 0. */
    int part();

    /** 0 for the polygon's shell, and from 1 on its holes. */
    int ring();

    /** The x and y of each vertex in turn. The array is the caller's to keep. */
    double[] xy();
  }

  /** What the geometry is. */
  Kind kind();

  /**
   * The next stretch, or null after the last. Joined in order, a ring's stretches are its vertices,
   * the last repeating the first. An empty ring has one stretch without any.
   */
  @Nullable Stretch next();
}
