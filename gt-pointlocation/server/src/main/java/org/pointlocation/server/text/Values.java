package org.pointlocation.server.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Date;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Attribute values as XML Schema and JSON write them. Dates and times are ISO 8601 in both. */
public final class Values {
  /** The media type of JSON. */
  public static final String JSON_TYPE = "application/json";

  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private static final Map<Class<?>, String> SCHEMA_TYPES =
      Map.ofEntries(
          Map.entry(Boolean.class, "boolean"),
          Map.entry(Byte.class, "byte"),
          Map.entry(Short.class, "short"),
          Map.entry(Integer.class, "int"),
          Map.entry(Long.class, "long"),
          Map.entry(BigInteger.class, "integer"),
          Map.entry(Float.class, "float"),
          Map.entry(Double.class, "double"),
          Map.entry(BigDecimal.class, "decimal"),
          Map.entry(byte[].class, "base64Binary"),
          Map.entry(java.sql.Date.class, "date"),
          Map.entry(LocalDate.class, "date"),
          Map.entry(Time.class, "time"),
          Map.entry(LocalTime.class, "time"),
          Map.entry(java.sql.Timestamp.class, "dateTime"),
          Map.entry(Date.class, "dateTime"),
          Map.entry(Instant.class, "dateTime"));

  private Values() {}

  /** A JSON writer. Closing it completes open arrays and objects, so close it only on success. */
  public static JsonGenerator jsonWriter(OutputStream out) throws IOException {
    return JSON.createGenerator(out);
  }

  /** The XML Schema type of an attribute, without prefix. */
  public static String schemaType(Class<?> binding) {
    return SCHEMA_TYPES.getOrDefault(binding, "string");
  }

  /** A value in the lexical form of its {@link #schemaType}. */
  public static String text(Object value) {
    if (value instanceof Double || value instanceof Float) {
      return value.toString().replace("Infinity", "INF");
    } else if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    } else if (value instanceof byte[] bytes) {
      return Base64.getEncoder().encodeToString(bytes);
    } else if (value instanceof LocalTime time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    } else if (value instanceof Date date
        && !(value instanceof java.sql.Date || value instanceof Time)) {
      return date.toInstant().toString();
    }
    return value.toString();
  }

  /** Writes a member of a JSON object. JSON has no NaN or infinity, so those become null. */
  public static void writeMember(JsonGenerator json, String name, @Nullable Object value)
      throws IOException {
    json.writeFieldName(name);
    if (value == null || isNotFinite(value)) {
      json.writeNull();
    } else if (value instanceof Number) {
      json.writeNumber(value.toString());
    } else if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else {
      json.writeString(text(value));
    }
  }

  private static boolean isNotFinite(Object value) {
    return (value instanceof Double || value instanceof Float)
        && !Double.isFinite(((Number) value).doubleValue());
  }
}
