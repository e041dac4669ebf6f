package org.pointlocation.cli.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.Guess;
import org.pointlocation.cli.source.PolygonSource;
import org.pointlocation.cli.source.SourceFeature;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.text.Names;
import org.pointlocation.cli.text.Rows;
import org.pointlocation.cli.text.Table.Row;
import org.pointlocation.cli.text.TypedCells;

/**
 * A layer of points as a table: {@code point_id} if the features have ids of their own, {@code x},
 * {@code y}, then the attributes. A feature that is not one point has empty coordinates.
 *
 * <p>A format that declares no attributes, as GeoJSON, is read twice, since the last feature may
 * bring a new one and the CRS may stand after that.
 */
final class FeatureRows implements Rows {
  private final SourceFile file;
  private final Set<String> fields = new LinkedHashSet<>();
  private final List<String> header = new ArrayList<>();
  private final @Nullable String crs;
  private final FeatureCursor cursor;
  private final Map<String, FieldType> types;
  private boolean hasIds;
  private long count;
  private boolean ended;

  FeatureRows(PolygonSource source, SourceFile file) throws IOException {
    this.file = file;
    long degreesAhead = survey(source);
    boolean implied = source.crs() == null && source.defaultsToWgs84() && degreesAhead > 0;
    crs = implied ? "EPSG:4326" : source.crs();
    for (String name : hasIds ? List.of("point_id", "x", "y") : List.of("x", "y")) {
      header.add(Names.free(name, fields::contains));
    }
    header.addAll(fields);
    types = source.keepsDeclaredTypes() ? source.declaredFields() : Map.of();
    cursor = source.read();
  }

  /**
   * Finds the columns. Returns how many more of the points seen could be degrees than could not.
   */
  private long survey(PolygonSource source) throws IOException {
    long degreesAhead = 0;
    try (FeatureCursor first = source.read()) {
      SourceFeature feature = first.next();
      fields.addAll(source.declaredFields().keySet());
      boolean declared = !fields.isEmpty();
      for (; feature != null; feature = declared ? null : first.next()) {
        fields.addAll(feature.values().keySet());
        hasIds |= feature.ownId() != null;
        Point point = single(feature.geometry());
        if (point != null) {
          degreesAhead += Math.abs(point.getX()) <= 360 && Math.abs(point.getY()) <= 180 ? 1 : -1;
        }
      }
    }
    return degreesAhead;
  }

  private static @Nullable Point single(@Nullable Geometry geometry) {
    return geometry != null
            && geometry.getNumGeometries() == 1
            && geometry.getGeometryN(0) instanceof Point point
            && !point.isEmpty()
        ? point
        : null;
  }

  @Override
  public List<Row> next(int most) {
    List<Row> rows = new ArrayList<>();
    while (!ended && rows.size() < most) {
      SourceFeature feature = cursor.next();
      if (feature == null) {
        ended = true;
      } else {
        rows.add(new Row(++count, cells(feature)));
      }
    }
    return rows;
  }

  private TypedCells cells(SourceFeature feature) {
    List<@Nullable Object> values = new ArrayList<>(header.size());
    if (hasIds) {
      values.add(feature.ownId());
    }
    Geometry geometry = feature.geometry();
    if (geometry != null && geometry.getNumGeometries() > 1) {
      file.warn(
          "features of several points get no answer. Split them with ogr2ogr -explodecollections.");
    }
    Point point = single(geometry);
    values.add(point == null ? null : point.getX());
    values.add(point == null ? null : point.getY());
    for (String field : fields) {
      Object value = feature.values().get(field);
      values.add(value instanceof Guess guess ? guess.text() : value);
    }
    return new TypedCells(values);
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public Class<?> binding(int column) {
    return column == xColumn() || column == xColumn() + 1
        ? Double.class
        : types.getOrDefault(header.get(column), FieldType.TEXT).binding();
  }

  @Override
  public String unit() {
    return "feature";
  }

  @Override
  public int xColumn() {
    return hasIds ? 1 : 0;
  }

  @Override
  public @Nullable String crs() {
    return crs;
  }

  @Override
  public void close() throws IOException {
    cursor.close();
  }
}
