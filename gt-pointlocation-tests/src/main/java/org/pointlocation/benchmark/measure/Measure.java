package org.pointlocation.benchmark.measure;

import static org.pointlocation.benchmark.data.DataSet.COUNTIES;
import static org.pointlocation.benchmark.data.DataSet.PARCELS;
import static org.pointlocation.benchmark.data.DataSet.TIMEZONES;
import static org.pointlocation.benchmark.engine.Engine.GEOPACKAGE;
import static org.pointlocation.benchmark.engine.Engine.GEOTOOLS;
import static org.pointlocation.benchmark.engine.Engine.H2GIS;
import static org.pointlocation.benchmark.engine.Engine.JTS;
import static org.pointlocation.benchmark.engine.Engine.POINTLOCATION;
import static org.pointlocation.benchmark.engine.Engine.POSTGIS;
import static org.pointlocation.benchmark.engine.Engine.S2;
import static org.pointlocation.benchmark.engine.Engine.SUBDIVIDED;

import java.util.List;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.engine.Engine;

/** What is measured, in which unit, and for whom. */
public enum Measure {
  /** Lookups a second on one thread; the detail is the 99th percentile in microseconds. */
  LOCATOR,
  /** Lookups a second on two threads that share a locator. */
  THREADS,
  /** As {@link #LOCATOR}, after a tenth of the features were edited. */
  EDITED,
  /**
   * Edits a second while that tenth is committed; the detail is the longest commit in milliseconds.
   */
  BATCHES,
  /** As {@link #LOCATOR}, for point queries that read the attributes. */
  ATTRIBUTES,
  /** As {@link #LOCATOR}, for point queries that read the geometry too. */
  GEOMETRY,
  /** As {@link #LOCATOR}, for box queries that return about a thousand features. */
  BOX,
  /**
   * As {@link #LOCATOR}, for queries that find a feature by its indexed name and read the
   * attributes.
   */
  NAMED,
  /**
   * Map tiles of the whole layer a second, read with a renderer's hints; the detail is as for
   * {@link #LOCATOR}.
   */
  TILE,
  /** As {@link #TILE}, without the hints, so that every vertex is decoded. */
  FULL_TILE,
  /** As {@link #LOCATOR}, for the nearest polygon on the plane. */
  NEAREST,
  /** As {@link #NEAREST}, on the ellipsoid. */
  GEODESIC,
  /** Lookups a second on one thread, with all points in one batch. */
  BATCHED,
  /** Points a second that are counted into their regions, on all cores. */
  COUNT,
  /**
   * KiB from the disk for a query for attributes, with nothing cached; the detail is for opening.
   */
  COLD,
  /** The heap limit in MiB under which the layer was served; the detail is the MiB then live. */
  HEAP,
  /** Seconds from opening the file to the first answer. */
  OPEN,
  /** Seconds to load geometries that are on the heap. */
  LOAD,
  /** Megabytes on disk. */
  SIZE,
  /** Durable one-vertex commits a second; the detail is the longest in milliseconds. */
  EDITS,
  /** As {@link #EDITS}, with the vertex moved over a neighbour. */
  OVERLAPS,
  /**
   * The longest commit of a {@link CommitTrial} in milliseconds; the detail is its load's seconds.
   */
  COMMITS;

  public List<Engine> engines() {
    return switch (this) {
      case LOCATOR -> List.of(POINTLOCATION, JTS, S2);
      case THREADS, EDITED, BATCHES, HEAP, OPEN, OVERLAPS, COMMITS -> List.of(POINTLOCATION);
      case NEAREST -> List.of(POINTLOCATION, JTS, POSTGIS);
      case GEODESIC, BATCHED -> List.of(POINTLOCATION);
      case COUNT -> List.of(POINTLOCATION, SUBDIVIDED);
      case COLD -> List.of(POINTLOCATION, GEOPACKAGE);
      case ATTRIBUTES -> List.of(POINTLOCATION, GEOTOOLS, H2GIS, POSTGIS, SUBDIVIDED);
      case NAMED -> List.of(POINTLOCATION, H2GIS);
      case TILE, FULL_TILE -> List.of(POINTLOCATION);
      case GEOMETRY, BOX -> List.of(POINTLOCATION, GEOTOOLS, H2GIS, POSTGIS);
      case LOAD -> List.of(POINTLOCATION, JTS, S2, GEOTOOLS, H2GIS, POSTGIS, SUBDIVIDED);
      case SIZE -> List.of(POINTLOCATION, GEOPACKAGE, H2GIS, POSTGIS, SUBDIVIDED);
      case EDITS -> List.of(POINTLOCATION, POSTGIS, SUBDIVIDED);
    };
  }

  public boolean covers(DataSet data) {
    boolean onlyCommits = data == DataSet.FEW_PARCELS || data == DataSet.MANY_PARCELS;
    return switch (this) {
      case COMMITS -> onlyCommits || data == PARCELS;
      case EDITED, BATCHES, BOX, NAMED -> data == PARCELS;
      case TILE, FULL_TILE -> data == DataSet.LAND;
      case COUNT -> data == TIMEZONES || data == PARCELS;
      case EDITS, OVERLAPS, BATCHED, COLD ->
          data == TIMEZONES || data == DataSet.LAND || data == PARCELS;
      case GEOMETRY -> data == TIMEZONES || data == COUNTIES || data == PARCELS;
      case NEAREST, GEODESIC -> data == DataSet.LAND;
      default -> !onlyCommits;
    };
  }

  /** The measures without which this one cannot be had, or set against its target. */
  public List<Measure> companions() {
    return switch (this) {
      case THREADS, BATCHED -> List.of(LOCATOR);
      case EDITED -> List.of(LOCATOR, BATCHES);
      case BATCHES -> List.of(LOCATOR, EDITED);
      case GEODESIC -> List.of(NEAREST);
      case OPEN -> List.of(LOAD);
      case TILE -> List.of(FULL_TILE);
      case OVERLAPS -> List.of(EDITS);
      default -> List.of();
    };
  }

  public List<Spread> spreads() {
    return switch (this) {
      case LOCATOR, THREADS, EDITED, ATTRIBUTES ->
          List.of(Spread.UNIFORM, Spread.CLUSTERED, Spread.BORDER);
      case GEOMETRY -> List.of(Spread.CLUSTERED);
      case BATCHED, COUNT, COLD -> List.of(Spread.BORDER);
      case NEAREST, GEODESIC -> List.of(Spread.OFFSHORE);
      default -> List.of(Spread.NONE);
    };
  }
}
