package org.pointlocation.internal.planar.distance;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.planar.distance.Geodesics.Target;

/**
 * Geodesic distances from a point, in metres, as exact as {@link Geodesics}.
 *
 * <p>An edge that is straight in longitude and latitude is a curve on the ellipsoid. It is halved
 * until the pieces near the point are almost straight in space, and the point is projected on
 * those.
 *
 * <p>A box is bounded on the sphere with the ellipsoid's least radius of curvature, on which no way
 * is longer. That takes no trigonometry, and is at most 1% short for a small box on the Earth.
 * Within some hundreds of kilometres, a flat map around the point is cheaper still.
 */
final class EllipsoidRuler implements Ruler {
  /** How far a piece may bend away from its chord: in metres, plus a share of its distance. */
  private static final double BEND_METRES = 5e-4;

  private static final double BEND_SHARE = 1e-5;

  /** Keeps rounding from lifting a bound above the distance that it bounds. */
  private static final double ROUNDING_METRES = 1e-6;

  /** More than the error of two lengths of {@link Geodesics} that end near each other. */
  private static final double LENGTH_ERROR = 1e-4;

  /** Larger angles are no places on a globe, and would make an edge wind around it at length. */
  private static final double MOST_TURNS = 3;

  /** How much the flat bound may be short of the sphere's, at the end of the near range. */
  private static final double MOST_NARROWING = 0.1;

  /** A bound above this share of the limit might pass the limit if it were tight. */
  private static final double DOUBTFUL = 0.85;

  private static final int[] SHIFTS = {0, -1, 1, -2, 2};

  private final Surface.Ellipsoid surface;
  private final Geodesics geodesics;

  /** The point, in the units of the coordinates. */
  private final double longitude;

  private final double latitude;

  private final double turn;
  private final double perTurn;
  private final double radiansPerUnit;

  /** The least and the greatest radius of curvature. */
  private final double leastRadius;

  private final double mostRadius;

  /** The metres in a unit of latitude and of longitude at the point, on the bounding sphere. */
  private final double northScale;

  private final double eastScale;

  /** The share by which a parallel can be shorter than the point's, for each metre away. */
  private final double narrowing;

  private final double nearRange;

  EllipsoidRuler(Surface.Ellipsoid surface, double longitude, double latitude) {
    this.surface = surface;
    this.turn = surface.turn();
    this.perTurn = 1 / turn;
    this.radiansPerUnit = 2 * Math.PI / turn;
    this.longitude = Math.abs(longitude) <= turn ? longitude : Math.IEEEremainder(longitude, turn);
    this.latitude = latitude;
    this.geodesics = new Geodesics(surface.radius(), surface.flattening(), radians(latitude));
    double axisRatio = 1 - surface.flattening();
    this.leastRadius = surface.radius() * axisRatio * axisRatio;
    this.mostRadius = surface.radius() / axisRatio;
    this.northScale = leastRadius * radiansPerUnit;
    this.eastScale = northScale * geodesics.cos();
    // cos(a + b) >= cos(a) (1 - b (tan(a) + 1 / 2)), for angles b up to 1.
    this.narrowing = (Math.abs(geodesics.sin()) / geodesics.cos() + 0.5) / leastRadius;
    this.nearRange = Math.abs(latitude) < turn / 4 ? MOST_NARROWING / narrowing : -1;
  }

  @Override
  public double nearRange() {
    return nearRange;
  }

  @Override
  public double toBox(double minX, double maxX, double minY, double maxY, double limit) {
    return surface.northFirst()
        ? bound(minY, maxY, minX, maxX, limit)
        : bound(minX, maxX, minY, maxY, limit);
  }

  @Override
  public double toEdge(double x1, double y1, double x2, double y2, double limit) {
    if (x1 > x2 || (x1 == x2 && y1 > y2)) {
      return toEdge(x2, y2, x1, y1, limit);
    }
    double farthest = MOST_TURNS * turn;
    if (x1 < -farthest || x2 > farthest || Math.abs(y1) > farthest || Math.abs(y2) > farthest) {
      return POSITIVE_INFINITY;
    }
    return surface.northFirst() ? toPiece(y1, x1, y2, x2, limit) : toPiece(x1, y1, x2, y2, limit);
  }

  @Override
  public Envelope window(double limit, Envelope extent) {
    double rise = (limit + ROUNDING_METRES) / leastRadius;
    double toPole = Math.PI / 2 - Math.abs(radians(latitude)) - rise;
    double run = toPole > 0 ? rise / sinAtMost(toPole) / radiansPerUnit : POSITIVE_INFINITY;
    double west = surface.northFirst() ? extent.getMinY() : extent.getMinX();
    double east = surface.northFirst() ? extent.getMaxY() : extent.getMaxX();
    if (longitude + run - turn >= west || longitude - run + turn <= east) {
      run = POSITIVE_INFINITY; // The window would meet the extent again, a turn away.
    }
    // Vertices beyond a pole count as lying on it.
    double south = latitude - rise / radiansPerUnit;
    double north = latitude + rise / radiansPerUnit;
    south = south <= -turn / 4 ? NEGATIVE_INFINITY : south;
    north = north >= turn / 4 ? POSITIVE_INFINITY : north;
    return surface.northFirst()
        ? new Envelope(south, north, longitude - run, longitude + run)
        : new Envelope(longitude - run, longitude + run, south, north);
  }

  @Override
  public List<Coordinate> placesIn(Envelope extent) {
    List<Coordinate> places = new ArrayList<>(1);
    for (int turns : SHIFTS) {
      double shifted = longitude + turns * turn;
      double x = surface.northFirst() ? latitude : shifted;
      double y = surface.northFirst() ? shifted : latitude;
      if (extent.contains(x, y)) {
        places.add(new Coordinate(x, y));
      }
    }
    return places;
  }

  /** A quick bound, made tighter if it just fails to rule out a small box. */
  private double bound(double west, double east, double south, double north, double limit) {
    double bound =
        limit <= nearRange
            ? flatBound(west, east, south, north, limit)
            : sphereBound(west, east, south, north);
    return bound > limit || bound <= DOUBTFUL * limit
        ? bound
        : tightened(bound, west, east, south, north);
  }

  /** A bound for a limit in the near range, where the sphere is almost flat. */
  private double flatBound(double west, double east, double south, double north, double limit) {
    double rise = northScale * (Math.abs((south + north) / 2 - latitude) - (north - south) / 2);
    if (rise > limit + ROUNDING_METRES) {
      return POSITIVE_INFINITY;
    }
    double run = eastScale * (Math.abs(fromPoint((west + east) / 2)) - (east - west) / 2);
    if (run * (1 - MOST_NARROWING) > limit + ROUNDING_METRES) {
      return POSITIVE_INFINITY;
    }
    // Negative gaps count as 0, without a branch to mispredict. An infinite box gives NaN.
    rise += Math.abs(rise);
    run += Math.abs(run);
    double flat = Math.sqrt(run * run + rise * rise) / 2;
    return flat > 0 ? flat * (1 - flat * narrowing) - ROUNDING_METRES : 0;
  }

  /** Nothing in a box is nearer than its centre, less the box's reach from there. */
  private double tightened(double bound, double west, double east, double south, double north) {
    double reach = mostRadius * radiansPerUnit * (east - west + north - south) / 2;
    if (!(reach < bound * (1 - DOUBTFUL) / 4)) {
      return bound;
    }
    double toCentre = geodesics.length(target((west + east) / 2, (south + north) / 2));
    return Math.max(bound, (1 - LENGTH_ERROR) * toCentre - reach - ROUNDING_METRES);
  }

  /** The haversine formula, with each term at its least over the box. */
  private double sphereBound(double west, double east, double south, double north) {
    double run = Math.abs(fromPoint((west + east) / 2)) - (east - west) / 2;
    double rise = latitude < south ? south - latitude : latitude > north ? latitude - north : 0;
    double toPole = turn / 4 - (north > -south ? north : -south);
    if (toPole < 0) {
      rise += toPole;
    }
    // The comparisons also turn the NaN of an infinite box into 0.
    double sinRise = rise > 0 ? sinAtMost(rise * radiansPerUnit / 2) : 0;
    double square = sinRise * sinRise;
    if (run > 0 && toPole > 0) {
      double sinRun = sinAtMost(run * radiansPerUnit / 2);
      square += geodesics.cos() * sinAtMost(toPole * radiansPerUnit) * sinRun * sinRun;
    }
    double sine = Math.sqrt(square);
    double half = sine < 0.7 ? sine * Geodesics.arcPerSine(square) : Math.asin(Math.min(1, sine));
    return 2 * leastRadius * half - ROUNDING_METRES;
  }

  private double toPiece(double lon1, double lat1, double lon2, double lat2, double limit) {
    double west = lon1 < lon2 ? lon1 : lon2;
    double east = lon1 < lon2 ? lon2 : lon1;
    double south = lat1 < lat2 ? lat1 : lat2;
    double north = lat1 < lat2 ? lat2 : lat1;
    // The bound decides where the edge is cut, so it must not depend on the limit.
    double bound = flatBound(west, east, south, north, nearRange);
    bound = bound <= nearRange ? bound : sphereBound(west, east, south, north);
    if (bound > limit || south > turn / 2 || north < -turn / 2) {
      return POSITIVE_INFINITY;
    }
    // A curve leaves its chord by at most an eighth of its second derivative.
    double run = (east - west) * radiansPerUnit;
    double rise = (north - south) * radiansPerUnit;
    double widest = south > 0 ? south : north < 0 ? -north : 0;
    double cosAtMost = Math.min(1, Math.PI / 2 - radians(widest));
    double bend = mostRadius * (rise * rise + 2 * rise * run + cosAtMost * run * run) / 8;
    if (bend <= BEND_METRES + BEND_SHARE * bound) {
      return toStraightPiece(lon1, lat1, lon2, lat2);
    }
    double lon = (lon1 + lon2) / 2;
    double lat = (lat1 + lat2) / 2;
    if (sphereBound(lon1, lon1, lat1, lat1) <= sphereBound(lon2, lon2, lat2, lat2)) {
      double first = toPiece(lon1, lat1, lon, lat, limit);
      return Math.min(first, toPiece(lon, lat, lon2, lat2, Math.min(limit, first)));
    }
    double second = toPiece(lon, lat, lon2, lat2, limit);
    return Math.min(second, toPiece(lon1, lat1, lon, lat, Math.min(limit, second)));
  }

  private double toStraightPiece(double lon1, double lat1, double lon2, double lat2) {
    Target a = target(lon1, lat1);
    Target b = target(lon2, lat2);
    double east = b.east() - a.east();
    double north = b.north() - a.north();
    double up = b.up() - a.up();
    double along = -(a.east() * east + a.north() * north + a.up() * up);
    double share = along / (east * east + north * north + up * up);
    double least = Math.min(geodesics.length(a), geodesics.length(b));
    if (share > 0 && share < 1) {
      Target foot = target(lon1 + share * (lon2 - lon1), lat1 + share * (lat2 - lat1));
      least = Math.min(least, geodesics.length(foot));
    }
    return least;
  }

  private Target target(double lon, double lat) {
    return geodesics.target(fromPoint(lon) * radiansPerUnit, radians(lat));
  }

  /** The difference of a longitude from the point's, the short way round. */
  private double fromPoint(double lon) {
    double difference = lon - longitude;
    return difference - turn * Math.rint(difference * perTurn);
  }

  private double radians(double lat) {
    return Math.abs(lat) < turn / 4 ? lat * radiansPerUnit : Math.copySign(Math.PI / 2, lat);
  }

  /** A lower bound on the sine of an angle up to a right one, within 4e-6 of it. */
  private static double sinAtMost(double angle) {
    double s = angle * angle;
    double head = 1 - s * (1.0 / 6 - s * (1.0 / 120 - s * (1.0 / 5040)));
    return angle * (s < 0.25 ? head : head + s * s * s * s * (1.0 / 362880 - s * (1.0 / 39916800)));
  }
}
