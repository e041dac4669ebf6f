package org.pointlocation.benchmark.measure;

import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.pointlocation.benchmark.data.QueryPoints;
import org.pointlocation.benchmark.engine.Subject;

/**
 * Numbered queries to one engine.
 *
 * @param regionNumber turns what a query reports into a region's number, outside the timing
 */
record Workload(int size, Query query, IntUnaryOperator regionNumber) {
  /** Runs a query and reports what it finds. */
  interface Query {
    void run(int index, IntConsumer found) throws Exception;
  }

  static Workload lookups(Subject.Locating subject, QueryPoints points) {
    Query lookup =
        (index, found) -> {
          int feature = subject.locate(points.x(index), points.y(index));
          if (feature >= 0) {
            found.accept(feature);
          }
        };
    return new Workload(points.size(), lookup, subject::regionNumber);
  }

  static Workload lookupsOfAll(Subject.Locating subject, QueryPoints points) {
    Query lookup = (index, found) -> subject.locateEach(points.x(index), points.y(index), found);
    return new Workload(points.size(), lookup, subject::regionNumber);
  }

  static Workload pointQueries(
      Subject.Querying subject, QueryPoints points, Subject.Columns columns) {
    Query query =
        (index, found) -> subject.queryPoint(points.x(index), points.y(index), columns, found);
    return new Workload(points.size(), query, IntUnaryOperator.identity());
  }

  static Workload boxQueries(Subject.Querying subject, QueryPoints corners) {
    Query query = (index, found) -> subject.queryBox(corners.square(index), found);
    return new Workload(corners.size() / 2, query, IntUnaryOperator.identity());
  }
}
