package org.pointlocation.benchmark.data;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.zip.GZIPInputStream;

/** The counties of the United States (US Census Bureau, public domain): the commands' sample. */
final class Counties {
  private static final String SAMPLE = "/org/pointlocation/cli/sample/counties.geojson.gz";

  private Counties() {}

  /** An evenly spread share of the counties. */
  static List<Region> read(double share) throws IOException {
    try (InputStream packed =
        Objects.requireNonNull(Counties.class.getResourceAsStream(SAMPLE), SAMPLE)) {
      return GeoJsonRegions.read(new GZIPInputStream(packed), share);
    }
  }
}
