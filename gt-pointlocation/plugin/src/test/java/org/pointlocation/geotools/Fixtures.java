package org.pointlocation.geotools;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureLocking;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.identity.FeatureId;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.text.cql2.CQLException;
import org.geotools.filter.text.ecql.ECQL;
import org.geotools.util.factory.Hints;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Small layers of zones, with a geometry, a name and a rank, and short ways to query them. */
public final class Fixtures {
  public static final FilterFactory FF = CommonFactoryFinder.getFilterFactory();
  public static final GeometryFactory GF = new GeometryFactory();
  public static final SimpleFeatureType ZONES = type("zones", null);

  private Fixtures() {}

  /** The geometry stands in the middle, so that positions and attribute indexes differ. */
  public static SimpleFeatureType type(String name, CoordinateReferenceSystem crs) {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName(name);
    builder.setNamespaceURI((String) null);
    builder.setCRS(crs);
    builder.add("name", String.class);
    builder.add("geom", Geometry.class, crs);
    builder.add("rank", Integer.class);
    return builder.buildFeatureType();
  }

  public static SimpleFeature feature(SimpleFeatureType type, String fid, Object... values) {
    return new SimpleFeatureImpl(values, type, FF.featureId(fid), false);
  }

  public static SimpleFeature zone(String name, Geometry geometry) {
    return feature(ZONES, "unused", name, geometry, 0);
  }

  /** A zone that asks to keep its id. */
  public static SimpleFeature zone(String fid, String name, Geometry geometry, Integer rank) {
    SimpleFeature zone = feature(ZONES, fid, name, geometry, rank);
    zone.getUserData().put(Hints.USE_PROVIDED_FID, true);
    return zone;
  }

  public static Geometry square(double x, double y, double side) {
    return GF.toGeometry(new Envelope(x, x + side, y, y + side));
  }

  public static Point point(double x, double y) {
    return GF.createPoint(new Coordinate(x, y));
  }

  public static Geometry wkt(String text) {
    try {
      return new WKTReader().read(text);
    } catch (ParseException e) {
      throw new IllegalArgumentException(e);
    }
  }

  public static Filter cql(String text) {
    try {
      return ECQL.toFilter(text);
    } catch (CQLException e) {
      throw new IllegalArgumentException(e);
    }
  }

  public static Filter at(double x, double y) {
    return FF.intersects(FF.property("geom"), FF.literal(point(x, y)));
  }

  public static Filter inFace(Geometry point) {
    return FF.equals(
        FF.function("pointInFace", FF.property("geom"), FF.literal(point)), FF.literal(true));
  }

  public static Filter withId(String fid) {
    return FF.id(FF.featureId(fid));
  }

  public static SimpleFeatureCollection collection(SimpleFeature... features) {
    return new ListFeatureCollection(features[0].getType(), features);
  }

  public static List<String> add(SimpleFeatureLocking layer, SimpleFeature... features)
      throws IOException {
    return layer.addFeatures(collection(features)).stream().map(FeatureId::getID).toList();
  }

  /** Creates the layer zones: west, middle and east, unit squares in a row from the origin. */
  public static SimpleFeatureLocking threeZones(DataStore store) throws IOException {
    store.createSchema(ZONES);
    SimpleFeatureLocking zones = layer(store, "zones", Transaction.AUTO_COMMIT);
    add(
        zones,
        zone("west", square(0, 0, 1)),
        zone("middle", square(1, 0, 1)),
        zone("east", square(2, 0, 1)));
    return zones;
  }

  public static SimpleFeatureLocking layer(DataStore store, String name, Transaction transaction)
      throws IOException {
    SimpleFeatureLocking layer = (SimpleFeatureLocking) store.getFeatureSource(name);
    layer.setTransaction(transaction);
    return layer;
  }

  public static List<SimpleFeature> read(SimpleFeatureSource source, Query query)
      throws IOException {
    return DataUtilities.list(source.getFeatures(query));
  }

  public static List<SimpleFeature> read(SimpleFeatureSource source, Filter filter)
      throws IOException {
    return DataUtilities.list(source.getFeatures(filter));
  }

  public static List<String> fids(SimpleFeatureSource source, Filter filter) throws IOException {
    return read(source, filter).stream().map(SimpleFeature::getID).toList();
  }

  public static List<Object> names(SimpleFeatureSource source, Filter filter) throws IOException {
    return names(read(source, filter));
  }

  public static List<Object> names(List<SimpleFeature> features) {
    List<Object> names = new ArrayList<>();
    features.forEach(feature -> names.add(feature.getAttribute("name")));
    return names;
  }
}
