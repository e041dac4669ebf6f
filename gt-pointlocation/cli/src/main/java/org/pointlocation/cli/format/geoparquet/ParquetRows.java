package org.pointlocation.cli.format.geoparquet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.format.parquet.Field;
import org.pointlocation.cli.format.parquet.NestedValues;
import org.pointlocation.cli.format.parquet.ParquetFile;
import org.pointlocation.cli.format.parquet.RowReader;
import org.pointlocation.cli.text.Rows;
import org.pointlocation.cli.text.Table.Row;
import org.pointlocation.cli.text.TypedCells;

/** A Parquet file without geometry, as a table whose columns hold the coordinates. */
public final class ParquetRows implements Rows {
  private final List<Field> columns;
  private final List<String> header;
  private final RowReader reader;
  private long count;

  /** Starts at the first row. */
  public ParquetRows(ParquetFile file) throws IOException {
    columns = file.columns();
    header = columns.stream().map(Field::name).toList();
    reader = file.read(columns);
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public Class<?> binding(int column) {
    return columns.get(column).type().binding();
  }

  @Override
  public List<Row> next(int most) throws IOException {
    List<Row> rows = new ArrayList<>();
    try {
      List<@Nullable Object> values;
      while (rows.size() < most && (values = reader.next()) != null) {
        for (int i = 0; i < values.size(); i++) {
          values.set(i, NestedValues.flattened(values.get(i)));
        }
        rows.add(new Row(++count, new TypedCells(values)));
      }
    } catch (InputException e) {
      throw e.at("row " + (count + 1));
    }
    return rows;
  }

  @Override
  public String unit() {
    return "row";
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
