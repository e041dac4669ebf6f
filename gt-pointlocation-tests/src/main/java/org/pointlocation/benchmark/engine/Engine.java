package org.pointlocation.benchmark.engine;

import java.nio.file.Path;
import org.pointlocation.benchmark.data.DataSet;

/** What is measured: this project, and its peers. */
public enum Engine {
  POINTLOCATION("gt-pointlocation"),
  JTS("JTS"),
  S2("S2"),
  GEOTOOLS("GeoTools in memory"),
  H2GIS("H2GIS"),
  POSTGIS("PostGIS"),
  SUBDIVIDED("PostGIS subdivided"),
  GEOPACKAGE("GeoPackage");

  private final String label;

  Engine(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /**
   * Whether the engine is run on a data set. To keep a run short, the engines that only answer
   * queries leave out some layers, though none that they are the yardstick for. H2GIS had not
   * loaded the strips after four minutes, all spent searching its R-tree.
   */
  public boolean takes(DataSet data) {
    return switch (this) {
      case POINTLOCATION, JTS, S2, GEOPACKAGE -> true;
      case POSTGIS -> data != DataSet.DEEP_ZONES;
      case GEOTOOLS -> data != DataSet.LAND && data != DataSet.DEEP_ZONES;
      case H2GIS ->
          data == DataSet.TIMEZONES || data == DataSet.COUNTIES || data == DataSet.PARCELS;
      case SUBDIVIDED -> data == DataSet.TIMEZONES || data == DataSet.PARCELS;
    };
  }

  public boolean isInstalled() {
    return (this != POSTGIS && this != SUBDIVIDED) || PostgresCluster.programs().isPresent();
  }

  /** Starts the engine with no data. Embedded engines keep their files in the folder. */
  public Subject start(Path folder) throws Exception {
    return switch (this) {
      case POINTLOCATION -> new StoreSubject(StoreSubject.fileIn(folder));
      case JTS -> new JtsSubject();
      case S2 -> new S2Subject();
      case GEOTOOLS -> new GeoToolsSubject();
      case H2GIS -> new H2gisSubject(folder);
      case POSTGIS -> PostgisSubject.plain();
      case SUBDIVIDED -> PostgisSubject.subdivided();
      case GEOPACKAGE -> new GeoPackageSubject(folder.resolve("layer.gpkg"));
    };
  }
}
