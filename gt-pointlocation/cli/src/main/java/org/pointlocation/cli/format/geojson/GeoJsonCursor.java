package org.pointlocation.cli.format.geojson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.Guess;
import org.pointlocation.cli.source.SourceFeature;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.text.Values;

/**
 * Streams the features of GeoJSON text. Members may come in any order, so what an object is shows
 * only at its end, or when its {@code features} begin.
 */
final class GeoJsonCursor extends FeatureCursor {
  /** NaN is read so that its refusal as a coordinate can name the feature; GDAL writes it. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .build();

  private final SourceFile file;
  private final JsonParser json;
  private final Consumer<String> onCrs;
  private final GeometryParser geometries;
  private boolean inArray;
  private boolean inCollection;
  private boolean sawAnything;
  private long count;

  /** The line where the current feature starts, or 0 between features. */
  private int line;

  GeoJsonCursor(SourceFile file, Consumer<String> onCrs) throws IOException {
    super(file.label());
    this.file = file;
    this.onCrs = onCrs;
    json = JSON.createParser(withoutRecordSeparators(file.openText()));
    geometries = new GeometryParser(json, file);
  }

  /** RFC 8142 starts each feature of a sequence with a character that JSON does not allow. */
  private static Reader withoutRecordSeparators(Reader text) {
    return new FilterReader(text) {
      @Override
      public int read(char[] target, int offset, int length) throws IOException {
        int read = in.read(target, offset, length);
        for (int i = offset; i < offset + read; i++) {
          if (target[i] == '\u001E') {
            target[i] = ' ';
          }
        }
        return read;
      }
    };
  }

  @Override
  public String position() {
    return line == 0 ? "" : "feature " + count + " (line " + line + ")";
  }

  @Override
  protected @Nullable SourceFeature read() throws IOException {
    try {
      return nextFeature();
    } catch (JsonProcessingException e) {
      JsonLocation at = json.currentLocation();
      String cause =
          e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input")
              ? "the file ends too early"
              : e.getOriginalMessage().replaceFirst("(?s)(: enable `| \\((for|from) ).*", "");
      throw new InputException(
          "malformed JSON at line %s, column %s: %s"
              .formatted(at.getLineNr(), at.getColumnNr(), cause),
          e);
    }
  }

  private @Nullable SourceFeature nextFeature() throws IOException {
    while (true) {
      line = 0;
      JsonToken token = json.nextToken();
      if (token == null) {
        if (!sawAnything) {
          throw new InputException("the file is empty");
        }
        return null;
      }
      sawAnything = true;
      if (token == JsonToken.END_ARRAY) {
        finishArray();
      } else if (token == JsonToken.START_ARRAY && !inArray) {
        inArray = true;
      } else if (token == JsonToken.START_OBJECT) {
        SourceFeature feature = readObject();
        if (feature != null) {
          return feature;
        }
      } else {
        throw new InputException(
            "line " + json.currentLocation().getLineNr() + " has a value where a feature belongs");
      }
    }
  }

  private void finishArray() throws IOException {
    while (inCollection && json.nextToken() == JsonToken.FIELD_NAME) {
      String member = json.currentName();
      json.nextToken();
      if (member.equals("crs")) {
        readCrs();
      } else {
        json.skipChildren();
      }
    }
    inCollection = false;
    inArray = false;
  }

  /** Reads a feature or a bare geometry. For a collection, stops at its features and gives null. */
  private @Nullable SourceFeature readObject() throws IOException {
    count++;
    line = json.currentTokenLocation().getLineNr();
    String id = null;
    Geometry geometry = null;
    Map<String, @Nullable Object> values = Map.of();
    boolean hasGeometryMember = false;
    GeometryParser.Members bare = geometries.new Members();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String member = json.currentName();
      JsonToken value = json.nextToken();
      if (member.equals("features") && value == JsonToken.START_ARRAY && !inArray) {
        count--;
        inArray = true;
        inCollection = true;
        return null;
      }
      switch (member) {
        case "id" -> id = value == JsonToken.VALUE_NULL ? null : idText(readValue());
        case "properties" -> values = readProperties();
        case "crs" -> readCrs();
        case "geometry" -> {
          hasGeometryMember = true;
          geometry = geometries.read();
        }
        default -> bare.read(member);
      }
    }
    if (!hasGeometryMember && !bare.isOfType("Feature")) {
      geometry = bare.toGeometry();
    }
    return new SourceFeature(id, geometry, values);
  }

  private static String idText(@Nullable Object id) {
    return id instanceof Guess guess ? guess.text() : Values.text(id);
  }

  private Map<String, @Nullable Object> readProperties() throws IOException {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    if (json.currentToken() == JsonToken.START_OBJECT) {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        json.nextToken();
        if (values.put(name, readValue()) != null) {
          file.warn("the property \"" + name + "\" is repeated in a feature; the last is kept");
        }
      }
    } else if (json.currentToken() != JsonToken.VALUE_NULL && !isEmptyArray()) {
      throw new InputException("\"properties\" is not an object");
    }
    return values;
  }

  /** PHP writes an empty object this way. */
  private boolean isEmptyArray() throws IOException {
    return json.currentToken() == JsonToken.START_ARRAY && json.nextToken() == JsonToken.END_ARRAY;
  }

  private @Nullable Object readValue() throws IOException {
    return switch (json.currentToken()) {
      case VALUE_NULL -> null;
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_NUMBER_INT -> Guess.wholeNumber(json.getText());
      case VALUE_NUMBER_FLOAT -> json.getDoubleValue();
      case VALUE_STRING -> Guess.ofTime(json.getText());
      default -> nestedAsText();
    };
  }

  private String nestedAsText() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator copy = JSON.createGenerator(text)) {
      int depth = 0;
      do {
        copy.copyCurrentEventExact(json);
        depth += json.currentToken().isStructStart() ? 1 : 0;
        depth -= json.currentToken().isStructEnd() ? 1 : 0;
      } while (depth > 0 && json.nextToken() != null);
    }
    return text.toString();
  }

  /**
   * The member of the 2008 specification, which names a CRS, gives its EPSG code or links to it.
   */
  private void readCrs() throws IOException {
    if (json.currentToken() == JsonToken.VALUE_STRING) {
      onCrs.accept(json.getText());
    } else if (json.currentToken() == JsonToken.START_OBJECT) {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String member = json.currentName();
        json.nextToken();
        switch (member) {
          case "properties", "name", "href", "urn" -> readCrs();
          case "code" -> onCrs.accept(idText(readValue()));
          default -> json.skipChildren();
        }
      }
    } else {
      json.skipChildren();
    }
  }

  @Override
  public void close() throws IOException {
    json.close();
  }
}
