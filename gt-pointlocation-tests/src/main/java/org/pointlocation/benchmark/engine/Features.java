package org.pointlocation.benchmark.engine;

import java.io.IOException;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.StreamSupport;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.data.util.ScreenMap;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.jts.LiteCoordinateSequenceFactory;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.util.factory.Hints;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.pointlocation.benchmark.data.Region;
import org.pointlocation.benchmark.engine.Subject.Columns;

/** Regions as GeoTools features, and the queries that every GeoTools source is asked. */
final class Features {
  static final String LAYER = "regions";
  static final String GEOMETRY = "geom";
  static final String NAME = "name";
  static final SimpleFeatureType TYPE = type();

  /** The share of a pixel by which GeoTools' renderer lets an outline move. */
  private static final double GENERALISATION = 0.8;

  private static final String KEY = "key";

  private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private Features() {}

  static Iterator<SimpleFeature> of(Iterable<Region> regions) {
    return StreamSupport.stream(regions.spliterator(), false).map(Features::of).iterator();
  }

  static Filter withNumber(int number) {
    return FILTERS.id(FILTERS.featureId(LAYER + "." + number));
  }

  static void queryPoint(
      SimpleFeatureSource source, double x, double y, Columns columns, IntConsumer found)
      throws IOException {
    Geometry point = GEOMETRIES.createPoint(new Coordinate(x, y));
    Filter filter = FILTERS.intersects(FILTERS.property(GEOMETRY), FILTERS.literal(point));
    read(source, filter, columns, found);
  }

  static void queryBox(SimpleFeatureSource source, Envelope box, IntConsumer found)
      throws IOException {
    Filter filter = FILTERS.bbox(FILTERS.property(GEOMETRY), new ReferencedEnvelope(box, null));
    read(source, filter, Columns.ALL, found);
  }

  static void queryName(SimpleFeatureSource source, String name, IntConsumer found)
      throws IOException {
    read(
        source,
        FILTERS.equals(FILTERS.property(NAME), FILTERS.literal(name)),
        Columns.ATTRIBUTES,
        found);
  }

  /**
   * Sends the renderer's query, with its packed coordinates, and reports the regions that have
   * something to draw.
   */
  static void queryTile(
      SimpleFeatureSource source, Envelope tile, int pixels, boolean generalised, IntConsumer found)
      throws IOException {
    Hints hints =
        new Hints(
            Hints.JTS_GEOMETRY_FACTORY, new GeometryFactory(new LiteCoordinateSequenceFactory()));
    if (generalised) {
      double pixel = tile.getWidth() / pixels;
      ScreenMap screen =
          new ScreenMap(
              0,
              0,
              pixels,
              pixels,
              new AffineTransform2D(
                  1 / pixel, 0, 0, 1 / pixel, -tile.getMinX() / pixel, -tile.getMinY() / pixel));
      screen.setSpans(GENERALISATION * pixel, GENERALISATION * pixel);
      hints.put(Hints.SCREENMAP, screen);
      hints.put(Hints.GEOMETRY_SIMPLIFICATION, GENERALISATION * pixel);
    }
    Query query =
        new Query(
            LAYER,
            FILTERS.bbox(FILTERS.property(GEOMETRY), new ReferencedEnvelope(tile, null)),
            GEOMETRY,
            KEY);
    query.setHints(hints);
    try (SimpleFeatureIterator rows = source.getFeatures(query).features()) {
      while (rows.hasNext()) {
        SimpleFeature row = rows.next();
        if (!((Geometry) row.getDefaultGeometry()).isEmpty()) {
          found.accept((Integer) row.getAttribute(KEY));
        }
      }
    }
  }

  private static void read(
      SimpleFeatureSource source, Filter filter, Columns columns, IntConsumer found)
      throws IOException {
    Query query =
        columns == Columns.ALL ? new Query(LAYER, filter) : new Query(LAYER, filter, KEY, NAME);
    try (SimpleFeatureIterator rows = source.getFeatures(query).features()) {
      while (rows.hasNext()) {
        SimpleFeature row = rows.next();
        Objects.requireNonNull(row.getAttribute(NAME));
        if (columns == Columns.ALL) {
          Objects.requireNonNull(row.getDefaultGeometry());
        }
        found.accept((Integer) row.getAttribute(KEY));
      }
    }
  }

  private static SimpleFeature of(Region region) {
    Object[] values = {region.geometry(), region.number(), region.name()};
    return new SimpleFeatureImpl(
        values, TYPE, FILTERS.featureId(LAYER + "." + region.number()), false);
  }

  private static SimpleFeatureType type() {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName(LAYER);
    builder.setCRS(null);
    builder.add(GEOMETRY, Geometry.class);
    builder.add(KEY, Integer.class);
    builder.add(NAME, String.class);
    return builder.buildFeatureType();
  }
}
