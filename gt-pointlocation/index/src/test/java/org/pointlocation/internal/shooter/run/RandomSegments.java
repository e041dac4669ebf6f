package org.pointlocation.internal.shooter.run;

import java.util.Random;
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
