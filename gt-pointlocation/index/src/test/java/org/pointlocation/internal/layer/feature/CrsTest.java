package org.pointlocation.internal.layer.feature;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CrsTest {
  private static final String UNNAMED =
      "GEOGCS[\"g\", UNIT[\"degree\", 1, AUTHORITY[\"EPSG\",\"9122\"]]";
  private static final String NAMED = UNNAMED + ",\n  AUTHORITY[\"EPSG\",\"4326\"]]";

  @Test
  void theCodeIsTheIdentifierOrTheAuthorityOfTheWholeWkt() {
    assertThat(new Crs("CRS:84", NAMED, false).code()).isEqualTo("CRS:84");
    assertThat(new Crs(null, NAMED, false).code()).isEqualTo("EPSG:4326");
    assertThat(new Crs(null, UNNAMED + "]", false).code()).isNull();
  }
}
