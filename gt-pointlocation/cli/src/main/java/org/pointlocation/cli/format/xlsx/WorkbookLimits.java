package org.pointlocation.cli.format.xlsx;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.pointlocation.cli.console.InputException;

/**
 * Reads through a workbook before the spreadsheet library does, and refuses what would cost that
 * library time or memory out of proportion to the file. The library checks no checksum, and sizes
 * lists by the column letters and text numbers that it finds. This pass uses the same zip and XML
 * parsers, so both see the same content.
 */
final class WorkbookLimits {
  /** Sheets shrink to about a tenth, and to a fiftieth if their cells are all alike. */
  private static final int MOST_EXPANSION = 200;

  private static final long ALWAYS_ALLOWED_BYTES = 16L << 20;
  private static final long MOST_BYTES = 4L << 30;
  private static final int DEEPEST = 100;

  /** Excel's own limit is 32,767 characters, each of which may be written as an escape of seven. */
  private static final int LONGEST_TEXT = 7 << 15;

  /** Reading a number takes time that grows as the square of its length. */
  private static final int LONGEST_NUMBER = 400;

  /** The library compares each cell with each array formula. */
  private static final long MOST_COMPARISONS = 1_000_000_000;

  /** Columns end at XFD. */
  private static final int MOST_COLUMNS = 16_384;

  /** The library makes every row as wide as the widest so far, however few cells it has. */
  private static final long MOST_PLACES = 4_000_000_000L;

  private static final Pattern CELL_ADDRESS = Pattern.compile("(?i)\\$?([A-Z]{1,3})\\$?\\d{1,9}");

  private final XMLInputFactory xml = new InputFactoryImpl();
  private long sharedTexts;
  private long highestSharedText = -1;
  private long cells;
  private long arrayFormulas;
  private long places;
  private int column;
  private int widest;
  private boolean hasStyles;
  private boolean lacksResults;

  /**
   * Checks a workbook.
   *
   * @throws InputException if it is damaged or passes a limit
   */
  WorkbookLimits(Path workbook) throws IOException {
    xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (ZipFile zip = ZipFile.builder().setPath(workbook).get()) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      long room =
          Math.min(MOST_BYTES, ALWAYS_ALLOWED_BYTES + MOST_EXPANSION * Files.size(workbook));
      for (ZipArchiveEntry part : parts) {
        require(
            part.getSize() >= 0 && part.getSize() <= room,
            "it unpacks to over " + MOST_EXPANSION + " times its size, or over 4 GB");
        room -= part.getSize();
      }
      for (ZipArchiveEntry part : parts) {
        check(zip, part);
      }
    }
    require(highestSharedText < sharedTexts, "a cell refers to a text that is missing");
  }

  /** Whether cells can have number formats. */
  boolean hasStyles() {
    return hasStyles;
  }

  /** Whether a formula has no result, as in a workbook that no spreadsheet has saved. */
  boolean lacksResults() {
    return lacksResults;
  }

  private void check(ZipFile zip, ZipArchiveEntry part) throws IOException {
    CRC32 checksum = new CRC32();
    try (InputStream whole = zip.getInputStream(part)) {
      InputStream declared =
          BoundedInputStream.builder().setInputStream(whole).setMaxCount(part.getSize()).get();
      InputStream in = new CheckedInputStream(declared, checksum);
      boolean isXml = true;
      try {
        scan(xml.createXMLStreamReader(in));
      } catch (XMLStreamException e) {
        // Pictures and macros are not XML. Were one named as a sheet, the library would stop here.
        isXml = false;
      }
      in.transferTo(OutputStream.nullOutputStream());
      boolean needsXml = part.getName().toLowerCase(Locale.ROOT).matches("xl/[^/]*\\.xml");
      require(
          whole.read() < 0 && checksum.getValue() == part.getCrc() && (isXml || !needsXml),
          "its part " + part.getName() + " is damaged");
    }
  }

  private void scan(XMLStreamReader reader) throws XMLStreamException {
    int depth = 0;
    long textLength = 0;
    String cellType = ""; // Empty outside cells and shared texts.
    boolean awaitsResult = false;
    widest = 0;
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        require(++depth <= DEEPEST, "its XML is nested too deeply");
        switch (reader.getLocalName()) {
          case "row" -> startRow();
          case "c" -> {
            cellType = startCell(reader);
            textLength = 0;
          }
          case "si" -> {
            sharedTexts++;
            cellType = "str";
            textLength = 0;
          }
          case "v" -> {
            if (cellType.equals("s") || cellType.equals("n")) {
              awaitsResult &= !checkNumber(reader, cellType.equals("s"));
              depth--;
            } else {
              awaitsResult = false;
            }
          }
          case "f" -> {
            arrayFormulas += "array".equals(reader.getAttributeValue(null, "t")) ? 1 : 0;
            awaitsResult = cellType.equals("n") || cellType.equals("str");
          }
          case "styleSheet" -> hasStyles = true;
          default -> {}
        }
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
        if (reader.getLocalName().equals("c") || reader.getLocalName().equals("si")) {
          cellType = "";
          lacksResults |= awaitsResult;
        }
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        textLength += cellType.isEmpty() ? 0 : reader.getTextLength();
        require(textLength <= LONGEST_TEXT, "a cell is longer than a spreadsheet allows");
      } else {
        require(event != XMLStreamConstants.DTD, "its XML has a DOCTYPE");
      }
    }
  }

  private void startRow() {
    column = 0;
    places += widest;
    require(
        places <= MOST_PLACES, "its many rows reach far to the right; delete the empty columns");
  }

  private static int columnNumber(String letters) {
    return letters
        .chars()
        .reduce(0, (number, c) -> 26 * number + Character.toUpperCase(c) - 'A' + 1);
  }

  /** Returns the cell's type. */
  private String startCell(XMLStreamReader reader) {
    String address = reader.getAttributeValue(null, "r");
    Matcher parts = CELL_ADDRESS.matcher(address == null ? "" : address);
    require(address == null || parts.matches(), "a cell lies outside the sheet");
    column = address == null ? column + 1 : columnNumber(parts.group(1));
    require(column <= MOST_COLUMNS, "a cell lies outside the sheet");
    widest = Math.max(widest, column);
    require(
        ++cells * arrayFormulas <= MOST_COMPARISONS,
        "it has too many array formulas; paste their values in their place");
    String type = reader.getAttributeValue(null, "t");
    require(!"d".equals(type), "its dates are in the form of Strict Open XML");
    return type == null ? "n" : type;
  }

  /** Reads a value to its end tag, and tells whether there was one. */
  private boolean checkNumber(XMLStreamReader reader, boolean isSharedText)
      throws XMLStreamException {
    StringBuilder digits = new StringBuilder();
    while (reader.next() != XMLStreamConstants.END_ELEMENT) {
      require(
          reader.isCharacters() && digits.length() + reader.getTextLength() <= LONGEST_NUMBER,
          "a number is damaged");
      digits.append(reader.getText());
    }
    if (isSharedText && !digits.isEmpty()) {
      highestSharedText = Math.max(highestSharedText, Long.parseLong(digits.toString()));
    }
    return !digits.isEmpty();
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new InputException(
          "the workbook is not read, since " + fault + ". Save it anew, or as CSV.");
    }
  }
}
