package org.pointlocation.cli.text;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.text.Table.Row;

/** Rows under a header, streamed from delimited text, a spreadsheet or a layer of points. */
public interface Rows extends Closeable {
  /**
   * What a header looks like, which tells it from the titles above it.
   *
   * @param test takes the cells of a row and those of the row below it
   * @param wanted what a header must have and how to name it, for a refusal
   */
  record Header(BiPredicate<List<String>, List<String>> test, String wanted) {}

  /** The column names, exactly as written. */
  List<String> header();

  /** The next rows: as many as asked for, unless the table ends first. */
  List<Row> next(int most) throws IOException;

  /** What {@link Row#line} counts, for messages. */
  String unit();

  /** The class in which a layer would store all of a column's {@link TypedCells}; else String. */
  default Class<?> binding(int column) {
    return String.class;
  }

  /** The character between cells, if they are text. */
  default char delimiter() {
    return ',';
  }

  /** The column of x if the file itself says which it is, with y in the next one; else -1. */
  default int xColumn() {
    return -1;
  }

  /** The CRS that the file states or implies for {@link #xColumn}, as a code or as WKT. */
  default @Nullable String crs() {
    return null;
  }

  /** The rows of delimited text. */
  static Rows of(Table table) {
    return new Rows() {
      @Override
      public List<String> header() {
        return table.header();
      }

      @Override
      public List<Row> next(int most) throws IOException {
        return table.next(most);
      }

      @Override
      public String unit() {
        return "line";
      }

      @Override
      public char delimiter() {
        return table.delimiter();
      }

      @Override
      public void close() throws IOException {
        table.close();
      }
    };
  }
}
