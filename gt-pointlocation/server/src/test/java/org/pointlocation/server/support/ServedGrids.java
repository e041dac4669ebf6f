package org.pointlocation.server.support;

import java.nio.file.Path;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * Serves four {@link Layers#grid grids} of 4 by 4 cells to a test class: {@code grid} from 10° E
 * and 50° N, {@code latfirst} on the same ground but stored north first, {@code swiss} in metres,
 * and {@code plain} with no CRS.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class ServedGrids {
  protected TestServer server;

  @BeforeAll
  void startServer(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("grids.db");
    Layers.write(file, Layers.grid("grid", CRS.decode("EPSG:4326", true), 10, 50, 4, "Cell "));
    Layers.write(
        file, Layers.grid("latfirst", CRS.decode("urn:ogc:def:crs:EPSG::4326"), 50, 10, 4, ""));
    Layers.write(
        file, Layers.grid("swiss", CRS.decode("EPSG:2056"), 2_599_999.5, 1_199_998.5, 4, ""));
    Layers.write(file, Layers.grid("plain", null, 0, 0, 4, ""));
    server = new TestServer(file, 12);
  }

  @AfterAll
  void stopServer() {
    server.close();
  }
}
