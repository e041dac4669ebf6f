package org.pointlocation.benchmark.engine;

import java.nio.file.Path;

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
