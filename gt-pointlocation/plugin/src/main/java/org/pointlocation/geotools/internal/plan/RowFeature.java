package org.pointlocation.geotools.internal.plan;

import java.util.Collection;
import java.util.List;
import org.geotools.api.feature.Property;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.geometry.BoundingBox;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.filter.identity.FeatureIdImpl;
import org.jspecify.annotations.Nullable;

/**
 * The feature that a filter is evaluated on. It decodes only the values that the filter reads, so a
 * test of attributes never decodes a polygon. It is never handed to a query's caller.
 */
final class RowFeature extends SimpleFeatureImpl {
  private final Row row;

  RowFeature(Row row, SimpleFeatureType type) {
    super(new Object[type.getAttributeCount()], type, new FeatureIdImpl(row.fid()), false);
    this.row = row;
  }

  @Override
  public @Nullable Object getAttribute(int position) {
    return row.value(position);
  }

  // The inherited methods below read the array of values directly.

  @Override
  public List<Object> getAttributes() {
    decodeAll();
    return super.getAttributes();
  }

  @Override
  public BoundingBox getBounds() {
    decodeAll();
    return super.getBounds();
  }

  @Override
  public Collection<Property> getProperties() {
    decodeAll();
    return super.getProperties();
  }

  @Override
  public Collection<Property> getProperties(String name) {
    decodeAll();
    return super.getProperties(name);
  }

  @Override
  public @Nullable Property getProperty(String name) {
    decodeAll();
    return super.getProperty(name);
  }

  private void decodeAll() {
    for (int position = 0; position < values.length; position++) {
      values[position] = row.value(position);
    }
  }
}
