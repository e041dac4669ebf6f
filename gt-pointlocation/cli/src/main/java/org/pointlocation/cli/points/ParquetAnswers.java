package org.pointlocation.cli.points;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Progress;
import org.pointlocation.cli.crs.ReferenceSystems;
import org.pointlocation.cli.format.TargetFile;
import org.pointlocation.cli.format.geoparquet.GeoParquetWriter;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.Polygons;
import org.pointlocation.cli.text.CsvStyle;
import org.pointlocation.cli.text.Names;
import org.pointlocation.cli.text.Table.Row;
import org.pointlocation.cli.text.TypedCells;
import org.pointlocation.server.lookup.Match;

/**
 * Answers a table as GeoParquet: the rows and columns of {@link PointLookup} with their types, and
 * each point as it was given for a geometry. One thread does it all.
 */
public final class ParquetAnswers {
  private final PointMatcher matcher;
  private final PointTable table;
  private final List<LayerColumns> layers;

  /** Prepares to answer a table with a matcher's layers. */
  public ParquetAnswers(PointMatcher matcher, PointTable table) {
    this.matcher = matcher;
    this.table = table;
    layers = LayerColumns.of(matcher, CsvStyle.PLAIN);
  }

  /** Writes the answers. The points are in {@code namedCrs} if the user named one. */
  public void write(TargetFile target, @Nullable String namedCrs, Console console)
      throws IOException {
    String crs = crsCode(namedCrs, console);
    Tally total = new Tally();
    target.write(
        partial -> {
          try (OutputStream out = Files.newOutputStream(partial);
              Progress progress = new Progress(console, "locating", Progress.UNKNOWN)) {
            GeoParquetWriter writer = new GeoParquetWriter(out, columns(), crs, console::warn);
            for (List<Row> rows = table.nextBatch(); !rows.isEmpty(); rows = table.nextBatch()) {
              total.add(answer(rows, writer), console);
              progress.advance(rows.size());
            }
            writer.finish(null);
          }
        });
    total.report(console);
    if (matcher.withStatistics) {
      console.say(total.blockStatistics());
    }
  }

  private @Nullable String crsCode(@Nullable String named, Console console) throws IOException {
    if (named != null) {
      return ReferenceSystems.code(ReferenceSystems.ofOption("--points-crs", named));
    }
    String stated = table.crs();
    return stated == null
        ? matcher.layers.get(0).locator().crsCode()
        : ReferenceSystems.code(ReferenceSystems.ofSource(stated, console::warn));
  }

  private Map<String, FieldType> columns() {
    List<FieldType> types = new ArrayList<>();
    for (int column = 0; column < table.header().size(); column++) {
      types.add(table.type(column));
    }
    layers.forEach(layer -> types.addAll(layer.types()));
    Map<String, FieldType> columns = new LinkedHashMap<>();
    for (String name : Names.distinct(LayerColumns.header(table.header(), layers))) {
      columns.put(name, types.get(columns.size()));
    }
    return columns;
  }

  private Tally answer(List<Row> rows, GeoParquetWriter writer) {
    return matcher.match(
        table,
        rows,
        (index, matches) -> {
          Row row = rows.get(index);
          try {
            combine(TypedCells.values(table.cells(row)), matches, point(row), writer);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private @Nullable Geometry point(Row row) {
    try {
      double[] point = table.point(row);
      return Polygons.FACTORY.createPoint(new Coordinate(point[0], point[1]));
    } catch (InputException alreadyTallied) {
      return null;
    }
  }

  /** Writes a row for each combination of the matches in the last layers, after these values. */
  private void combine(
      List<@Nullable Object> values,
      List<List<Match>> matches,
      @Nullable Geometry point,
      GeoParquetWriter writer)
      throws IOException {
    if (matches.isEmpty()) {
      writer.write(values, point);
      return;
    }
    List<Match> found = matches.get(0);
    LayerColumns layer = layers.get(layers.size() - matches.size());
    for (int i = 0; i < Math.max(1, found.size()); i++) {
      List<@Nullable Object> longer = new ArrayList<>(values);
      longer.addAll(layer.values(found.isEmpty() ? null : found.get(i)));
      combine(longer, matches.subList(1, matches.size()), point, writer);
    }
  }
}
