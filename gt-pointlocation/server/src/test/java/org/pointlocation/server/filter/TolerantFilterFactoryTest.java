package org.pointlocation.server.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.geotools.api.filter.MultiValuedFilter.MatchAction;
import org.geotools.api.filter.expression.Expression;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;

class TolerantFilterFactoryTest {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();
  private final TolerantFilterFactory filters = new TolerantFilterFactory();
  private int plainMeasurements;

  @ParameterizedTest
  @CsvSource({"10, 2", "4000, 0"})
  void onlySmallGeometriesHaveEachPairOfEdgesTried(int vertices, int expected) {
    Expression lower = filters.literal(line(vertices, 0));
    Expression upper = filters.literal(line(vertices, 2));
    assertThat(filters.dwithin(lower, upper, 3, "m", MatchAction.ANY).evaluate(null)).isTrue();
    assertThat(filters.beyond(lower, upper, 3, "m", MatchAction.ANY).evaluate(null)).isFalse();
    assertThat(plainMeasurements).isEqualTo(expected);
  }

  /** A level line that counts the uses of JTS's plain distance. */
  private LineString line(int vertices, double y) {
    Coordinate[] points =
        IntStream.range(0, vertices).mapToObj(x -> new Coordinate(x, y)).toArray(Coordinate[]::new);
    return new LineString(new CoordinateArraySequence(points), GEOMETRIES) {
      @Override
      public boolean isWithinDistance(Geometry other, double distance) {
        plainMeasurements++;
        return super.isWithinDistance(other, distance);
      }
    };
  }
}
