package org.pointlocation.shooting;

import org.jspecify.annotations.Nullable;

/**
 * The segments that an upward ray meets, in the order of {@link Segment#compareAlongRay}. A cursor
 * belongs to one thread, and is invalid once its shooter has changed.
 */
@FunctionalInterface
public interface RayCursor {
  /** The next segment, or null when the ray meets no more. */
  @Nullable Segment next();
}
