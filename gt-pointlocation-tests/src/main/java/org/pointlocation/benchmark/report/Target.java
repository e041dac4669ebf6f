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

import java.util.List;
import java.util.Optional;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.engine.Engine;
import org.pointlocation.benchmark.measure.Figure;
import org.pointlocation.benchmark.measure.Measure;
import org.pointlocation.benchmark.measure.Spread;

/**
 * A bound on this project's figure divided by a rival's. The heap has no rival, and is bounded
 * itself.
 */
record Target(String name, Measure measure, Engine rival, double bound, List<DataSet> data) {
  private static final List<DataSet> LARGE = List.of(TIMEZONES, PARCELS);
  private static final List<DataSet> EVERY = List.of(DataSet.values());

  static final List<Target> ALL =
      List.of(
          new Target("Lookup rate ÷ JTS", LOCATOR, JTS, 3, LARGE),
          new Target("Lookup rate ÷ JTS", LOCATOR, JTS, 1, List.of(COUNTIES)),
          new Target("Lookup rate ÷ JTS", LOCATOR, JTS, 100, List.of(STRIPS)),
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
          new Target("Box query rate ÷ H2GIS", BOX, H2GIS, 1, List.of(PARCELS)),
          new Target("Heap to serve, MiB", HEAP, POINTLOCATION, 64, EVERY),
          new Target("Time to open ÷ JTS's build", OPEN, JTS, 0.02, EVERY),
          new Target("Time to load ÷ JTS's build", LOAD, JTS, 2, LARGE),
          new Target("File size ÷ GeoPackage", SIZE, GEOPACKAGE, 2, EVERY),
          new Target("Edit rate ÷ PostGIS", EDITS, POSTGIS, 2, List.of(TIMEZONES)),
          new Target("Edit rate ÷ PostGIS", EDITS, POSTGIS, 0.25, List.of(PARCELS)));

  static boolean lessIsBetter(Measure measure) {
    return measure == HEAP || measure == OPEN || measure == LOAD || measure == SIZE;
  }

  boolean isMetBy(double ratio) {
    return lessIsBetter(measure) ? ratio <= bound : ratio >= bound;
  }

  /** What the bound applies to, if both figures were measured. */
  Optional<Double> ratio(Results results, DataSet layer, Spread spread) {
    Optional<Double> ours = results.get(layer, measure, POINTLOCATION, spread).map(Figure::value);
    Measure rivals =
        switch (measure) {
          case THREADS, EDITED -> LOCATOR;
          case OPEN -> LOAD;
          default -> measure;
        };
    return measure == HEAP
        ? ours
        : ours.flatMap(
            value ->
                results.get(layer, rivals, rival, spread).map(theirs -> value / theirs.value()));
  }
}
