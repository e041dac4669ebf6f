package org.pointlocation.cli.format.geojson;

import java.io.IOException;
import java.io.Reader;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.PolygonSource;
import org.pointlocation.cli.source.SourceFile;

/**
 * A file of GeoJSON objects: one FeatureCollection as a rule, but also a sequence or an array of
 * features or bare geometries.
 */
public final class GeoJsonSource implements PolygonSource {
  private final SourceFile file;
  private @Nullable String crs;

  /** Reads nothing yet. */
  public GeoJsonSource(SourceFile file) {
    this.file = file;
  }

  /** Whether the first thing in a file is a JSON object or array. */
  public static boolean startsLikeJson(SourceFile file) throws IOException {
    try (Reader text = file.openText()) {
      int first = text.read();
      while (first >= 0 && Character.isWhitespace(first)) {
        first = text.read();
      }
      return first == '{' || first == '[';
    }
  }

  @Override
  public String name() {
    return file.stem();
  }

  @Override
  public FeatureCursor read() throws IOException {
    return new GeoJsonCursor(file, stated -> crs = stated);
  }

  @Override
  public Map<String, FieldType> declaredFields() {
    return Map.of();
  }

  @Override
  public @Nullable String crs() {
    return crs;
  }

  @Override
  public boolean defaultsToWgs84() {
    return true;
  }

  @Override
  public String ownIdName() {
    return "id";
  }
}
