package org.pointlocation.cli.layer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class AntimeridianCutTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private static Geometry wkt(String text) throws ParseException {
    return new WKTReader().read(text);
  }

  /** A ring around (x, 0), in either direction, whose vertices lie at random distances. */
  private static LinearRing star(
      Random random, double x, double least, double most, boolean onGrid) {
    Coordinate[] ring = new Coordinate[9 + random.nextInt(20)];
    double turn = (random.nextBoolean() ? 2 : -2) * Math.PI / (ring.length - 1);
    for (int i = 0; i < ring.length - 1; i++) {
      double radius = least + random.nextDouble() * (most - least);
      double east = x + radius * Math.cos(i * turn);
      ring[i] = new Coordinate(onGrid ? Math.rint(east) : east, radius * Math.sin(i * turn));
    }
    ring[ring.length - 1] = ring[0].copy();
    return FACTORY.createLinearRing(ring);
  }

  /** The oracle is the polygon before its longitudes beyond 180 were taken round the globe. */
  @Test
  void coversWhatTheUnbrokenPolygonCoversAndKeepsItsVertices() {
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      double x = 160 + 40 * random.nextDouble();
      boolean onGrid = seed % 2 == 0;
      LinearRing hole = star(random, x, 2, seed % 5 == 0 ? 30 : 6, onGrid);
      Polygon whole =
          FACTORY.createPolygon(star(random, x, 10, 40, onGrid), new LinearRing[] {hole});
      if (seed % 5 == 0
          && hole.getEnvelopeInternal().getMaxX() > 180
              != whole.getEnvelopeInternal().getMaxX() > 180) {
        continue;
      }
      Geometry jumping = whole.copy();
      jumping.apply((CoordinateFilter) c -> c.x -= c.x > 180 || (c.x == 180 && c.y > 5) ? 360 : 0);
      jumping.geometryChanged();

      Geometry cut = AntimeridianCut.apply(jumping);
      assertThat(Antimeridian.crossing(cut)).as("seed " + seed).isNull();
      var expected = new IndexedPointInAreaLocator(whole);
      var actual = new IndexedPointInAreaLocator(cut);
      for (int i = 0; i < 100; i++) {
        Coordinate point =
            new Coordinate(120 + 120 * random.nextDouble(), 80 * random.nextDouble() - 40);
        Coordinate onMap = new Coordinate(Math.IEEEremainder(point.x, 360), point.y);
        assertThat(actual.locate(onMap)).as("seed " + seed).isEqualTo(expected.locate(point));
      }
      if (whole.isValid()) {
        assertThat(cut.getArea()).as("seed " + seed).isCloseTo(whole.getArea(), within(1e-8));
        assertThat(onGrid || cut.isValid()).as("seed " + seed).isTrue();
      }
      List<Coordinate> offTheCut = new ArrayList<>(Arrays.asList(jumping.getCoordinates()));
      offTheCut.removeIf(c -> Math.abs(c.x) == 180);
      assertThat(cut.getCoordinates()).containsAll(offTheCut);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          POLYGON ((0 -70, 120 -70, -120 -70, 0 -70)) | POLYGON ((-180 -70, 180 -70, 180 -90, -180 -90, -180 -70))
          POLYGON ((0 70, -120 70, 120 70, 0 70)) | POLYGON ((-180 70, 180 70, 180 90, -180 90, -180 70))
          POLYGON ((-180 -80, 0 -70, 180 -80, -180 -80)) | POLYGON ((-180 -80, 0 -70, 180 -80, 180 -90, -180 -90, -180 -80))
          POLYGON ((0 60, 120 60, -120 60, 0 60), (0 70, 120 70, -120 70, 0 70)) | POLYGON ((-180 60, 180 60, 180 70, -180 70, -180 60))
          POLYGON ((170 -80, -170 -80, -170 -90, 170 -90, 170 -80)) | MULTIPOLYGON (((170 -80, 180 -80, 180 -90, 170 -90, 170 -80)), ((-170 -80, -180 -80, -180 -90, -170 -90, -170 -80)))
          POLYGON ((170 0, 180 0, -180 0, -170 0, -180 9, 180 9, 170 0)) | MULTIPOLYGON (((170 0, 180 0, 180 9, 170 0)), ((-170 0, -180 0, -180 9, -170 0)))
          POLYGON ((170 0, -180 0, -180 9, 170 0)) | POLYGON ((170 0, 180 0, 180 9, 170 0))
          POLYGON ((350 0, 10 0, 10 8, 350 0)) | MULTIPOLYGON (((350 0, 360 0, 360 4, 350 0)), ((0 0, 10 0, 10 8, 0 4, 0 0)))
          """)
  void closesPolesAndCopesWithVerticesOnTheCut(String given, String expected)
      throws ParseException {
    Geometry cut = AntimeridianCut.apply(wkt(given));
    assertThat(cut.isValid()).as(cut.toText()).isTrue();
    assertThat(cut.equalsTopo(wkt(expected))).as(cut.toText()).isTrue();
    assertThat((Object) AntimeridianCut.apply(cut)).isSameAs(cut);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "POLYGON ((-180 -60, 180 -60, 180 60, -180 60, -180 -60))",
        "POLYGON ((-180 -80, 0 -70, 180 -80, 180 -90, -180 -90, -180 -80))",
        "POLYGON ((170 0, 190 0, 190 9, 170 0))"
      })
  void leavesWhatIsRightOnTheMap(String text) throws ParseException {
    Geometry given = wkt(text);
    assertThat((Object) AntimeridianCut.apply(given)).isSameAs(given);
  }

  @Test
  void neighboursShareTheNewVertexAndItsHeight() throws ParseException {
    Geometry north =
        AntimeridianCut.apply(wkt("POLYGON Z ((179.3 0.1 1, -178.9 0.7 2, 179 9 1, 179.3 0.1 1))"));
    Geometry south =
        AntimeridianCut.apply(
            wkt("POLYGON Z ((-178.9 0.7 2, 179.3 0.1 1, 179 -9 1, -178.9 0.7 2))"));
    assertThat(north.intersection(south).getLength()).isCloseTo(Math.hypot(1.8, 0.6), within(1e-9));
    assertThat(north.getCoordinates()).allMatch(c -> c.getZ() >= 1 && c.getZ() <= 2);
    assertThat(new IndexedPointInAreaLocator(north).locate(new Coordinate(0, 1)))
        .isEqualTo(Location.EXTERIOR);
  }
}
