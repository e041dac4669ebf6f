package org.pointlocation.cli.format.esrijson;

import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.format.json.Json;
import org.pointlocation.cli.format.json.JsonCursor;
import org.pointlocation.cli.format.json.Paging;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.Guess;
import org.pointlocation.cli.source.PolygonSource;
import org.pointlocation.cli.source.Shape;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.source.WrittenFeature;

/** A feature set, or the pages of one joined in a file. Object ids become the features' ids. */
public final class EsriJsonSource implements PolygonSource {
  private final SourceFile file;
  private final Map<String, FieldType> fields = new LinkedHashMap<>();
  private final SpatialReference reference = new SpatialReference();
  private @Nullable String idField;
  private boolean hasZ;
  private boolean hasM;
  private @Nullable String partial;

  /** Reads what the features need to be understood, which may stand after them. */
  public EsriJsonSource(SourceFile file) throws IOException {
    this.file = file;
    try (Json json = new Json(file)) {
      json.read(
          text -> {
            json.next();
            json.members(member -> readHeader(member, json));
            return this;
          });
    }
  }

  private void readHeader(String member, Json json) throws IOException {
    switch (member) {
      case "fields" -> json.elements(() -> readField(json));
      case "objectIdFieldName" -> idField = json.id();
      case "hasZ" -> hasZ = json.text().equals("true");
      case "hasM" -> hasM = json.text().equals("true");
      case "transform" -> {
        if (json.isObject()) {
          throw new InputException(
              "the coordinates are rounded to pixels. Ask the service without"
                  + " quantizationParameters.");
        }
      }
      default -> {}
    }
  }

  private void readField(Json json) throws IOException {
    Map<String, String> field = new HashMap<>();
    json.members(member -> field.put(member, json.text()));
    String name = field.get("name");
    String type = field.getOrDefault("type", "").replace("esriFieldType", "");
    if (name == null || type.equals("Geometry")) {
      return;
    }
    if (type.equals("OID")) {
      idField = name;
    }
    fields.put(
        name,
        switch (type) {
          case "OID", "SmallInteger", "Integer" -> FieldType.INTEGER;
          case "BigInteger" -> FieldType.LONG;
          case "Single", "Double" -> FieldType.DOUBLE;
          case "DateOnly" -> FieldType.DATE;
          case "Date", "TimestampOffset" -> FieldType.TIMESTAMP;
          default -> FieldType.TEXT;
        });
  }

  /** A field of the type Date counts milliseconds from 1970. */
  private @Nullable Object typed(String name, @Nullable Object value) {
    if (fields.get(name) != FieldType.TIMESTAMP) {
      return value;
    }
    if (value instanceof Long milliseconds) {
      return Instant.ofEpochMilli(milliseconds);
    }
    return value instanceof String text ? Guess.declaredTime(text, FieldType.TIMESTAMP) : value;
  }

  @Override
  public String name() {
    return file.stem();
  }

  @Override
  public FeatureCursor read() throws IOException {
    return new Cursor();
  }

  @Override
  public Map<String, FieldType> declaredFields() {
    return fields;
  }

  @Override
  public @Nullable String crs() {
    return reference.crs();
  }

  @Override
  public @Nullable String partial() {
    return partial;
  }

  private final class Cursor extends JsonCursor {
    private final Paging paging = new Paging();
    private boolean inPage;
    private boolean inFeatures;

    Cursor() throws IOException {
      super(file);
    }

    @Override
    protected @Nullable WrittenFeature nextFeature() throws IOException {
      while (!(inFeatures && json.nextElement())) {
        if (!inPage) {
          if (json.next() == null) {
            partial = paging.partial(count());
            return null;
          }
          if (!json.isObject()) {
            throw new InputException("line " + json.line() + " has a value after the features");
          }
          paging.beginPage();
        }
        inFeatures = findFeatures();
        inPage = inFeatures;
      }
      return readFeature();
    }

    /** Reads a page's members up to its features, or to its end. */
    private boolean findFeatures() throws IOException {
      for (String member = json.nextMember(); member != null; member = json.nextMember()) {
        if (member.equals("features") && json.isArray()) {
          return true;
        }
        json.refuseServiceError(member);
        if (member.equals("spatialReference")) {
          reference.read(json);
        } else {
          paging.read(member, json);
        }
        json.skip();
      }
      return false;
    }

    private WrittenFeature readFeature() throws IOException {
      beginFeature();
      Map<String, @Nullable Object> values = new LinkedHashMap<>();
      Shape shape = null;
      for (String member = json.nextMember(); member != null; member = json.nextMember()) {
        if (member.equals("attributes")) {
          json.attributes(member, file).forEach((name, v) -> values.put(name, typed(name, v)));
        } else if (member.equals("geometry")) {
          shape = new EsriGeometry(json, reference, hasZ, hasM).read();
        }
        json.skip();
      }
      return new WrittenFeature(
          values.get(idField) instanceof Long id ? id.toString() : null, shape, values);
    }
  }
}
