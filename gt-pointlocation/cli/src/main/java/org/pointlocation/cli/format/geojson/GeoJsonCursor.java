package org.pointlocation.cli.format.geojson;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.format.json.CrsMember;
import org.pointlocation.cli.format.json.JsonCursor;
import org.pointlocation.cli.format.json.Paging;
import org.pointlocation.cli.source.Shape;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.source.WrittenFeature;

/**
 * Streams the features of GeoJSON text. Members may come in any order, so what an object is shows
 * only at its end, or when its {@code features} begin.
 */
final class GeoJsonCursor extends JsonCursor {
  private final GeoJsonSource source;
  private final SourceFile file;
  private final GeometryParser geometries = new GeometryParser(json, false);
  private final Paging paging = new Paging();
  private boolean inArray;
  private boolean inCollection;
  private boolean sawCollection;
  private boolean sawAnything;

  GeoJsonCursor(GeoJsonSource source, SourceFile file) throws IOException {
    super(file);
    this.source = source;
    this.file = file;
  }

  @Override
  protected @Nullable WrittenFeature nextFeature() throws IOException {
    while (json.next() != null) {
      sawAnything = true;
      if (json.is(JsonToken.END_ARRAY)) {
        finishArray();
      } else if (json.isArray() && !inArray) {
        inArray = true;
      } else {
        WrittenFeature feature = readObject();
        if (feature != null) {
          return feature;
        }
      }
    }
    if (!sawAnything) {
      throw new InputException("the file is empty");
    }
    source.setPartial(sawCollection ? paging.partial(count()) : null);
    return null;
  }

  private void finishArray() throws IOException {
    String member;
    while (inCollection && (member = json.nextMember()) != null) {
      if (member.equals("crs")) {
        source.setCrs(CrsMember.read(json));
      } else {
        paging.read(member, json);
      }
      json.skip();
    }
    inCollection = false;
    inArray = false;
  }

  /** Reads a feature or a bare geometry. For a collection, stops at its features and gives null. */
  private @Nullable WrittenFeature readObject() throws IOException {
    beginFeature();
    if (!inArray) {
      paging.beginPage();
    }
    String id = null;
    Shape shape = null;
    Shape place = null;
    Map<String, @Nullable Object> values = Map.of();
    boolean hasGeometryMember = false;
    GeometryParser.Members bare = geometries.new Members();
    for (String member = json.nextMember(); member != null; member = json.nextMember()) {
      if (member.equals("features") && json.isArray() && !inArray) {
        cancelFeature();
        paging.readProperties(values);
        inArray = true;
        inCollection = true;
        sawCollection = true;
        return null;
      }
      switch (member) {
        case "id" -> id = json.id();
        case "properties" -> values = json.attributes(member, file);
        case "crs" -> source.setCrs(CrsMember.read(json));
        case "place" -> place = readPlace();
        case "geometry" -> {
          hasGeometryMember = true;
          shape = geometries.read();
        }
        default -> {
          bare.read(member);
          if (!inArray) {
            paging.read(member, json);
          }
        }
      }
      json.skip();
    }
    if (!hasGeometryMember && !bare.isOfType("Feature")) {
      shape = bare.toShape();
    }
    return new WrittenFeature(id, place == null ? shape : place, values);
  }

  private @Nullable Shape readPlace() throws IOException {
    if (!json.isObject() || !source.places().areUsed()) {
      return null;
    }
    return new GeometryParser(json, source.places().areNorthFirst()).read();
  }
}
