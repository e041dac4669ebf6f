package org.pointlocation.geotools.internal.plan;

import java.util.List;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Literal;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Point;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.geotools.internal.view.Numbers;
import org.pointlocation.internal.planar.distance.Ruler;
import org.pointlocation.store.Boundary;

/**
 * Plans {@code withinMeters} on the layer's geometry and a constant point. The box index lists the
 * features around the point. Those that do not hold it are searched for an edge in reach, which
 * reads only the chunks of geometry near the point.
 */
final class ReachPlanner {
  private ReachPlanner() {}

  /** The condition, or null if the distance is no constant from 0 up. */
  static @Nullable Condition plan(LayerView view, Point point, Expression distance) {
    Double metres = distance instanceof Literal ? distance.evaluate(null, Double.class) : null;
    if (metres == null || !(metres >= 0)) {
      return null;
    }
    Ruler ruler = view.surface().from(point.getX(), point.getY());
    if (ruler == null) {
      return new Hits("nothing", new int[0]);
    }
    Envelope bounds = view.bounds();
    int[] holders =
        Numbers.union(
            ruler.placesIn(bounds).stream()
                .map(place -> view.locateAll(place.x, place.y, Boundary.ALL))
                .toList());
    return AllOf.of(
        List.of(
            new BoxMeets(view, ruler.window(metres, bounds)),
            new InReach(view, ruler, metres, holders)));
  }

  /** The feature holds the ruler's point, or has an edge within the limit of it. */
  static final class InReach implements Condition {
    private final LayerView view;
    private final Ruler ruler;
    private final double limit;
    private final int[] holders;

    private InReach(LayerView view, Ruler ruler, double limit, int[] holders) {
      this.view = view;
      this.ruler = ruler;
      this.limit = limit;
      this.holders = holders;
    }

    @Override
    public boolean holds(Row row) {
      return Numbers.contains(holders, row.number())
          || view.hasEdgeWithin(row.number(), ruler, limit);
    }

    @Override
    public String describe() {
      return "within " + limit;
    }
  }
}
