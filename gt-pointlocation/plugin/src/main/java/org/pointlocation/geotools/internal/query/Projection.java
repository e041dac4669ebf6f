package org.pointlocation.geotools.internal.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.feature.FeatureTypes;
import org.geotools.feature.SchemaException;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.identity.FeatureIdImpl;
import org.geotools.geometry.jts.JTS;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.geotools.internal.plan.Row;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.store.StoreException;

/**
 * The shape of a query's results: which properties, in which coordinate system. It is immutable,
 * and costs far more to build than a lookup does, so {@link Projections} keeps it.
 */
public final class Projection {
  private final SimpleFeatureType featureType;
  private final int[] positions;
  private final Request request;
  private final @Nullable CoordinateReferenceSystem sourceCrs;

  /** The system to reproject to, or null if coordinates stay as they are stored. */
  private final @Nullable CoordinateReferenceSystem targetCrs;

  private final @Nullable MathTransform transform;

  /**
   * What a query asks for. Null means all properties, or the layer's own system.
   *
   * @param assumed the system that the stored coordinates are taken to be in
   */
  record Request(
      @Nullable List<String> properties,
      @Nullable CoordinateReferenceSystem assumed,
      @Nullable CoordinateReferenceSystem target) {}

  Projection(LayerType type, Request request) throws IOException {
    this.request = request;
    SimpleFeatureType full = type.featureType();
    positions = positions(type, request.properties());
    sourceCrs = request.assumed() != null ? request.assumed() : full.getCoordinateReferenceSystem();
    CoordinateReferenceSystem target = request.target();
    if (target != null && sourceCrs == null) {
      throw new IOException("Cannot reproject " + type.name() + ", which has no CRS");
    }
    try {
      targetCrs = target;
      MathTransform found = target == null ? null : CRS.findMathTransform(sourceCrs, target, true);
      transform = found == null || found.isIdentity() ? null : found;
      CoordinateReferenceSystem declared = target != null ? target : request.assumed();
      SimpleFeatureType narrowed = narrow(full, positions);
      featureType = declared == null ? narrowed : FeatureTypes.transform(narrowed, declared);
    } catch (FactoryException | SchemaException e) {
      throw new IOException("Cannot reproject " + type.name() + ": " + e.getMessage(), e);
    }
  }

  public SimpleFeatureType featureType() {
    return featureType;
  }

  Request request() {
    return request;
  }

  boolean reprojects() {
    return transform != null;
  }

  /** A feature that shares nothing with the store, and is its caller's to change. */
  public SimpleFeature feature(Row row) {
    @Nullable Object[] values = new Object[positions.length];
    for (int i = 0; i < values.length; i++) {
      Object value = row.value(positions[i]);
      values[i] =
          targetCrs != null && value instanceof Geometry geometry
              ? reproject(geometry, row)
              : value;
    }
    return new SimpleFeatureImpl(values, featureType, new FeatureIdImpl(row.fid()), false);
  }

  /** A box of stored coordinates, in the results' system. */
  ReferencedEnvelope bounds(Envelope stored) throws IOException {
    if (transform == null || stored.isNull()) {
      return referenced(stored, targetCrs != null ? targetCrs : sourceCrs);
    }
    try {
      return referenced(stored, sourceCrs).transform(horizontal(targetCrs), true);
    } catch (TransformException | FactoryException e) {
      throw new IOException(
          "Cannot reproject the bounds of " + featureType.getTypeName() + ": " + e.getMessage(), e);
    }
  }

  /** The box in a system's horizontal part, since no heights are kept for boxes. */
  public static ReferencedEnvelope referenced(
      Envelope box, @Nullable CoordinateReferenceSystem crs) {
    return box.isNull()
        ? ReferencedEnvelope.create(horizontal(crs))
        : ReferencedEnvelope.envelope(box, horizontal(crs));
  }

  private static @Nullable CoordinateReferenceSystem horizontal(
      @Nullable CoordinateReferenceSystem crs) {
    return crs == null || crs.getCoordinateSystem().getDimension() == 2
        ? crs
        : CRS.getHorizontalCRS(crs);
  }

  /** The result names its system in its user data, where GeoTools' encoders look for it. */
  private Geometry reproject(Geometry geometry, Row row) {
    try {
      Geometry result = transform == null ? geometry : JTS.transform(geometry, transform);
      result.setUserData(targetCrs);
      return result;
    } catch (TransformException e) {
      throw new StoreException("Cannot reproject " + row.fid() + ": " + e.getMessage(), e);
    }
  }

  private static int[] positions(LayerType type, @Nullable List<String> properties)
      throws IOException {
    if (properties == null) {
      return IntStream.range(0, type.featureType().getAttributeCount()).toArray();
    }
    int[] positions = new int[properties.size()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = type.requirePosition(properties.get(i));
    }
    return IntStream.of(positions).distinct().toArray();
  }

  private static SimpleFeatureType narrow(SimpleFeatureType full, int[] positions) {
    List<String> names = new ArrayList<>();
    boolean unchanged = positions.length == full.getAttributeCount();
    for (int i = 0; i < positions.length; i++) {
      names.add(full.getDescriptor(positions[i]).getLocalName());
      unchanged &= positions[i] == i;
    }
    return unchanged ? full : SimpleFeatureTypeBuilder.retype(full, names);
  }
}
