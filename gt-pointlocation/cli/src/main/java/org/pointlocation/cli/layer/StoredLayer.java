package org.pointlocation.cli.layer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.referencing.wkt.Formattable;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.Progress;
import org.pointlocation.cli.crs.ReferenceSystems;
import org.pointlocation.cli.source.ExportedLayer;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.Polygons;
import org.pointlocation.geotools.PointLocationDataStore;

/** A layer of a read-only store, for export. */
public final class StoredLayer implements ExportedLayer {
  private final String name;
  private final SimpleFeatureSource source;
  private final long count;
  private final @Nullable CoordinateReferenceSystem crs;
  private final Console console;
  private final Map<String, FieldType> fields = new LinkedHashMap<>();

  StoredLayer(PointLocationDataStore data, String name, Console console) throws IOException {
    this.name = name;
    this.console = console;
    source = data.getFeatureSource(name);
    count = data.featureCount(name);
    crs = source.getSchema().getCoordinateReferenceSystem();
    for (AttributeDescriptor attribute : source.getSchema().getAttributeDescriptors()) {
      if (!(attribute instanceof GeometryDescriptor)) {
        fields.put(attribute.getLocalName(), FieldType.nearest(attribute.getType().getBinding()));
      }
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long size() {
    return count;
  }

  @Override
  public Map<String, FieldType> fields() {
    return fields;
  }

  @Override
  public @Nullable String crsCode() {
    return ReferenceSystems.code(crs);
  }

  @Override
  public @Nullable String crsWkt() {
    return crs instanceof Formattable text ? text.toWKT(Formattable.SINGLE_LINE, false) : null;
  }

  @Override
  public void forEach(Visitor visitor) throws IOException {
    boolean northFirst = ReferenceSystems.isNorthFirst(crs);
    try (SimpleFeatureIterator features = source.getFeatures().features();
        Progress progress = new Progress(console, "exporting", count)) {
      while (features.hasNext()) {
        SimpleFeature feature = features.next();
        List<@Nullable Object> values = new ArrayList<>();
        fields.keySet().forEach(field -> values.add(feature.getAttribute(field)));
        Geometry geometry = (Geometry) feature.getDefaultGeometry();
        visitor.visit(
            feature.getID().substring(name.length() + 1),
            northFirst && geometry != null ? swapped(geometry) : geometry,
            values);
        progress.advance(1);
      }
    }
  }

  /** A copy with x and y exchanged. */
  public static Geometry swapped(Geometry geometry) {
    Geometry copy = geometry.copy();
    for (CoordinateSequence ring : Polygons.allRings(copy)) {
      for (int i = 0; i < ring.size(); i++) {
        double north = ring.getX(i);
        ring.setOrdinate(i, CoordinateSequence.X, ring.getY(i));
        ring.setOrdinate(i, CoordinateSequence.Y, north);
      }
    }
    copy.geometryChanged();
    return copy;
  }
}
