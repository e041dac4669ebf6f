package org.pointlocation.internal.layer.geometry;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.store.Boundary;

/** The three boundary rules, by looking at every edge in arbitrary precision. */
public final class CrossingOracle {
  private CrossingOracle() {}

  public static boolean holds(List<Part> parts, double x, double y, Boundary rule) {
    return parts.stream().anyMatch(part -> holds(part, x, y, rule));
  }

  public static boolean holds(Part part, double x, double y, Boundary rule) {
    Set<Integer> inside = new HashSet<>();
    Set<Integer> on = new HashSet<>();
    part.forEachEdge(
        (ring, left, x1, y1, x2, y2) -> {
          if (x < Math.min(x1, x2) || x > Math.max(x1, x2)) {
            return;
          }
          int turn = x1 < x2 ? side(x1, y1, x2, y2, x, y) : side(x2, y2, x1, y1, x, y);
          if (turn == 0 && Math.min(y1, y2) <= y && y <= Math.max(y1, y2)) {
            on.add(ring);
          } else if (turn < 0 && x < Math.max(x1, x2) && !inside.add(ring)) {
            inside.remove(ring);
          }
        });
    return switch (rule) {
      case ONE -> inside.equals(Set.of(0));
      case NONE -> inside.equals(Set.of(0)) && on.isEmpty();
      case ALL ->
          on.contains(0)
              || (inside.contains(0)
                  && inside.stream().allMatch(ring -> ring == 0 || on.contains(ring)));
    };
  }

  private static int side(double ax, double ay, double bx, double by, double x, double y) {
    return minus(bx, ax).multiply(minus(y, ay)).compareTo(minus(by, ay).multiply(minus(x, ax)));
  }

  private static BigDecimal minus(double a, double b) {
    return new BigDecimal(a).subtract(new BigDecimal(b));
  }
}
