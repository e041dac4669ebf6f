package org.pointlocation.geotools.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pointlocation.geotools.Fixtures.FF;
import static org.pointlocation.geotools.Fixtures.cql;
import static org.pointlocation.geotools.Fixtures.names;
import static org.pointlocation.geotools.Fixtures.square;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.capability.FunctionName;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.filter.FunctionFinder;
import org.geotools.geometry.jts.JTS;
import org.geotools.geometry.jts.LiteCoordinateSequence;
import org.geotools.geometry.jts.LiteCoordinateSequenceFactory;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.geotools.Fixtures;

/** The queries of WFS and WMS, on degree squares from 6 to 11 east at 46 north, and a triangle. */
class ServicesTest {
  private static CoordinateReferenceSystem longitudeFirst;
  private static CoordinateReferenceSystem latitudeFirst;
  private static CoordinateReferenceSystem mercator;
  private static DataStore store;
  private static SimpleFeatureSource zones;

  @BeforeAll
  static void publish(@TempDir Path folder) throws Exception {
    longitudeFirst = CRS.decode("EPSG:4326", true);
    latitudeFirst = CRS.decode("urn:ogc:def:crs:EPSG::4326");
    mercator = CRS.decode("EPSG:3857");
    store = GeoServerCalls.open(folder.resolve("zones.mapdb"));
    store.createSchema(Fixtures.type("zones", longitudeFirst));
    List<SimpleFeature> features = new ArrayList<>();
    for (int east = 6; east < 11; east++) {
      features.add(Fixtures.zone("e" + east, square(east, 46, 1)));
    }
    features.add(Fixtures.zone("triangle", Fixtures.wkt("POLYGON ((6 48, 9 48, 6 51, 6 48))")));
    Fixtures.add(Fixtures.layer(store, "zones", null), features.toArray(SimpleFeature[]::new));
    zones = store.getFeatureSource("zones");
  }

  @AfterAll
  static void dispose() {
    store.dispose();
  }

  @Test
  void getFeatureReadsPointsInTheAxisOrderOfItsVersion() throws IOException {
    for (String filter :
        List.of(
            "INTERSECTS(geom, POINT(%s))",
            "CONTAINS(geom, POINT(%s))", "pointInFace(geom, POINT(%s)) = true")) {
      assertThat(getFeature(cql(filter.formatted("7.5 46.5")), longitudeFirst))
          .containsExactly("e7");
      assertThat(getFeature(cql(filter.formatted("46.5 7.5")), latitudeFirst))
          .containsExactly("e7");
      assertThat(getFeature(cql(filter.formatted("7.5 46.5")), latitudeFirst)).isEmpty();
    }
  }

  @Test
  void theThreeRulesDifferOnABorder() throws IOException {
    assertThat(getFeature(cql("INTERSECTS(geom, POINT(46.5 8))"), latitudeFirst))
        .containsExactly("e7", "e8");
    assertThat(getFeature(cql("CONTAINS(geom, POINT(46.5 8))"), latitudeFirst)).isEmpty();
    assertThat(getFeature(cql("pointInFace(geom, POINT(46.5 8)) = true"), latitudeFirst))
        .containsExactly("e8");
  }

  @Test
  void aPointWithItsOwnCrsIsReprojectedButQuotedWktIsNot() throws Exception {
    Point point =
        (Point)
            JTS.transform(
                Fixtures.point(9.5, 46.5), CRS.findMathTransform(longitudeFirst, mercator));
    point.setUserData(mercator);

    assertThat(getFeature(Fixtures.inFace(point), latitudeFirst)).containsExactly("e9");
    assertThat(getFeature(FF.intersects(FF.property("ws:geom"), FF.literal(point)), latitudeFirst))
        .containsExactly("e9");
    assertThat(getFeature(cql("pointInFace(geom, 'POINT(9.5 46.5)') = true"), latitudeFirst))
        .containsExactly("e9");
  }

  @Test
  void capabilitiesNameTheArgumentsOfPointInFace() {
    FunctionName name = new FunctionFinder(null).findFunctionDescription("pointInFace");
    assertThat(name.getArgumentNames()).containsExactly("geometry", "point");
    assertThat(name.getReturn().getType()).isEqualTo(Boolean.class);
  }

  @Test
  void pagesAreCountedThenReadAndAddUpToNumberMatched() throws IOException {
    Query all = query(cql("BBOX(geom, 46, 6, 47, 11)"), latitudeFirst);
    List<Object> paged = new ArrayList<>();
    for (int start = 0; start < 8; start += 2) {
      Query page = new Query(all);
      page.setStartIndex(start);
      page.setMaxFeatures(2);
      paged.addAll(countThenRead(page));
    }

    assertThat(paged).containsExactly("e6", "e7", "e8", "e9", "e10");
    assertThat(zones.getCount(all)).isEqualTo(5);
    assertThat(zones.getQueryCapabilities().isOffsetSupported()).isTrue();
  }

  @Test
  void getMapGetsLiteGeometryThatItMayTransformInPlace() throws IOException {
    Query query = query(FF.or(bbox(6.1, 6.2, 46, 47), bbox(10.5, 12, 46, 47)), longitudeFirst);
    query.setPropertyNames("geom");
    LiteCoordinateSequenceFactory sequences = new LiteCoordinateSequenceFactory();
    Hints hints = new Hints(Hints.JTS_COORDINATE_SEQUENCE_FACTORY, sequences);
    hints.put(Hints.JTS_GEOMETRY_FACTORY, new GeometryFactory(sequences));
    hints.put(Hints.FEATURE_2D, true);
    query.setHints(hints);
    assertThat(zones.getSupportedHints())
        .contains(Hints.FEATURE_DETACHED)
        .contains(Hints.SCREENMAP, Hints.GEOMETRY_SIMPLIFICATION);

    for (int map = 0; map < 2; map++) {
      List<SimpleFeature> drawn = Fixtures.read(zones, query);
      assertThat(drawn).extracting(SimpleFeature::getID).containsExactly("zones.1", "zones.5");
      assertThat(drawn.get(0).getAttributeCount()).isOne();
      Polygon polygon = (Polygon) drawn.get(0).getDefaultGeometry();
      double[] xy =
          ((LiteCoordinateSequence) polygon.getExteriorRing().getCoordinateSequence()).getArray();
      assertThat(xy).startsWith(6, 46, 6, 47);
      xy[0] = -1;
    }
  }

  @Test
  void getFeatureInfoSendsASmallBoxOrRectangle() throws IOException {
    for (double x : new double[] {6.5, 8.5}) {
      Filter box = bbox(x, x + 0.01, 50, 50.01);
      Filter rectangle = FF.intersects(FF.property("geom"), FF.literal(square(x, 50, 0.01)));
      List<String> expected = x < 7 ? List.of("triangle") : List.of();

      assertThat(getFeature(box, longitudeFirst)).isEqualTo(expected);
      assertThat(getFeature(rectangle, longitudeFirst)).isEqualTo(expected);
    }
  }

  @Test
  void javaCallersMayReprojectOrDeclareAnotherCrs() throws IOException {
    Query query = new Query("zones", Fixtures.at(6.5, 46.5));
    query.setCoordinateSystemReproject(mercator);
    SimpleFeature feature = Fixtures.read(zones, query).get(0);
    double west = 6378137 * Math.toRadians(6);

    assertThat(feature.getType().getCoordinateReferenceSystem()).isEqualTo(mercator);
    assertThat(((Geometry) feature.getDefaultGeometry()).getCoordinate().x)
        .isCloseTo(west, within(1e-6));
    assertThat(zones.getBounds(query).getMinX()).isCloseTo(west, within(1e-6));

    query.setCoordinateSystem(latitudeFirst);
    query.setCoordinateSystemReproject(longitudeFirst);
    assertThat(Fixtures.read(zones, query).get(0).getBounds().getMinX()).isEqualTo(46);
  }

  private static Filter bbox(double west, double east, double south, double north) {
    return FF.bbox(
        FF.property(""), new ReferencedEnvelope(west, east, south, north, longitudeFirst));
  }

  private static Query query(Filter filter, CoordinateReferenceSystem requestCrs) {
    return GeoServerCalls.query(zones.getSchema(), filter, requestCrs);
  }

  private static List<Object> getFeature(Filter filter, CoordinateReferenceSystem requestCrs)
      throws IOException {
    return countThenRead(query(filter, requestCrs));
  }

  private static List<Object> countThenRead(Query query) throws IOException {
    SimpleFeatureCollection results = store.getFeatureSource("zones").getFeatures(query);
    int size = results.size();
    List<SimpleFeature> features = DataUtilities.list(results);
    assertThat(features).hasSize(size);
    return names(features);
  }
}
