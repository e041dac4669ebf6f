package org.pointlocation.server.datum;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Operations that lead from one datum to another, each starting where the one before ends.
 *
 * @param start the first datum
 * @param end the last datum
 * @param steps the operations
 * @param area where all of them may be used
 */
record Route(int start, int end, List<Operation> steps, Area area) {
  /** Enough to reach a datum that has only a regional hub between it and WGS 84. */
  private static final int MOST_STEPS = 3;

  /**
   * The routes between two datums, in the order in which a point tries them. As in PROJ, those with
   * the fewest steps come first, and among them the most accurate, then the most local. A longer
   * route joins those if it has one of the user's grids; else it serves the places that they leave.
   */
  static List<Route> between(int from, int to, List<Operation> operations) {
    Map<Integer, List<Operation>> byDatum = new HashMap<>();
    for (Operation operation : operations) {
      byDatum.computeIfAbsent(operation.from(), datum -> new ArrayList<>()).add(operation);
      byDatum.computeIfAbsent(operation.to(), datum -> new ArrayList<>()).add(operation);
    }
    List<Route> routes = new ArrayList<>();
    new Route(from, from, List.of(), Area.WORLD).extend(to, byDatum, routes);
    int fewest = routes.stream().mapToInt(route -> route.steps.size()).min().orElse(0);
    routes.removeIf(route -> route.steps.size() > fewest + 1 && !route.has(Operation.Kind.GRID));
    routes.sort(
        Comparator.comparing(
                (Route route) -> route.steps.size() > fewest && !route.has(Operation.Kind.GRID))
            .thenComparing(route -> route.has(Operation.Kind.OFFSHORE))
            .thenComparingDouble(Route::accuracy)
            .thenComparing(route -> !route.has(Operation.Kind.GRID))
            .thenComparingInt(route -> route.steps.size())
            .thenComparingDouble(route -> route.area.size()));
    return routes;
  }

  private void extend(int goal, Map<Integer, List<Operation>> byDatum, List<Route> found) {
    for (Operation step : byDatum.getOrDefault(end, List.of())) {
      int next = step.opposite(end);
      boolean visited = steps.stream().anyMatch(s -> s.from() == next || s.to() == next);
      if (next == goal || (!visited && steps.size() + 1 < MOST_STEPS)) {
        List<Operation> longer = new ArrayList<>(steps);
        longer.add(step);
        Route route = new Route(start, next, longer, area.intersection(step.area()));
        if (route.area.isEmpty()) {
          continue;
        }
        if (next == goal) {
          found.add(route);
        } else {
          route.extend(goal, byDatum, found);
        }
      }
    }
  }

  boolean has(Operation.Kind kind) {
    return steps.stream().anyMatch(step -> step.kind() == kind);
  }

  /** In metres: the sum of the steps'. Infinite if one of them states none. */
  double accuracy() {
    double sum = 0;
    for (Operation step : steps) {
      sum += step.accuracy();
    }
    return sum;
  }

  /** Moves a point in place, unless it lies beside a grid; then it is left undefined. */
  boolean move(double[] point) {
    int datum = start;
    for (Operation step : steps) {
      if (!step.formula().move(point, step.from() != datum)) {
        return false;
      }
      datum = step.opposite(datum);
    }
    return true;
  }
}
