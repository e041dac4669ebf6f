package org.pointlocation.cli.format.geoparquet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.crs.ReferenceSystems;
import org.pointlocation.cli.format.json.Json;
import org.pointlocation.cli.format.json.ProjJson;
import org.pointlocation.cli.format.parquet.Field;
import org.pointlocation.cli.format.parquet.ParquetFile;

/**
 * What a file says of its geometry columns: in the JSON under GeoParquet's key, or else in the
 * geometry types of Parquet itself. Coordinates are east first, whatever the CRS.
 */
final class GeoMetadata {
  static final String KEY = "geo";
  static final String WKB = "WKB";

  /** One geometry column. */
  static final class Column {
    String encoding = WKB;

    /** Null if the file says that it is unknown. */
    @Nullable String crs = ReferenceSystems.WGS84_CODE;

    boolean spherical;
  }

  final Map<String, Column> columns = new LinkedHashMap<>();

  /** The columns that only hold the features' boxes, as an index. */
  final Set<String> coverings = new HashSet<>();

  @Nullable String primary;

  GeoMetadata(ParquetFile file) throws IOException {
    String text = file.text(KEY);
    try {
      if (text != null) {
        parse(text, this::readFile);
      }
      for (Field field : file.columns()) {
        if (field.isGeometry() && !columns.containsKey(field.name())) {
          Column column = new Column();
          column.spherical = field.isGeography();
          column.crs = crsOfType(field.crs(), file);
          columns.put(field.name(), column);
        }
      }
    } catch (InputException e) {
      throw e.at("its GeoParquet metadata");
    }
  }

  private static <T> T parse(String text, Json.Reading<T> reading) throws IOException {
    try (Json json = new Json(text)) {
      return json.read(
          tokens -> {
            tokens.next();
            return reading.from(tokens);
          });
    }
  }

  /** Parquet's types name a CRS by a code, by PROJJSON, or by the key of a text with that. */
  private static @Nullable String crsOfType(@Nullable String stated, ParquetFile file)
      throws IOException {
    if (stated == null || stated.isEmpty()) {
      return ReferenceSystems.WGS84_CODE;
    }
    String crs =
        stated.startsWith("projjson:") ? file.text(stated.replaceFirst("projjson:", "")) : stated;
    if (crs == null || crs.equals("srid:0")) {
      return null;
    }
    return crs.startsWith("{") ? parse(crs, ProjJson::crs) : crs.replaceFirst("^srid:", "EPSG:");
  }

  private GeoMetadata readFile(Json json) throws IOException {
    json.members(
        member -> {
          switch (member) {
            case "primary_column" -> primary = json.id();
            case "columns" -> json.members(name -> columns.put(name, readColumn(json)));
            default -> {}
          }
        });
    return this;
  }

  private Column readColumn(Json json) throws IOException {
    Column column = new Column();
    json.members(
        member -> {
          switch (member) {
            case "encoding" -> column.encoding = json.text();
            case "edges" -> column.spherical = !"planar".equals(json.text()) && json.id() != null;
            case "crs" -> column.crs = json.isObject() ? ProjJson.crs(json) : json.id();
            case "covering" -> json.members(kind -> json.members(side -> readCovering(json)));
            default -> {}
          }
        });
    return column;
  }

  /** Reads a path such as ["bbox", "xmin"]. */
  private void readCovering(Json json) throws IOException {
    if (json.isArray() && json.nextElement()) {
      coverings.add(json.text());
      do {
        json.skip();
      } while (json.nextElement());
    }
  }

  /**
   * The text for a file of GeoParquet 1.1 with one column of WKB.
   *
   * @param crs the value of the member "crs" as JSON, or null to leave it out, which means WGS 84
   */
  static String text(String column, Collection<String> types, Envelope box, @Nullable String crs)
      throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField("version", "1.1.0");
      json.writeStringField("primary_column", column);
      json.writeObjectFieldStart("columns");
      json.writeObjectFieldStart(column);
      json.writeStringField("encoding", WKB);
      json.writeFieldName("geometry_types");
      json.writeArray(types.toArray(String[]::new), 0, types.size());
      if (!box.isNull()) {
        json.writeFieldName("bbox");
        json.writeArray(
            new double[] {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()}, 0, 4);
      }
      if (crs != null) {
        json.writeFieldName("crs");
        json.writeRawValue(crs);
      }
      json.writeEndObject();
      json.writeEndObject();
      json.writeEndObject();
    }
    return text.toString();
  }
}
