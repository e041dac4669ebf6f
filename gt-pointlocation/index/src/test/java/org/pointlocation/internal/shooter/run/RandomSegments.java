package org.pointlocation.internal.shooter.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.planar.exact.Predicates;
import org.pointlocation.shooting.BruteForceShooter;
import org.pointlocation.shooting.RayShooter;
import org.pointlocation.shooting.Segment;

/** Segments on a small integer grid, where shared endpoints and T-junctions are common. */
public record RandomSegments(Random random, int width, int height, int longest) {
  /** A segment that the oracle admits, and that coincides with none that faces the same way. */
  public Segment nextFor(BruteForceShooter oracle) {
    var stored = oracle.segments();
    while (true) {
      Segment candidate =
          stored.isEmpty() || random.nextInt(3) == 0
              ? fresh()
              : near(stored.get(random.nextInt(stored.size())));
      if (oracle.admits(candidate)
          && stored.stream().noneMatch(other -> coincideAlike(candidate, other))) {
        return candidate;
      }
    }
  }

  /** Compares rays from points on the grid and halfway between. */
  public void probe(BruteForceShooter oracle, RayShooter shooter, int points) {
    for (int i = 0; i < points; i++) {
      oracle.assertSameRays(
          shooter,
          random.nextInt(-1, 2 * width + 3) / 2.0,
          random.nextInt(-3, 2 * height + 3) / 2.0);
    }
  }

  /** Compares searches for the next vertex, under floors that cross segments at will. */
  public void probeVertices(BruteForceShooter oracle, VertexFinder finder, int searches) {
    List<Segment> stored = oracle.segments();
    for (int i = 0; i < searches; i++) {
      double from = random.nextInt(-1, 2 * width) / 2.0;
      double to = from + (1 + random.nextInt(2 * width)) / 2.0;
      double y1 = random.nextInt(-2, 2 * height) / 2.0;
      double y2 = y1 + random.nextInt(-4, 5);
      Segment floor = new Segment(from, y1, to, y2, 0, false);
      Segment ceiling =
          random.nextInt(5) == 0
              ? null
              : new Segment(
                  from, y1 + random.nextInt(3) / 2.0, to, y2 + random.nextInt(3) / 2.0, 0, true);
      double expected = to;
      for (Segment segment : stored) {
        for (int end = 0; end < 2; end++) {
          double x = end == 0 ? segment.x1() : segment.x2();
          double y = end == 0 ? segment.y1() : segment.y2();
          if (x > from
              && floor.sideOf(x, y) >= 0
              && (ceiling == null || ceiling.sideOf(x, y) <= 0)) {
            expected = Math.min(expected, x);
          }
        }
      }
      assertThat(finder.nextVertex(floor, ceiling, from, to))
          .as("between %s and %s", floor, ceiling)
          .isEqualTo(expected);
    }
  }

  /** A shooter's search for the next vertex. */
  @FunctionalInterface
  public interface VertexFinder {
    double nextVertex(Segment floor, @Nullable Segment ceiling, double from, double to);
  }

  private Segment fresh() {
    return from(random.nextInt(width), random.nextInt(height));
  }

  private Segment near(Segment other) {
    return random.nextBoolean() && other.x2() < width
        ? from(other.x2(), other.y2())
        : new Segment(
            other.x1(),
            other.y1(),
            other.x2(),
            other.y2(),
            random.nextInt(300),
            !other.interiorBelow());
  }

  private Segment from(double x, double y) {
    return new Segment(
        x,
        y,
        Math.min(width, x + 1 + random.nextInt(longest)),
        y + random.nextInt(-1, 2),
        random.nextInt(300),
        random.nextBoolean());
  }

  private static boolean coincideAlike(Segment a, Segment b) {
    return a.interiorBelow() == b.interiorBelow()
        && a.x1() < b.x2()
        && b.x1() < a.x2()
        && Predicates.compare(a.x1(), a.y1(), a.x2(), a.y2(), b.x1(), b.y1(), b.x2(), b.y2()) == 0;
  }
}
