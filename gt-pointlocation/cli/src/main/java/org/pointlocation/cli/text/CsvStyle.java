package org.pointlocation.cli.text;

import java.util.List;
import java.util.regex.Pattern;

/** How cells are written: comma-separated, quoted only where needed, with line feeds. */
public enum CsvStyle {
  /** Every cell keeps its text. */
  PLAIN,
  /** A cell that a spreadsheet would run as a formula gets an apostrophe in front. */
  SPREADSHEET_SAFE;

  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+\\-@]");
  private static final Pattern NUMBER = Pattern.compile("\\s*[+-][\\d.,]+([eE][+-]?\\d+)?\\s*");

  /** Appends the cells with commas between them, and no line end. */
  public void append(StringBuilder out, List<String> cells) {
    for (int i = 0; i < cells.size(); i++) {
      if (i > 0) {
        out.append(',');
      }
      String cell = cells.get(i);
      if (this == SPREADSHEET_SAFE && isFormula(cell)) {
        cell = "'" + cell;
      }
      if (needsQuotes(cell)) {
        out.append('"').append(cell.replace("\"", "\"\"")).append('"');
      } else {
        out.append(cell);
      }
    }
  }

  /** The cells as one line, with its line end. */
  public String line(List<String> cells) {
    StringBuilder out = new StringBuilder();
    append(out, cells);
    return out.append('\n').toString();
  }

  private static boolean isFormula(String cell) {
    return FORMULA.matcher(cell).lookingAt() && !NUMBER.matcher(cell).matches();
  }

  private static boolean needsQuotes(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      // Spreadsheets in many countries also split at semicolons and tabs.
      if (c == ',' || c == '"' || c == '\n' || c == '\r' || c == ';' || c == '\t') {
        return true;
      }
    }
    return false;
  }
}
