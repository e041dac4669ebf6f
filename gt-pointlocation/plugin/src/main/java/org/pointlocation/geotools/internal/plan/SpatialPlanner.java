package org.pointlocation.geotools.internal.plan;

import java.util.ArrayList;
import java.util.List;
import org.geotools.api.filter.spatial.BBOX;
import org.geotools.api.filter.spatial.BBOX3D;
import org.geotools.api.filter.spatial.Beyond;
import org.geotools.api.filter.spatial.BinarySpatialOperator;
import org.geotools.api.filter.spatial.Contains;
import org.geotools.api.filter.spatial.Crosses;
import org.geotools.api.filter.spatial.DWithin;
import org.geotools.api.filter.spatial.Disjoint;
import org.geotools.api.filter.spatial.Equals;
import org.geotools.api.filter.spatial.Intersects;
import org.geotools.api.filter.spatial.Overlaps;
import org.geotools.api.filter.spatial.Touches;
import org.geotools.api.filter.spatial.Within;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Puntal;
import org.pointlocation.geotools.internal.plan.Condition.Apart;
import org.pointlocation.geotools.internal.plan.Condition.BoxIs;
import org.pointlocation.geotools.internal.plan.Condition.Evaluated;
import org.pointlocation.geotools.internal.plan.Condition.Negation;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.geotools.internal.view.Numbers;
import org.pointlocation.store.Boundary;

/**
 * Plans a spatial operator between the layer's geometry and a constant that is not empty.
 *
 * <p>Ray shooting answers points and multipoints, and the chunks of geometry answer boxes, both
 * exactly. Anything else is narrowed to the features that meet the operand's box, and only those
 * are decoded for GeoTools to decide.
 *
 * @param featureFirst whether the layer's geometry is the operator's first argument
 */
record SpatialPlanner(
    LayerView view, BinarySpatialOperator operator, boolean featureFirst, Geometry operand) {
  static final String RAY_SHOOTING = "ray shooting";

  /** The renderer's box filter, which compares envelopes. Its class is not public. */
  private static final String FAST_BBOX = "FastBBOX";

  /** Far above the rounding error of a distance, relative to the coordinates that it came from. */
  private static final double MARGIN = 1e-12;

  /** A square of this half side, in radii, lies inside the circle with room to spare. */
  private static final double INSCRIBED = 0.7;

  /** The condition, or null where no index helps. */
  @Nullable Condition plan() {
    if (operator instanceof BBOX3D) {
      return narrowed();
    } else if (operator instanceof BBOX && operator.getClass().getSimpleName().equals(FAST_BBOX)) {
      return new BoxMeets(view, operand.getEnvelopeInternal());
    } else if (operator instanceof Intersects || operator instanceof BBOX) {
      return intersects(new Evaluated(operator));
    } else if (operator instanceof Contains || operator instanceof Within) {
      return (operator instanceof Contains) == featureFirst ? contains() : within();
    } else if (operator instanceof DWithin near) {
      return near(near.getDistance(), new Evaluated(operator));
    } else if (operator instanceof Disjoint) {
      return apart(intersects(new Negation(new Evaluated(operator))));
    } else if (operator instanceof Beyond far) {
      return apart(near(far.getDistance(), new Negation(new Evaluated(operator))));
    } else if (operator instanceof Touches && operand instanceof Puntal) {
      return new Hits(RAY_SHOOTING, Numbers.difference(ofAny(Boundary.ALL), ofAny(Boundary.NONE)));
    }
    boolean mustMeet =
        operator instanceof Touches
            || operator instanceof Crosses
            || operator instanceof Overlaps
            || operator instanceof Equals;
    return mustMeet ? narrowed() : null;
  }

  private @Nullable Condition intersects(Condition evaluated) {
    if (operand instanceof Puntal) {
      return new Hits(RAY_SHOOTING, ofAny(Boundary.ALL));
    }
    Envelope box = operand.getEnvelopeInternal();
    boolean fillsItsBox =
        operand instanceof Polygon
            && (operand.isRectangle() || box.getWidth() == 0 || box.getHeight() == 0);
    return meeting(box, fillsItsBox ? Condition.Trivial.ALWAYS : evaluated);
  }

  /** A feature contains points when none is outside it and one is off its boundary. */
  private @Nullable Condition contains() {
    if (!(operand instanceof Puntal)) {
      return narrowed(BoxIs.Relation.AROUND);
    }
    int[] features = ofAny(Boundary.NONE);
    if (!(operand instanceof Point)) {
      for (Coordinate point : operand.getCoordinates()) {
        features = Numbers.intersection(features, view.locateAll(point.x, point.y, Boundary.ALL));
      }
    }
    return new Hits(RAY_SHOOTING, features);
  }

  private @Nullable Condition within() {
    return narrowed(BoxIs.Relation.INSIDE);
  }

  /** Features that meet a square inside the circle about a vertex need no decoding either. */
  private @Nullable Condition near(double distance, Condition evaluated) {
    Envelope box = operand.getEnvelopeInternal();
    double magnitude =
        Math.max(
            Math.max(Math.abs(box.getMinX()), Math.abs(box.getMaxX())),
            Math.max(Math.abs(box.getMinY()), Math.abs(box.getMaxY())));
    if (!(distance >= 0) || !Double.isFinite(distance + magnitude)) {
      return null;
    }
    double margin = MARGIN * (distance + magnitude);
    Envelope reach = new Envelope(box);
    reach.expandBy(distance + margin);
    Envelope sure = new Envelope(operand.getCoordinate());
    sure.expandBy(distance > margin ? INSCRIBED * distance : 0);
    return meeting(reach, AnyOf.of(List.of(new Meets(view, sure), evaluated)));
  }

  private @Nullable Condition apart(@Nullable Condition near) {
    return near == null ? null : new Apart(near, operator);
  }

  private @Nullable Condition narrowed() {
    return meeting(operand.getEnvelopeInternal(), new Evaluated(operator));
  }

  private @Nullable Condition narrowed(BoxIs.Relation relation) {
    Envelope box = operand.getEnvelopeInternal();
    return meeting(box, AllOf.of(List.of(new BoxIs(relation, box), new Evaluated(operator))));
  }

  /** The features that meet the window and pass the test, or null if the window has a NaN. */
  private @Nullable Condition meeting(Envelope window, Condition test) {
    if (!(window.getMinX() <= window.getMaxX() && window.getMinY() <= window.getMaxY())) {
      return null;
    }
    return AllOf.of(List.of(new Meets(view, window), test));
  }

  /** The features that hold at least one of the operand's points. */
  private int[] ofAny(Boundary rule) {
    if (operand instanceof Point point) {
      return view.locateAll(point.getX(), point.getY(), rule);
    }
    List<int[]> answers = new ArrayList<>();
    for (Coordinate point : operand.getCoordinates()) {
      answers.add(view.locateAll(point.x, point.y, rule));
    }
    return Numbers.union(answers);
  }
}
