package org.pointlocation.benchmark.measure;

import static org.pointlocation.benchmark.measure.Spread.OFFSHORE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.pointlocation.benchmark.data.DataFiles;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.data.QueryPoints;
import org.pointlocation.benchmark.data.Region;
import org.pointlocation.benchmark.engine.StoreSubject;
import org.pointlocation.benchmark.engine.Subject;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Nearby;

/**
 * Times the search for the polygon nearest to points off the coast. All engines measure on the
 * plane of the degrees, so that their answers can be compared; this project then also on the
 * ellipsoid.
 */
final class NearestTrial {
  /** How far points typically are from the edge that they were drawn at, in degrees: 11 km. */
  private static final double DEVIATION = 0.1;

  private static final int DRAWN_POINTS = 1 << 19;

  /** Regions whose distances differ by less than this share are equally right answers. */
  private static final double TIE = 1e-9;

  private NearestTrial() {}

  static void run(Trial trial, Subject.Nearing subject, List<Region> regions) throws Exception {
    if (subject instanceof StoreSubject store) {
      choosePoints(trial, store, regions);
    }
    subject.prepareNearest(regions);
    trial.timeQueries(Measure.NEAREST, OFFSHORE, workload(trial, subject));
    if (trial.wants(Measure.GEODESIC)) {
      Path file = trial.folder().path().resolve("degrees.store");
      try (StoreSubject degrees = new StoreSubject(file)) {
        degrees.load(regions, DefaultGeographicCRS.WGS84);
        trial.timeQueries(Measure.GEODESIC, OFFSHORE, workload(trial, degrees));
      }
      // No peer measures this, so there is nothing to compare the answers with.
      Files.delete(trial.folder().answers(trial.key(Measure.GEODESIC, OFFSHORE)));
      Files.delete(file);
    }
  }

  /** Writes the points that all engines are asked, and the nearest regions of the first ones. */
  private static void choosePoints(Trial trial, StoreSubject store, List<Region> regions)
      throws IOException {
    Locator locator = store.locator();
    QueryPoints points =
        QueryPoints.nearBorders(regions, DEVIATION, DRAWN_POINTS, DataSet.SEED)
            .filter((x, y) -> Math.abs(y) <= 90 && store.locateAll(x, y).length == 0);
    DataFiles.writePoints(points, trial.folder().points(OFFSHORE));
    Answers reference = new Answers();
    for (int index = 0; index < Math.min(Pass.MAX_QUERIES, points.size()); index++) {
      double x = points.x(index);
      double y = points.y(index);
      Nearby nearest = Objects.requireNonNull(locator.nearest(x, y, Double.POSITIVE_INFINITY));
      reference.add(
          locator.within(x, y, nearest.distance() * (1 + TIE)).stream()
              .mapToInt(near -> store.regionNumber(near.feature())));
    }
    reference.write(trial.folder().reference(Measure.NEAREST, OFFSHORE));
  }

  private static Workload workload(Trial trial, Subject.Nearing subject) throws IOException {
    QueryPoints points = trial.points(OFFSHORE);
    return new Workload(
        points.size(),
        (index, found) -> found.accept(subject.nearest(points.x(index), points.y(index))),
        subject instanceof StoreSubject store ? store::regionNumber : IntUnaryOperator.identity());
  }
}
