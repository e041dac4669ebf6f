package org.pointlocation.cli.text;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiPredicate;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;

/**
 * A delimited table, streamed. The caller says what its header looks like, and that settles both
 * the delimiter and how many title lines lie above. Rows with nothing in them are skipped.
 */
public final class Table implements Closeable {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final int SAMPLE_CHARS = 1 << 16;

  /** Titles and notes are short; a longer search would only find a header among the data. */
  private static final int MOST_TITLE_ROWS = 50;

  /**
   * One row.
   *
   * @param line the line of the file where it starts
   * @param cells its cells, exactly as written
   */
  public record Row(long line, List<String> cells) {
    /** A cell, or empty text if the row ends before it. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** Whether anything is written beyond the first {@code width} cells. */
    public boolean exceeds(int width) {
      for (int column = width; column < cells.size(); column++) {
        if (!cells.get(column).isBlank()) {
          return true;
        }
      }
      return false;
    }
  }

  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final char delimiter;
  private List<String> header = List.of();

  private Table(Reader text, char delimiter, boolean mayEndInQuotes) throws IOException {
    this.delimiter = delimiter;
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setTrailingData(true)
            .setLenientEof(mayEndInQuotes)
            .get();
    parser = CSVParser.parse(text, format);
    records = parser.iterator();
  }

  /**
   * Opens a table at its header.
   *
   * @param isHeader tells the header from its cells and those of the row below it
   * @param missing what a header must have and how to name it, for the refusal
   */
  public static Table open(
      Reader text, BiPredicate<List<String>, List<String>> isHeader, String missing)
      throws IOException {
    BufferedReader buffered = new BufferedReader(text, SAMPLE_CHARS);
    String sample = peek(buffered);
    Row best = null;
    char bestDelimiter = ',';
    for (char delimiter : DELIMITERS) {
      Row found = findHeader(sample, delimiter, isHeader);
      if (found != null && (best == null || found.cells().size() > best.cells().size())) {
        best = found;
        bestDelimiter = delimiter;
      }
    }
    if (best == null) {
      throw new InputException(noHeader(sample, missing));
    }
    Table table = new Table(buffered, bestDelimiter, false);
    Row row = table.next();
    while (row != null && row.line() < best.line()) {
      row = table.next();
    }
    table.header = best.cells();
    return table;
  }

  private static String noHeader(String sample, String missing) {
    if (sample.isBlank()) {
      return "the file is empty";
    }
    if (sample.indexOf('\0') >= 0) {
      return "this is not a text table. Save a spreadsheet as CSV first.";
    }
    String first = sample.strip().lines().findFirst().orElse("");
    return "the table starts with " + Messages.quote(first) + ", and no header names " + missing;
  }

  private static String peek(BufferedReader text) throws IOException {
    text.mark(SAMPLE_CHARS + 1);
    char[] sample = new char[SAMPLE_CHARS];
    int length = 0;
    int read;
    while (length < SAMPLE_CHARS && (read = text.read(sample, length, SAMPLE_CHARS - length)) > 0) {
      length += read;
    }
    text.reset();
    return new String(sample, 0, length);
  }

  private static @Nullable Row findHeader(
      String sample, char delimiter, BiPredicate<List<String>, List<String>> isHeader)
      throws IOException {
    try (Table table = new Table(new StringReader(sample), delimiter, true)) {
      List<Row> rows = table.next(MOST_TITLE_ROWS);
      for (int i = 0; i < rows.size(); i++) {
        List<String> below = i + 1 < rows.size() ? rows.get(i + 1).cells() : List.of();
        if (isHeader.test(rows.get(i).cells(), below)) {
          return rows.get(i);
        }
      }
      return null;
    }
  }

  /** The column names, exactly as written. */
  public List<String> header() {
    return header;
  }

  /** The character between cells. */
  public char delimiter() {
    return delimiter;
  }

  /** The next row, or null after the last. */
  public @Nullable Row next() throws IOException {
    while (true) {
      long line = parser.getCurrentLineNumber() + 1;
      try {
        if (!records.hasNext()) {
          return null;
        }
        Row row = new Row(line, List.of(records.next().values()));
        if (row.exceeds(0)) {
          return row;
        }
      } catch (UncheckedIOException e) {
        if (e.getCause() instanceof CSVException) {
          throw new InputException("line " + line + " opens a quote that is never closed", e);
        }
        throw new IOException(Messages.reason(e.getCause() == null ? e : e.getCause()), e);
      }
    }
  }

  /** The next rows: as many as asked for, unless the table ends first. */
  public List<Row> next(int most) throws IOException {
    List<Row> rows = new ArrayList<>();
    Row row;
    while (rows.size() < most && (row = next()) != null) {
      rows.add(row);
    }
    return rows;
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
