package org.pointlocation.geotools.internal.plan;

import org.geotools.api.feature.simple.SimpleFeature;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.view.LayerView;

/** One feature of a view. Each of its pieces is decoded when it is first asked for, and once. */
public final class Row {
  private final LayerView view;
  private final LayerType type;
  private final GeometryFactory factory;
  private final int number;
  private @Nullable Object @Nullable [] attributes;
  private @Nullable Geometry geometry;
  private @Nullable Envelope box;
  private @Nullable SimpleFeature feature;
  private @Nullable Watch watch;

  public Row(LayerView view, LayerType type, GeometryFactory factory, int number) {
    this.view = view;
    this.type = type;
    this.factory = factory;
    this.number = number;
  }

  public int number() {
    return number;
  }

  /** The feature id, with the layer's name. */
  public String fid() {
    return type.fid(view.id(number));
  }

  /** The value at a position of the layer's feature type, which counts the geometry. */
  public @Nullable Object value(int position) {
    if (watch != null) {
      watch.beforeValue(number, position == type.geometryPosition() && geometry == null);
    }
    if (position == type.geometryPosition()) {
      if (geometry == null) {
        geometry = view.geometry(number, factory);
      }
      return geometry;
    }
    if (attributes == null) {
      attributes = view.attributes(number);
    }
    return attributes[type.attributeIndex(position)];
  }

  /** Shows another geometry in place of the stored one. */
  public void substitute(@Nullable Geometry other) {
    geometry = other;
  }

  public Envelope box() {
    if (box == null) {
      box = view.box(number);
    }
    return box;
  }

  /** Tells a query's monitor of this row, and from now on of what is read from it. */
  public Row watchedBy(@Nullable Watch watch) {
    this.watch = watch;
    if (watch != null) {
      watch.monitor().beforeFeature();
    }
    return this;
  }

  /** The row as GeoTools' filters read it. */
  SimpleFeature asFeature() {
    if (feature == null) {
      feature = new RowFeature(this, type.featureType());
    }
    return feature;
  }
}
