package org.pointlocation.benchmark.report;

import static org.pointlocation.benchmark.data.DataSet.COUNTIES;
import static org.pointlocation.benchmark.data.DataSet.PARCELS;
import static org.pointlocation.benchmark.data.DataSet.STRIPS;
import static org.pointlocation.benchmark.data.DataSet.TIMEZONES;
import static org.pointlocation.benchmark.engine.Engine.GEOPACKAGE;
import static org.pointlocation.benchmark.engine.Engine.H2GIS;
import static org.pointlocation.benchmark.engine.Engine.JTS;
import static org.pointlocation.benchmark.engine.Engine.POINTLOCATION;
import static org.pointlocation.benchmark.engine.Engine.POSTGIS;
import static org.pointlocation.benchmark.engine.Engine.S2;
import static org.pointlocation.benchmark.engine.Engine.SUBDIVIDED;
import static org.pointlocation.benchmark.measure.Measure.ATTRIBUTES;
import static org.pointlocation.benchmark.measure.Measure.BOX;
import static org.pointlocation.benchmark.measure.Measure.EDITED;
import static org.pointlocation.benchmark.measure.Measure.EDITS;
import static org.pointlocation.benchmark.measure.Measure.GEOMETRY;
import static org.pointlocation.benchmark.measure.Measure.HEAP;
import static org.pointlocation.benchmark.measure.Measure.LOAD;
import static org.pointlocation.benchmark.measure.Measure.LOCATOR;
import static org.pointlocation.benchmark.measure.Measure.OPEN;
import static org.pointlocation.benchmark.measure.Measure.SIZE;
import static org.pointlocation.benchmark.measure.Measure.THREADS;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.engine.Engine;
import org.pointlocation.benchmark.measure.Figure;
import org.pointlocation.benchmark.measure.Measure;
import org.pointlocation.benchmark.measure.Spread;

/**
 * A bound on this project's figure divided by a rival's. The heap and cold reads are bounded
 * themselves; the longest commit is divided by its own load.
 *
 * @param spreads the kinds of points for which it must hold
 */
record Target(
    String name,
    Measure measure,
    Engine rival,
    double bound,
    List<DataSet> data,
    List<Spread> spreads) {
  private static final List<DataSet> LARGE = List.of(TIMEZONES, PARCELS);
  private static final List<DataSet> EVERY = List.of(DataSet.values());

  static final List<Target> ALL =
      List.of(
          lookups(Spread.UNIFORM, 10, TIMEZONES),
          lookups(Spread.UNIFORM, 6, PARCELS),
          lookups(Spread.BORDER, 7, TIMEZONES),
          lookups(Spread.BORDER, 6, PARCELS),
          new Target("Lookup rate ÷ JTS", LOCATOR, JTS, 3, LARGE),
          new Target("Batch rate ÷ single lookups", Measure.BATCHED, POINTLOCATION, 2, LARGE),
          new Target("Count rate ÷ PostGIS subdivided", Measure.COUNT, SUBDIVIDED, 20, LARGE),
          new Target("Cold lookup, KiB", Measure.COLD, POINTLOCATION, 64, List.of(DataSet.LAND)),
          new Target("Lookup rate ÷ JTS", LOCATOR, JTS, 1, List.of(COUNTIES)),
          new Target("Lookup rate ÷ JTS", LOCATOR, JTS, 100, List.of(STRIPS)),
          new Target("Lookup rate ÷ JTS", LOCATOR, JTS, 5, List.of(DataSet.LAND, DataSet.ZONES)),
          new Target("Lookup rate ÷ JTS", LOCATOR, JTS, 15, List.of(DataSet.DEEP_ZONES)),
          new Target("Lookup rate ÷ S2", LOCATOR, S2, 1.5, LARGE),
          new Target("Lookup rate ÷ S2", LOCATOR, S2, 1, List.of(COUNTIES)),
          new Target("Two threads ÷ one", THREADS, POINTLOCATION, 1.8, EVERY),
          new Target(
              "Lookup rate after edits ÷ fresh", EDITED, POINTLOCATION, 0.5, List.of(PARCELS)),
          new Target(
              "Attribute query rate ÷ PostGIS subdivided", ATTRIBUTES, SUBDIVIDED, 30, LARGE),
          new Target("Attribute query rate ÷ H2GIS", ATTRIBUTES, H2GIS, 5, LARGE),
          new Target(
              "Geometry query rate ÷ H2GIS",
              GEOMETRY,
              H2GIS,
              1,
              List.of(TIMEZONES, COUNTIES, PARCELS)),
          new Target("Nearest rate ÷ JTS", Measure.NEAREST, JTS, 3, List.of(DataSet.LAND)),
          new Target("Nearest rate ÷ PostGIS", Measure.NEAREST, POSTGIS, 20, List.of(DataSet.LAND)),
          new Target(
              "Geodesic nearest rate ÷ JTS's planar",
              Measure.GEODESIC,
              JTS,
              3,
              List.of(DataSet.LAND)),
          new Target("Box query rate ÷ H2GIS", BOX, H2GIS, 1, List.of(PARCELS)),
          new Target("Query rate by name ÷ H2GIS", Measure.NAMED, H2GIS, 1, List.of(PARCELS)),
          new Target(
              "World tile rate ÷ all vertices",
              Measure.TILE,
              POINTLOCATION,
              10,
              List.of(DataSet.LAND)),
          new Target("Heap to serve, MiB", HEAP, POINTLOCATION, 32, EVERY),
          new Target("Time to open ÷ JTS's build", OPEN, JTS, 0.02, EVERY),
          new Target("Time to load ÷ JTS's build", LOAD, JTS, 1.3, List.of(TIMEZONES)),
          new Target("Time to load ÷ JTS's build", LOAD, JTS, 1, List.of(PARCELS)),
          new Target("File size ÷ GeoPackage", SIZE, GEOPACKAGE, 0.8, List.of(TIMEZONES)),
          new Target("File size ÷ GeoPackage", SIZE, GEOPACKAGE, 1, List.of(DataSet.LAND, PARCELS)),
          new Target(
              "File size ÷ GeoPackage",
              SIZE,
              GEOPACKAGE,
              2,
              List.of(COUNTIES, DataSet.ZONES, DataSet.DEEP_ZONES, STRIPS)),
          new Target("Edit rate ÷ PostGIS", EDITS, POSTGIS, 10, List.of(TIMEZONES)),
          new Target("Edit rate ÷ PostGIS", EDITS, POSTGIS, 0.6, List.of(PARCELS)),
          new Target(
              "Longest commit ÷ load",
              Measure.COMMITS,
              POINTLOCATION,
              0.05,
              List.of(DataSet.MANY_PARCELS)));

  /** A target for all of the measure's kinds of points. */
  Target(String name, Measure measure, Engine rival, double bound, List<DataSet> data) {
    this(name, measure, rival, bound, data, measure.spreads());
  }

  private static Target lookups(Spread spread, double bound, DataSet data) {
    String name = "Lookup rate ÷ JTS, " + spread.label();
    return new Target(name, LOCATOR, JTS, bound, List.of(data), List.of(spread));
  }

  /** A target on one data set, with a ratio for each kind of points that both sides were asked. */
  record Outcome(Target target, DataSet data, List<Double> ratios) {
    static final List<String> HEADER = List.of("Measure", "Data", "Target", "Measured", "Result");

    boolean isMissed() {
      return !ratios.stream().allMatch(target::isMetBy);
    }

    /** It is met only if it is for all kinds of points. */
    boolean isMet() {
      return !isMissed() && ratios.size() == target.spreads().size();
    }

    List<String> cells() {
      return List.of(
          target.name(),
          data.label(),
          (lessIsBetter(target.measure()) ? "≤ " : "≥ ") + Numbers.brief(target.bound()),
          ratios.stream().map(Numbers::brief).collect(Collectors.joining(" / ")),
          isMissed() ? "missed" : isMet() ? "met" : Tables.MISSING);
    }
  }

  /** The targets that this project has a figure for. */
  static List<Outcome> outcomes(Results results) {
    List<Outcome> outcomes = new ArrayList<>();
    for (Target target : ALL) {
      List<Spread> spreads = target.spreads;
      for (DataSet data : target.data) {
        if (results.get(data, target.measure, POINTLOCATION, spreads.get(0)).isPresent()) {
          List<Double> ratios =
              spreads.stream()
                  .flatMap(spread -> target.ratio(results, data, spread).stream())
                  .toList();
          outcomes.add(new Outcome(target, data, ratios));
        }
      }
    }
    return outcomes;
  }

  static boolean lessIsBetter(Measure measure) {
    return measure == HEAP
        || measure == Measure.COLD
        || measure == OPEN
        || measure == LOAD
        || measure == SIZE
        || measure == Measure.COMMITS;
  }

  boolean isMetBy(double ratio) {
    return lessIsBetter(measure) ? ratio <= bound : ratio >= bound;
  }

  /** What the bound applies to, if both figures were measured. */
  Optional<Double> ratio(Results results, DataSet layer, Spread spread) {
    if (measure == Measure.COMMITS) {
      return results
          .get(layer, measure, rival, spread)
          .map(ours -> ours.value() / 1e3 / ours.detail());
    }
    Optional<Double> ours = results.get(layer, measure, POINTLOCATION, spread).map(Figure::value);
    Measure rivals =
        switch (measure) {
          case THREADS, EDITED, BATCHED -> LOCATOR;
          case GEODESIC -> Measure.NEAREST;
          case OPEN -> LOAD;
          case TILE -> Measure.FULL_TILE;
          default -> measure;
        };
    return measure == HEAP || measure == Measure.COLD
        ? ours
        : ours.flatMap(
            value ->
                results.get(layer, rivals, rival, spread).map(theirs -> value / theirs.value()));
  }
}
