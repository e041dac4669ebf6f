package org.pointlocation.geotools;

import static org.geotools.filter.capability.FunctionNameImpl.parameter;

import org.geotools.api.filter.capability.FunctionName;
import org.geotools.filter.FunctionExpressionImpl;
import org.geotools.filter.capability.FunctionNameImpl;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.pointlocation.geotools.internal.view.PolygonRules;
import org.pointlocation.store.Boundary;

/**
 * The filter function {@code pointInFace(geometry, point)}: whether the geometry holds the point
 * under {@link Boundary#ONE}, so that a point on a shared border has one owner.
 *
 * <p>A {@link PointLocationDataStore} answers {@code pointInFace(geom, POINT(x y)) = true} from its
 * index. On features of any other store the function counts crossings, with the same result. It is
 * false where either argument is null or empty.
 */
public final class PointInFaceFunction extends FunctionExpressionImpl {
  /** The function's name and arguments, as capabilities documents list them. */
  public static final FunctionName NAME =
      new FunctionNameImpl(
          "pointInFace",
          parameter("inFace", Boolean.class),
          parameter("geometry", Geometry.class),
          parameter("point", Geometry.class));

  /** Creates the function without arguments, as GeoTools' function finder does. */
  public PointInFaceFunction() {
    super(NAME);
  }

  @Override
  public Boolean evaluate(@Nullable Object feature) {
    Object argument = getExpression(1).evaluate(feature);
    if (argument == null) {
      return false;
    }
    if (!(getExpression(1).evaluate(feature, Geometry.class) instanceof Point point)) {
      throw new IllegalArgumentException(
          "The second argument of pointInFace must be a point, but it is "
              + (argument instanceof Geometry other ? "a " + other.getGeometryType() : argument));
    }
    Geometry geometry = getExpression(0).evaluate(feature, Geometry.class);
    return geometry != null
        && !point.isEmpty()
        && PolygonRules.holds(geometry, point.getX(), point.getY(), Boundary.ONE);
  }
}
