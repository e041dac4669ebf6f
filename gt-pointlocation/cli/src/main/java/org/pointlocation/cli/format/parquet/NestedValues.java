package org.pointlocation.cli.format.parquet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.text.Values;

/** Turns lists, maps and structures into JSON text, which is how GeoJSON's are stored too. */
public final class NestedValues {
  private static final JsonFactory JSON = new JsonFactory();

  private NestedValues() {}

  /** A value of a {@link RowReader} as an attribute. */
  public static @Nullable Object flattened(@Nullable Object value) throws IOException {
    if (!(value instanceof List || value instanceof Map || value instanceof Struct)) {
      return value;
    }
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      write(value, json);
    }
    return text.toString();
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        write(element, json);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(Values.text(flattened(entry.getKey())));
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Struct struct) {
      json.writeStartObject();
      for (int i = 0; i < struct.values().size(); i++) {
        json.writeFieldName(struct.field().children().get(i).name());
        write(struct.values().get(i), json);
      }
      json.writeEndObject();
    } else if (value == null || value instanceof Boolean || value instanceof Number) {
      json.writeObject(value);
    } else {
      json.writeString(Values.text(value));
    }
  }
}
