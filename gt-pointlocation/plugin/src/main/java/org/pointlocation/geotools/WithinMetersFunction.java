package org.pointlocation.geotools;

import static org.geotools.filter.capability.FunctionNameImpl.parameter;

import org.geotools.api.feature.Feature;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.filter.capability.FunctionName;
import org.geotools.api.filter.expression.PropertyName;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.filter.FunctionExpressionImpl;
import org.geotools.filter.capability.FunctionNameImpl;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.pointlocation.geotools.internal.schema.CrsText;
import org.pointlocation.geotools.internal.view.GeometryReach;
import org.pointlocation.internal.planar.distance.Ruler;
import org.pointlocation.internal.planar.distance.Surface;
import org.pointlocation.store.Measure;

/**
 * The filter function {@code withinMeters(geometry, point, metres)}: whether the geometry is at
 * most that far from the point. The point is in the geometry's coordinates, and the distance is in
 * the {@link Measure} of the feature's CRS: geodesic on degrees, unlike that of {@code DWITHIN}.
 *
 * <p>A {@link PointLocationDataStore} answers {@code withinMeters(geom, POINT(x y), 500) = true}
 * from its index. On features of any other store, points and lines too, the function measures every
 * edge, with the same result. It is false where an argument is null or empty.
 */
public final class WithinMetersFunction extends FunctionExpressionImpl {
  /** The function's name and arguments, as capabilities documents list them. */
  public static final FunctionName NAME =
      new FunctionNameImpl(
          "withinMeters",
          parameter("within", Boolean.class),
          parameter("geometry", Geometry.class),
          parameter("point", Geometry.class),
          parameter("meters", Double.class));

  private record Known(@Nullable CoordinateReferenceSystem crs, Surface surface) {}

  /** The surface of the latest feature, which the next one will share. */
  private volatile Known latest = new Known(null, Surface.UNITLESS);

  /** Creates the function without arguments, as GeoTools' function finder does. */
  public WithinMetersFunction() {
    super(NAME);
  }

  @Override
  public Boolean evaluate(@Nullable Object feature) {
    Object place = getExpression(1).evaluate(feature);
    Object distance = getExpression(2).evaluate(feature);
    if (place == null || distance == null) {
      return false;
    }
    if (!(getExpression(1).evaluate(feature, Geometry.class) instanceof Point point)) {
      throw new IllegalArgumentException(
          "The second argument of withinMeters must be a point, but it is "
              + (place instanceof Geometry other ? "a " + other.getGeometryType() : place));
    }
    Double metres = getExpression(2).evaluate(feature, Double.class);
    if (metres == null || !(metres >= 0)) {
      throw new IllegalArgumentException(
          "The third argument of withinMeters must be a number from 0 up, but it is " + distance);
    }
    Geometry geometry = getExpression(0).evaluate(feature, Geometry.class);
    if (geometry == null || point.isEmpty()) {
      return false;
    }
    Ruler ruler = surface(crsOf(feature, geometry)).from(point.getX(), point.getY());
    return ruler != null && GeometryReach.isWithin(geometry, ruler, metres);
  }

  /** The CRS of the geometry's attribute, else of the feature, else the one that it carries. */
  private @Nullable CoordinateReferenceSystem crsOf(@Nullable Object object, Geometry geometry) {
    CoordinateReferenceSystem crs = null;
    if (object instanceof Feature feature) {
      crs =
          getExpression(0) instanceof PropertyName name
                  && name.evaluate(feature.getType()) instanceof GeometryDescriptor attribute
              ? attribute.getCoordinateReferenceSystem()
              : feature.getType().getCoordinateReferenceSystem();
    }
    return crs == null && geometry.getUserData() instanceof CoordinateReferenceSystem carried
        ? carried
        : crs;
  }

  @SuppressWarnings("ReferenceEquality") // Comparing two systems costs more than reading one.
  private Surface surface(@Nullable CoordinateReferenceSystem crs) {
    Known known = latest;
    if (known.crs() != crs) {
      known = new Known(crs, crs == null ? Surface.UNITLESS : CrsText.surface(crs));
      latest = known;
    }
    return known.surface();
  }
}
