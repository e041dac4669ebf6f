package org.pointlocation.internal.planar.exact;

import java.math.BigDecimal;

/**
 * Exact signs of orientation determinants. Floating point decides whenever its error bound allows;
 * otherwise error-free products do, and arbitrary precision is the last resort.
 */
public final class Predicates {
  /** Above 3 units of roundoff, the relative error of a determinant of rounded differences. */
  private static final double RELATIVE_ERROR = 0x1p-51;

  /** Products this large keep their rounding error out of the subnormal range. */
  private static final double NO_UNDERFLOW = 0x1p-900;

  private Predicates() {}

  /** 1 if q is left of the line from a to b, -1 if it is right of it, 0 if it is on it. */
  public static int orientation(double ax, double ay, double bx, double by, double qx, double qy) {
    double u = (bx - ax) * (qy - ay);
    double v = (by - ay) * (qx - ax);
    double determinant = u - v;
    if (Math.abs(determinant) > RELATIVE_ERROR * (Math.abs(u) + Math.abs(v)) + NO_UNDERFLOW) {
      return determinant > 0 ? 1 : -1;
    }
    return closeCall(ax, ay, bx, by, qx, qy);
  }

  /**
   * Orders segments a and b, each from left to right, whose x ranges share more than a point: by
   * height where the later one starts, then by slope. Unless they cross, that is their order along
   * the whole shared range.
   *
   * @return -1 if a is below b, 1 if it is above, 0 if they coincide
   */
  public static int compare(
      double ax1,
      double ay1,
      double ax2,
      double ay2,
      double bx1,
      double by1,
      double bx2,
      double by2) {
    if (ax1 >= bx1) {
      int start = orientation(bx1, by1, bx2, by2, ax1, ay1);
      return start != 0 ? start : orientation(bx1, by1, bx2, by2, ax2, ay2);
    }
    int start = orientation(ax1, ay1, ax2, ay2, bx1, by1);
    return -(start != 0 ? start : orientation(ax1, ay1, ax2, ay2, bx2, by2));
  }

  /** Whether segments a and b pass through each other at a point inside both. */
  public static boolean cross(
      double ax1,
      double ay1,
      double ax2,
      double ay2,
      double bx1,
      double by1,
      double bx2,
      double by2) {
    return orientation(ax1, ay1, ax2, ay2, bx1, by1) * orientation(ax1, ay1, ax2, ay2, bx2, by2) < 0
        && orientation(bx1, by1, bx2, by2, ax1, ay1) * orientation(bx1, by1, bx2, by2, ax2, ay2)
            < 0;
  }

  private static int closeCall(double ax, double ay, double bx, double by, double qx, double qy) {
    if (qx == bx && qy == by) {
      return 0;
    }
    // A difference of doubles always has the right sign, so the products' signs are exact.
    int signU = sign(bx - ax) * sign(qy - ay);
    int signV = sign(by - ay) * sign(qx - ax);
    if (signU != signV || signU == 0) {
      return Integer.signum(signU - signV);
    }
    double u = (bx - ax) * (qy - ay);
    double v = (by - ay) * (qx - ax);
    if (isOrdinary(u)
        && isOrdinary(v)
        && subtractsExactly(bx, ax)
        && subtractsExactly(qy, ay)
        && subtractsExactly(by, ay)
        && subtractsExactly(qx, ax)) {
      return u != v
          ? sign(u - v)
          : sign(Math.fma(bx - ax, qy - ay, -u) - Math.fma(by - ay, qx - ax, -v));
    }
    return difference(bx, ax)
        .multiply(difference(qy, ay))
        .compareTo(difference(by, ay).multiply(difference(qx, ax)));
  }

  private static boolean isOrdinary(double product) {
    return Double.isFinite(product) && Math.abs(product) > NO_UNDERFLOW;
  }

  /** Knuth's two-sum: whether {@code a - b} is computed without rounding. */
  private static boolean subtractsExactly(double a, double b) {
    double difference = a - b;
    double virtualB = a - difference;
    return (a - (difference + virtualB)) + (virtualB - b) == 0;
  }

  private static BigDecimal difference(double a, double b) {
    return new BigDecimal(a).subtract(new BigDecimal(b));
  }

  private static int sign(double value) {
    return value > 0 ? 1 : value < 0 ? -1 : 0;
  }
}
