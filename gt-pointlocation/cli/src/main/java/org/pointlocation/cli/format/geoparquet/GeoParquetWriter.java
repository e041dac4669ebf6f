package org.pointlocation.cli.format.geoparquet;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.pointlocation.cli.crs.ProjJsonText;
import org.pointlocation.cli.crs.ReferenceSystems;
import org.pointlocation.cli.format.parquet.RowWriter;
import org.pointlocation.cli.format.wellknown.WkbWriter;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.Ordinates;
import org.pointlocation.cli.text.Names;

/** Writes GeoParquet 1.1: rows of attributes, each followed by a point or polygons as WKB. */
public final class GeoParquetWriter {
  private final RowWriter rows;
  private final Consumer<String> warnings;
  private final String geometryColumn;
  private final @Nullable String crs;
  private final Set<String> types = new TreeSet<>();
  private final Envelope bounds = new Envelope();

  /** Begins a file whose geometry is in the CRS with this code, or in an unknown one. */
  public GeoParquetWriter(
      OutputStream out,
      Map<String, FieldType> fields,
      @Nullable String crsCode,
      Consumer<String> warnings)
      throws IOException {
    this.warnings = warnings;
    crs = ReferenceSystems.WGS84_CODE.equals(crsCode) ? null : crsMember(crsCode, warnings);
    geometryColumn = freeName("geometry", fields);
    Map<String, FieldType> columns = new LinkedHashMap<>(fields);
    columns.put(geometryColumn, FieldType.BINARY);
    rows = new RowWriter(out, columns);
  }

  /** Many readers of Parquet ignore the case of names. */
  static String freeName(String name, Map<String, FieldType> fields) {
    return Names.free(name, free -> !Names.matching(fields.keySet(), free).isEmpty());
  }

  private static String crsMember(@Nullable String code, Consumer<String> warnings)
      throws IOException {
    String definition = code == null ? null : ProjJsonText.of(code);
    if (definition == null) {
      warnings.accept("the geometry has no CRS with an EPSG code, so the file says it is unknown");
    }
    return String.valueOf(definition);
  }

  /** Adds a row. */
  public void write(List<@Nullable Object> values, @Nullable Geometry geometry) throws IOException {
    List<@Nullable Object> row = new ArrayList<>(values.size() + 1);
    row.addAll(values);
    row.add(geometry == null ? null : wkb(geometry));
    rows.write(row);
  }

  private byte[] wkb(Geometry geometry) {
    Ordinates ordinates = Ordinates.of(geometry);
    if (ordinates.m()) {
      warnings.accept("GeoParquet has no measures, so M is left out. A GeoPackage keeps it.");
    }
    types.add(ordinates.z() ? geometry.getGeometryType() + " Z" : geometry.getGeometryType());
    bounds.expandToInclude(geometry.getEnvelopeInternal());
    return geometry instanceof Point point
        ? WkbWriter.point(point.getX(), point.getY())
        : WkbWriter.polygons(geometry, new Ordinates(ordinates.z(), false));
  }

  /** Ends the file, naming the column of the features' ids if there is one. */
  public void finish(@Nullable String idColumn) throws IOException {
    Map<String, String> texts = new HashMap<>();
    texts.put(GeoMetadata.KEY, GeoMetadata.text(geometryColumn, types, bounds, crs));
    if (idColumn != null) {
      texts.put(GeoParquetSource.ID_KEY, idColumn);
    }
    rows.finish(texts);
  }
}
