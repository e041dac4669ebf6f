package org.pointlocation.cli.source;

import static org.pointlocation.cli.source.Polygons.XYZM;

import java.util.Arrays;

/**
 * A circular arc through three points, cut into equal chords that stray from it by at most {@link
 * #TOLERANCE} of its length. A share of the length needs no unit, and gives even a whole circle
 * fewer than 300 chords.
 *
 * <p>Two neighbours walk their common arc in opposite directions. The chords are always worked out
 * from the lesser end, with {@link StrictMath}, so both get the same vertices, bit for bit, on any
 * machine. The centre is never computed, since that of a nearly straight arc is far away and
 * inexact.
 */
final class Arc {
  /** One millimetre in a hundred metres. */
  static final double TOLERANCE = 1e-5;

  /** Ends nearer than this share of the way to the middle point no longer fix a circle. */
  private static final double CLOSED = 1e-9;

  private final boolean backwards;
  private final double[] start;
  private final double[] middle;
  private final double[] end;

  /** Half the angle through which the arc turns; positive to the left. */
  private final double halfTurn;

  /** The vector along the chord from the start to the end, with the length of the diameter. */
  private final double diameterX;

  private final double diameterY;
  private final int chords;

  /** The arc through the three vertices that begin at {@code xyzm[at]}. */
  Arc(double[] xyzm, int at) {
    int last = at + 2 * XYZM;
    backwards = xyzm[last] < xyzm[at] || (xyzm[last] == xyzm[at] && xyzm[last + 1] < xyzm[at + 1]);
    start = vertex(xyzm, backwards ? last : at);
    middle = vertex(xyzm, at + XYZM);
    end = vertex(xyzm, backwards ? at : last);
    double toMiddleX = middle[0] - start[0];
    double toMiddleY = middle[1] - start[1];
    double toEndX = end[0] - start[0];
    double toEndY = end[1] - start[1];
    double cross = toMiddleX * toEndY - toMiddleY * toEndX;
    if (distance(start, end) < CLOSED * distance(start, middle)) {
      // A whole circle, whose middle point is opposite its start.
      halfTurn = Math.PI;
      diameterX = -toMiddleY;
      diameterY = toMiddleX;
    } else if (cross == 0 || !Double.isFinite(cross)) {
      halfTurn = 0;
      diameterX = 0;
      diameterY = 0;
    } else {
      double dot = toMiddleX * (end[0] - middle[0]) + toMiddleY * (end[1] - middle[1]);
      double sine = cross / StrictMath.hypot(cross, dot);
      halfTurn = StrictMath.atan2(cross, dot);
      diameterX = toEndX / sine;
      diameterY = toEndY / sine;
    }
    // With n chords, an arc strays by at most its length times halfTurn / (4 n n).
    chords = Math.max(2, (int) Math.ceil(Math.sqrt(Math.abs(halfTurn) / (4 * TOLERANCE))));
  }

  private static double[] vertex(double[] xyzm, int at) {
    return Arrays.copyOfRange(xyzm, at, at + XYZM);
  }

  private static double distance(double[] a, double[] b) {
    return StrictMath.hypot(b[0] - a[0], b[1] - a[1]);
  }

  /** Whether the three points are on a line, so that the chords lose nothing. */
  boolean isStraight() {
    return halfTurn == 0;
  }

  /** The greatest distance between the arc and its chords, in the coordinates' units. */
  double deviation() {
    double sine = StrictMath.sin(halfTurn / (2 * chords));
    return StrictMath.hypot(diameterX, diameterY) * sine * sine;
  }

  /** Appends the vertices that follow the first of the three points. */
  void appendChords(Vertices ring) {
    if (isStraight()) {
      ring.add(middle, 0);
    } else {
      double before = distance(start, middle);
      double middleShare = before / (before + distance(middle, end));
      for (int i = 1; i < chords; i++) {
        double share = (double) (backwards ? chords - i : i) / chords;
        double length = StrictMath.sin(share * halfTurn);
        double cosine = StrictMath.cos((share - 1) * halfTurn);
        double sine = StrictMath.sin((share - 1) * halfTurn);
        ring.add(
            start[0] + length * (diameterX * cosine - diameterY * sine),
            start[1] + length * (diameterX * sine + diameterY * cosine),
            interpolated(2, share, middleShare),
            interpolated(3, share, middleShare));
      }
    }
    ring.add(backwards ? start : end, 0);
  }

  /** A height or measure, which changes evenly from each of the three points to the next. */
  private double interpolated(int ordinate, double share, double middleShare) {
    double[] nearer = share < middleShare ? start : end;
    double way = (share - middleShare) / (share < middleShare ? -middleShare : 1 - middleShare);
    return middle[ordinate] + way * (nearer[ordinate] - middle[ordinate]);
  }
}
