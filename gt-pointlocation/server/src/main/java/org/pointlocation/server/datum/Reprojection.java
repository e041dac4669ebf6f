package org.pointlocation.server.datum;

import java.util.ArrayList;
import java.util.List;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.datum.PrimeMeridian;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;
import org.jspecify.annotations.Nullable;
import si.uom.NonSI;

/**
 * Takes points from one CRS to another. Between datums, each point takes the first {@link Route}
 * whose area holds it, or else the one whose area is nearest. Threads may share it.
 */
public final class Reprojection {
  /** Stand for the codes of datums that EPSG does not have. */
  private static final int OWN_SOURCE = -1;

  private static final int OWN_TARGET = -2;

  /**
   * One end of the way.
   *
   * @param projection between the CRS and degrees on its datum
   * @param meridian the longitude from Greenwich at which those degrees start
   */
  private record End(MathTransform projection, double meridian) {}

  /** All that it takes to change the datum. */
  private record Change(End target, List<Choice> choices, DatumShift unknown) {}

  /** Without a change of datum, this projection leads all the way. */
  private final End source;

  private final @Nullable Change change;

  /** What is said of every point, because of one of the two projections. */
  private final @Nullable DatumShift caveat;

  /**
   * Finds the ways between two systems.
   *
   * @throws FactoryException if there is none, as from a local system to one on the Earth, or
   *     through a projection that GeoTools computes wrongly
   */
  public Reprojection(
      CoordinateReferenceSystem given, CoordinateReferenceSystem wanted, Grids grids)
      throws FactoryException {
    CoordinateReferenceSystem from = horizontal(given);
    CoordinateReferenceSystem to = horizontal(wanted);
    GeodeticDatum first = datum(from);
    GeodeticDatum last = datum(to);
    if (first == null || last == null || CRS.equalsIgnoreMetadata(from, to)) {
      source = new End(CRS.findMathTransform(from, to, true), 0);
      change = null;
      caveat = null;
      return;
    }
    Projections.requireSound(from);
    Projections.requireSound(to);
    caveat = Projections.caveat(from, to);
    List<Operation> operations = new ArrayList<>(grids.operations());
    int start = identify(first, OWN_SOURCE, operations);
    int goal = identify(last, OWN_TARGET, operations);
    MathTransform unproject = CRS.findMathTransform(from, degreesOn(first));
    MathTransform project = CRS.findMathTransform(degreesOn(last), to);
    if (start == goal || (start < 0 && goal < 0 && CRS.equalsIgnoreMetadata(first, last))) {
      // Not the search from one to the other: that would shift if only one stated a TOWGS84.
      source = new End(ConcatenatedTransform.create(unproject, project), 0);
      change = null;
      return;
    }
    operations.addAll(EpsgOperations.withoutGrids());
    List<Route> routes = Route.between(start, goal, operations);
    Area listed = EpsgOperations.listed(start, goal);
    List<Choice> choices =
        routes.stream()
            .filter(route -> !route.has(Operation.Kind.SUPERSEDED))
            .map(route -> new Choice(route, routes, listed))
            .toList();
    source = new End(unproject, meridian(first));
    change =
        new Change(
            new End(project, meridian(last)),
            choices,
            DatumShift.unknown(first.getName().getCode(), last.getName().getCode()));
  }

  /** The horizontal part of a system that has one; else the system itself. */
  public static CoordinateReferenceSystem horizontal(CoordinateReferenceSystem crs) {
    CoordinateReferenceSystem plane = CRS.getHorizontalCRS(crs);
    return plane == null ? crs : plane;
  }

  private static @Nullable GeodeticDatum datum(CoordinateReferenceSystem crs) {
    return crs instanceof SingleCRS single && single.getDatum() instanceof GeodeticDatum datum
        ? datum
        : null;
  }

  /**
   * A datum's code. One that EPSG lacks gets {@code ownCode}, and adds any shift that it states.
   */
  private static int identify(GeodeticDatum datum, int ownCode, List<Operation> operations)
      throws FactoryException {
    Integer code = Datums.code(datum);
    Operation stated = code == null ? Datums.toWgs84(datum, ownCode) : null;
    if (stated != null) {
      operations.add(stated);
    }
    return code == null ? ownCode : code;
  }

  private static CoordinateReferenceSystem degreesOn(GeodeticDatum datum) {
    return new DefaultGeographicCRS("degrees", datum, DefaultEllipsoidalCS.GEODETIC_2D);
  }

  /** The longitude of a datum's prime meridian, in degrees from Greenwich. */
  public static double meridian(GeodeticDatum datum) {
    return degrees(datum.getPrimeMeridian());
  }

  static double degrees(PrimeMeridian meridian) {
    return meridian
        .getAngularUnit()
        .getConverterTo(NonSI.DEGREE_ANGLE)
        .convert(meridian.getGreenwichLongitude());
  }

  /** Whether any point could be shifted by one of the user's grids. */
  public boolean usesGrids() {
    return change != null && change.choices().stream().anyMatch(Choice::hasGrid);
  }

  /**
   * Converts a point in place.
   *
   * @return the shift that it took, or null if both systems are on one datum and nothing is in
   *     doubt
   * @throws TransformException if one of the systems has no place for it
   */
  public @Nullable DatumShift apply(double[] point) throws TransformException {
    project(source.projection(), point);
    if (change == null) {
      return caveat;
    }
    if (!(Math.abs(point[1]) <= 90) || !Double.isFinite(point[0])) {
      throw new TransformException("it is not on the Earth");
    }
    double longitude = point[0] + source.meridian();
    DatumShift taken = shift(change, Math.IEEEremainder(longitude, 360), point[1], point);
    // A ring that ends at 180 degrees must not be torn across the map.
    point[0] =
        longitude + Math.IEEEremainder(point[0] - longitude, 360) - change.target().meridian();
    project(change.target().projection(), point);
    return caveat == null ? taken : taken.and(caveat);
  }

  private static void project(MathTransform projection, double[] point) throws TransformException {
    try {
      projection.transform(point, 0, point, 0, 1);
    } catch (AssertionError e) {
      // With assertions on, GeoTools' projections assert that they can invert their result.
      throw new TransformException("it is far outside the projection", e);
    }
  }

  private static DatumShift shift(
      Change change, double longitude, double latitude, double[] shifted) {
    for (Choice choice : change.choices()) {
      if (choice.route().area().contains(longitude, latitude)
          && choice.route().move(reset(shifted, longitude, latitude))) {
        return choice.inside(longitude, latitude, shifted);
      }
    }
    Choice nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (Choice choice : change.choices()) {
      double distance = choice.route().area().distance(longitude, latitude);
      if (distance < least && !choice.hasGrid()) {
        nearest = choice;
        least = distance;
      }
    }
    reset(shifted, longitude, latitude);
    return nearest != null && nearest.route().move(shifted) ? nearest.outside() : change.unknown();
  }

  private static double[] reset(double[] point, double longitude, double latitude) {
    point[0] = longitude;
    point[1] = latitude;
    return point;
  }
}
