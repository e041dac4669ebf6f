package org.pointlocation.spark;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Nearby;

/** What a function asks about each point. Each answer is a list of features with a distance. */
enum Question {
  /** The features that hold the point. */
  AT(false, null),
  /** The same at distance 0, or if there are none, the nearest one within a limit. */
  NEAREST(true, "distance"),
  /** All features within a limit, nearest first. */
  WITHIN(true, "distance"),
  /** The features that hold the point, each with the distance to its border. */
  BORDER_DISTANCE(false, "border_distance");

  private final boolean takesLimit;
  private final @Nullable String distanceField;

  Question(boolean takesLimit, @Nullable String distanceField) {
    this.takesLimit = takesLimit;
    this.distanceField = distanceField;
  }

  /** Whether the function's last argument is a distance. */
  boolean takesLimit() {
    return takesLimit;
  }

  /** The name of the result's field for the distance, if it has one. */
  @Nullable String distanceField() {
    return distanceField;
  }

  List<Nearby> ask(Locator layer, double x, double y, Boundary rule, double limit) {
    if (this == WITHIN) {
      return layer.within(x, y, limit);
    }
    int[] holding = layer.locateAll(x, y, rule);
    if (this == NEAREST && holding.length == 0) {
      Nearby nearest = layer.nearest(x, y, limit);
      return nearest == null ? List.of() : List.of(nearest);
    }
    Nearby[] found = new Nearby[holding.length];
    for (int i = 0; i < found.length; i++) {
      double distance = this == BORDER_DISTANCE ? layer.borderDistance(holding[i], x, y) : 0;
      found[i] = new Nearby(holding[i], distance);
    }
    return Arrays.asList(found);
  }
}
