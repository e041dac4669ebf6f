package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geotools.api.filter.Filter.INCLUDE;
import static org.pointlocation.geotools.Fixtures.FF;
import static org.pointlocation.geotools.Fixtures.cql;
import static org.pointlocation.geotools.Fixtures.names;
import static org.pointlocation.geotools.Fixtures.square;
import static org.pointlocation.geotools.Fixtures.withId;
import static org.pointlocation.geotools.Fixtures.zone;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureLocking;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.Filter;
import org.geotools.data.util.ScreenMap;
import org.geotools.filter.spatial.BBOXImpl;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;

/** What a renderer's query may leave out, for stored and for pending geometry. */
class MapQueryTest extends StoreFixture {
  @Test
  void eachHintThinsTheGeometryButNotWhatFiltersSee() throws IOException {
    Geometry disc = Fixtures.point(0, 0).buffer(10, 500);
    SimpleFeatureLocking layer = begin();
    layer.modifyFeatures("geom", disc, withId("zones.1"));
    for (int pendingThenStored = 0; pendingThenStored < 2; pendingThenStored++) {
      for (Hints.Key hint :
          List.of(
              Hints.GEOMETRY_SIMPLIFICATION,
              Hints.GEOMETRY_DISTANCE,
              Hints.GEOMETRY_GENERALIZATION)) {
        Geometry drawn =
            (Geometry)
                read(layer, cql("numPoints(geom) > 2000"), new Hints(hint, 2.0))
                    .get(0)
                    .getDefaultGeometry();
        assertThat(drawn.getNumPoints()).isLessThan(100);
        assertThat(drawn.symDifference(disc).getArea()).isLessThan(disc.getArea() / 100);
      }
      layer.getTransaction().commit();
    }
  }

  @Test
  void generalisationGivesAValidPolygonWhereSimplificationNeedNot() throws IOException {
    // The bulge is thinned away, and the hole in it then crosses the shell.
    zones.modifyFeatures(
        "geom",
        Fixtures.wkt(
            "POLYGON ((0 0, 0.5 -0.5, 20 0, 20 20, 0 20, 0 0), (1 -0.2, 5 5, 1 5, 1 -0.2))"),
        withId("zones.1"));

    assertThat(
            Stream.of(Hints.GEOMETRY_SIMPLIFICATION, Hints.GEOMETRY_GENERALIZATION)
                .map(hint -> new Hints(hint, 2.0))
                .toList())
        .map(
            hints ->
                ((Geometry) read(zones, withId("zones.1"), hints).get(0).getDefaultGeometry())
                    .isValid())
        .containsExactly(false, true);
  }

  @Test
  void aScreenMapKeepsOneSmallFeatureAPixelAndAllLargeOnes() throws IOException {
    Fixtures.add(
        zones,
        zone("large", square(0, 0, 30)),
        zone("apart", square(25, 25, 1)),
        zone("nowhere", null));
    ScreenMap screen = new ScreenMap(0, 0, 8, 8, new AffineTransform2D(0.1, 0, 0, 0.1, 0, 0));
    screen.setSpans(10, 10);

    assertThat(names(read(zones, INCLUDE, new Hints(Hints.SCREENMAP, screen))))
        .containsExactly("west", "large", "apart", "nowhere");
  }

  @Test
  void theRenderersBoxFilterComparesEnvelopes() throws IOException {
    zones.modifyFeatures("geom", square(10, 0, 1).union(square(20, 0, 1)), withId("zones.1"));
    ReferencedEnvelope between = new ReferencedEnvelope(14, 16, 0, 1, null);

    assertThat(names(zones, new FastBBOX(between))).containsExactly("west");
    assertThat(names(zones, FF.not(new FastBBOX(between)))).containsExactly("middle", "east");
    assertThat(names(zones, FF.bbox(FF.property("geom"), between))).isEmpty();
  }

  private static List<SimpleFeature> read(SimpleFeatureSource source, Filter filter, Hints hints)
      throws IOException {
    Query query = new Query("zones", filter);
    query.setHints(hints);
    return Fixtures.read(source, query);
  }

  /** Has the name of the renderer's filter, which is all that the store can know it by. */
  private static final class FastBBOX extends BBOXImpl {
    FastBBOX(ReferencedEnvelope box) {
      super(FF.property("geom"), FF.literal(box));
    }
  }
}
