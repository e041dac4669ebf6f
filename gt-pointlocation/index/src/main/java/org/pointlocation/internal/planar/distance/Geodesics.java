package org.pointlocation.internal.planar.distance;

/**
 * The lengths of geodesics from one point of an ellipsoid, in closed form. An exact solution
 * iterates for microseconds, and a search measures hundreds of points.
 *
 * <p>Up to half a radius, the length is that of the circular arc that touches the ellipsoid at the
 * origin and passes through the target. Beyond, it is Lambert's formula for long lines. On the
 * Earth the error is under a millimetre at 100 km, below 0.005% up to 19,000 km, and below 0.08% at
 * the antipode.
 *
 * <p>Angles are in radians, and longitudes are counted from the origin's.
 */
final class Geodesics {
  /** A point of the ellipsoid, with the metres to it along the origin's east, north and up. */
  record Target(double longitude, double latitude, double east, double north, double up) {}

  /** Below this angle, five terms of the series of sine and cosine are exact in doubles. */
  private static final double SMALL_ANGLE = 0.1;

  private final double radius;
  private final double flattening;
  private final double eccentricitySquared;
  private final double latitude;
  private final double sin;
  private final double cos;

  /** The origin's distances from the axis and from the equator's plane. */
  private final double fromAxis;

  private final double height;

  Geodesics(double radius, double flattening, double latitude) {
    this.radius = radius;
    this.flattening = flattening;
    this.eccentricitySquared = flattening * (2 - flattening);
    this.latitude = latitude;
    this.sin = Math.sin(latitude);
    this.cos = Math.sin(Math.PI / 2 - Math.abs(latitude)); // Exactly 0 at a pole.
    this.fromAxis = normalRadius(sin) * cos;
    this.height = normalRadius(sin) * (1 - eccentricitySquared) * sin;
  }

  /** The cosine of the origin's latitude. */
  double cos() {
    return cos;
  }

  double sin() {
    return sin;
  }

  Target target(double targetLongitude, double targetLatitude) {
    double sinRise = sin(targetLatitude - latitude);
    double cosRise = cos(targetLatitude - latitude);
    double targetSin = sin * cosRise + cos * sinRise;
    double normal = normalRadius(targetSin);
    double targetFromAxis = normal * (cos * cosRise - sin * sinRise);
    double outwards = targetFromAxis * cos(targetLongitude) - fromAxis;
    double higher = normal * (1 - eccentricitySquared) * targetSin - height;
    return new Target(
        targetLongitude,
        targetLatitude,
        targetFromAxis * sin(targetLongitude),
        cos * higher - sin * outwards,
        sin * higher + cos * outwards);
  }

  /** The metres along the shortest way to a target. */
  double length(Target to) {
    double chordSquared = to.east * to.east + to.north * to.north + to.up * to.up;
    if (4 * chordSquared > radius * radius) {
      return lambert(to);
    }
    if (chordSquared < 1) {
      return Math.sqrt(chordSquared);
    }
    // The chord dips below the horizon by half the arc's angle.
    return Math.sqrt(chordSquared) * arcPerSine(to.up * to.up / chordSquared);
  }

  /** {@code asin(s) / s} from the square of s: a little less, and within 1e-6 up to s = 0.25. */
  static double arcPerSine(double square) {
    return 1 + square * (1.0 / 6 + square * (3.0 / 40 + square * (5.0 / 112)));
  }

  private double lambert(Target to) {
    double from = reduced(latitude);
    double until = reduced(to.latitude);
    double sinMean = square(Math.sin((from + until) / 2));
    double sinRise = square(Math.sin((until - from) / 2));
    double sinRun = square(Math.sin(to.longitude / 2));
    double cosines = Math.cos(from) * Math.cos(until);
    // The squared sine and cosine of half the angle at the centre, each free of cancellation.
    double sinHalf = sinRise + cosines * sinRun;
    double cosHalf = sinMean + cosines * (1 - sinRun);
    double angle = 2 * Math.atan2(Math.sqrt(sinHalf), Math.sqrt(cosHalf));
    double sinAngle = 2 * Math.sqrt(sinHalf * cosHalf);
    double x = cosHalf > 0 ? (angle - sinAngle) * sinMean * (1 - sinRise) / cosHalf : 0;
    double y = (angle + sinAngle) * (1 - sinMean) * sinRise / sinHalf;
    // No geodesic is longer than half a meridian, which the formula misses at the antipode.
    double longest = Math.PI * (1 - flattening / 2 + flattening * flattening / 16);
    return radius * Math.min(longest, angle - flattening / 2 * (x + y));
  }

  private double reduced(double geodetic) {
    return Math.atan((1 - flattening) * Math.tan(geodetic));
  }

  private double normalRadius(double sinLatitude) {
    return radius / Math.sqrt(1 - eccentricitySquared * sinLatitude * sinLatitude);
  }

  private static double square(double value) {
    return value * value;
  }

  private static double sin(double angle) {
    double s = angle * angle;
    return Math.abs(angle) < SMALL_ANGLE
        ? angle * (1 - s * (1.0 / 6 - s * (1.0 / 120 - s * (1.0 / 5040 - s * (1.0 / 362880)))))
        : Math.sin(angle);
  }

  private static double cos(double angle) {
    double s = angle * angle;
    return Math.abs(angle) < SMALL_ANGLE
        ? 1 - s * (0.5 - s * (1.0 / 24 - s * (1.0 / 720 - s * (1.0 / 40320))))
        : Math.cos(angle);
  }
}
