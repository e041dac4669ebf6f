package org.pointlocation.cli.format;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.Ordinate;
import org.locationtech.jts.io.WKTWriter;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.SourceFeature;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.source.SourceFile.Reading;
import org.pointlocation.cli.text.Values;

/** Reads a source without a store. */
public final class Sources {
  /** A row is the WKT of a feature, then its values in their narrowest types. */
  public record Content(List<String> rows, String crs, List<String> warnings, String partial) {}

  private Sources() {}

  public static Content read(Path file) throws IOException {
    return read(file, null, null, null);
  }

  static Content read(Path file, Charset encoding, String table, String geometryColumn)
      throws IOException {
    return read(file, encoding, table, geometryColumn, Reading.POLYGONS);
  }

  static Content read(Path file, Reading reading) throws IOException {
    return read(file, null, null, null, reading);
  }

  private static Content read(
      Path file, Charset encoding, String table, String geometryColumn, Reading reading)
      throws IOException {
    List<String> rows = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    String label = file.getFileName().toString();
    try (OpenSource open =
            new OpenSource(
                new SourceFile(
                    file, label, encoding, table, geometryColumn, warnings::add, reading));
        FeatureCursor cursor = open.source().read()) {
      for (SourceFeature feature = cursor.next(); feature != null; feature = cursor.next()) {
        Map<String, String> values = new LinkedHashMap<>();
        feature
            .values()
            .forEach(
                (name, value) ->
                    values.put(
                        name,
                        value == null ? null : Values.text(FieldType.of(value).store(value))));
        rows.add(wkt(feature.geometry()) + " " + values);
      }
      return new Content(rows, open.source().crs(), warnings, open.source().partial());
    }
  }

  private static String wkt(Geometry geometry) {
    WKTWriter writer = new WKTWriter(4);
    writer.setOutputOrdinates(Ordinate.createXYZM());
    return geometry == null ? "null" : writer.write(geometry);
  }

  static void assertRefused(Path file, String... words) {
    assertRefused(file, Reading.POLYGONS, words);
  }

  static void assertRefused(Path file, Reading reading, String... words) {
    assertThatThrownBy(() -> read(file, reading))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file.getFileName().toString())
        .hasMessageContainingAll(words);
  }
}
