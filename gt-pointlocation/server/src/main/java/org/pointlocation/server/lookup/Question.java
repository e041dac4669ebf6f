package org.pointlocation.server.lookup;

import org.jspecify.annotations.Nullable;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Distance;

/**
 * What is asked about each point. At most one of the two distances is given.
 *
 * @param rule who owns a point on an edge
 * @param nearest how far to look for the closest polygon of a point that is in none
 * @param within how far to look for all polygons, whatever the rule
 * @param borderDistance whether each match has the distance to its polygon's border
 * @param coversEnds whether longitude 180 and latitude 90 belong to the polygon that ends there,
 *     although {@link Boundary#ONE} gives them to none. They always do with {@code nearest}.
 */
public record Question(
    Boundary rule,
    @Nullable Distance nearest,
    @Nullable Distance within,
    boolean borderDistance,
    boolean coversEnds) {

  /** The distance up to which polygons match, if any is given. */
  public @Nullable Distance reach() {
    return nearest != null ? nearest : within;
  }
}
