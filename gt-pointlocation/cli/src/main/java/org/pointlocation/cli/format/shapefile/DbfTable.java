package org.pointlocation.cli.format.shapefile;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.format.shapefile.DbfHeader.Column;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.Guess;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.text.Names;

/**
 * The attributes of a Shapefile. A blank cell is null. A cell that does not fit its column's type
 * keeps its text, which makes the whole attribute text.
 */
final class DbfTable {
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+");
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern DAY = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");

  /** Every number of fewer digits fits an int. */
  private static final int LONG_DIGITS = 10;

  private final Path path;
  private final DbfHeader header;
  private final CharsetDecoder decoder;
  private final List<Column> columns = new ArrayList<>();
  private final List<String> names;

  DbfTable(SourceFile file, Path path, DbfHeader header, Charset encoding) {
    this.path = path;
    this.header = header;
    decoder = encoding.newDecoder();
    List<String> written = new ArrayList<>();
    for (Column column : header.columns()) {
      String name = encoding.decode(column.name().duplicate()).toString().replace("\uFFFD", "");
      if ("CNFDL".indexOf(column.type()) < 0) {
        file.warn("the column %s has dBASE type %s and is left out".formatted(name, column.type()));
      } else {
        columns.add(column);
        written.add(name);
      }
    }
    names = Names.distinct(written);
  }

  Map<String, FieldType> fields() {
    Map<String, FieldType> fields = new LinkedHashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      fields.put(names.get(i), type(columns.get(i)));
    }
    return fields;
  }

  private static FieldType type(Column column) {
    return switch (column.type()) {
      case 'C' -> FieldType.TEXT;
      case 'D' -> FieldType.DATE;
      case 'L' -> FieldType.BOOLEAN;
      default -> {
        if (column.decimals() > 0) {
          yield FieldType.DOUBLE;
        }
        yield column.width() < LONG_DIGITS ? FieldType.INTEGER : FieldType.LONG;
      }
    };
  }

  /** One pass over the rows. */
  final class Rows implements Closeable {
    private final InputStream in = header.openRows(path);
    private final byte[] row = new byte[header.rowLength()];
    private long read;

    Rows() throws IOException {}

    boolean next() throws IOException {
      return read++ < header.rows() && in.readNBytes(row, 0, row.length) == row.length;
    }

    boolean isDeleted() {
      return row[0] == '*';
    }

    Map<String, @Nullable Object> values() {
      Map<String, @Nullable Object> values = new LinkedHashMap<>();
      for (int i = 0; i < columns.size(); i++) {
        Column column = columns.get(i);
        values.put(names.get(i), value(column, decode(column.cell(row), names.get(i))));
      }
      return values;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  /** Writers cut long text at a byte count, so half a character at the end is dropped. */
  private String decode(ByteBuffer cell, String column) {
    CharBuffer text = CharBuffer.allocate(2 * cell.remaining());
    if (decoder.reset().decode(cell, text, false).isError()) {
      throw new InputException(
          "the column %s is not %s text. Name the table's encoding with --encoding."
              .formatted(column, decoder.charset()));
    }
    return text.flip().toString();
  }

  private static @Nullable Object value(Column column, String cell) {
    String text = column.type() == 'C' ? cell : cell.strip();
    if (text.isEmpty()) {
      return null;
    }
    return switch (column.type()) {
      case 'C' -> text;
      case 'D' ->
          text.matches("0+")
              ? null
              : Guess.declaredTime(DAY.matcher(text).replaceFirst("$1-$2-$3"), FieldType.DATE);
      case 'L' -> "TtYy1FfNn0".contains(text) ? "TtYy1".contains(text) : null;
      default -> number(text);
    };
  }

  private static @Nullable Object number(String text) {
    if (text.startsWith("*")) {
      return null;
    }
    if (WHOLE.matcher(text).matches()) {
      return Guess.wholeNumber(text);
    }
    String dotted = text.replace(',', '.');
    return DECIMAL.matcher(dotted).matches() ? (Object) Double.valueOf(dotted) : text;
  }
}
