package org.pointlocation.internal.shooter.horizontal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.pointlocation.shooting.Segment;

/** Families of horizontal segments. Each segment's face is its number, so all are distinct. */
enum Pattern {
  /** Stacked upwards, with both ends at random: most have their home in the root. */
  LONG,
  /** Lengths of every magnitude, so that homes lie at every depth. */
  MIXED,
  /** Few distinct coordinates, with many ties. */
  GRID,
  /** Short, and ever further right: the worst order for the base tree. */
  MARCHING,
  /** Each reaches further than all before it, and so wins its leaf. */
  WIDENING;

  static final Comparator<Segment> ALONG_RAY =
      Comparator.comparingDouble(Segment::y1)
          .thenComparing(segment -> !segment.interiorBelow())
          .thenComparingInt(Segment::face);

  private static final double WIDTH = 1000;

  Segment next(int number, Random random) {
    double x = random.nextDouble(WIDTH);
    double y = random.nextDouble(WIDTH);
    boolean top = random.nextBoolean();
    return switch (this) {
      case LONG -> between(x, random.nextDouble(WIDTH), number, number, top);
      case MIXED -> between(x, x + Math.pow(WIDTH, random.nextDouble(-1, 1)), y, number, top);
      case GRID -> {
        int column = random.nextInt(30);
        yield between(column, column + 1 + random.nextInt(6), random.nextInt(12), number, top);
      }
      case MARCHING -> between(number, number + random.nextDouble(0.1, 20), y, number, top);
      case WIDENING -> between(-1 - number, number, y, number, top);
    };
  }

  List<Segment> take(int count, Random random) {
    List<Segment> segments = new ArrayList<>();
    while (segments.size() < count) {
      segments.add(next(segments.size(), random));
    }
    return segments;
  }

  private static Segment between(double a, double b, double y, int face, boolean top) {
    return new Segment(Math.min(a, b), y, Math.max(a, b), y, face, top);
  }
}
