package org.pointlocation.cli.points;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.text.Table.Row;

/** Writes workbooks, and reads files of points without a store. */
public final class PointFiles {
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  /**
   * The shared texts are name, lon, lat and Ab. The styles are general, a date, a postcode and a
   * duration.
   */
  static final String SAMPLE_ROWS =
      """
      <row r="1"><c r="A1" t="inlineStr"><is><t>Sites</t></is></c></row>
      <row r="3"><c r="A3" t="s"><v>0</v></c><c r="B3" t="s"><v>1</v></c><c r="C3" t="s"><v>2</v></c></row>
      <row r="4"><c r="A4" t="s"><v>3</v></c><c r="B4"><v>1.234</v></c><c r="C4"><f>1+1</f><v>2</v></c></row>
      <row r="5"><c r="A5" s="1"><v>45322</v></c><c r="B5" t="str"><v>15,5</v></c><c r="C5"><v>0.10000000000000001</v></c></row>
      <row r="6"><c r="A6" s="2"><v>1234</v></c><c r="B6" t="e"><v>#N/A</v></c><c r="E6" t="b"><v>1</v></c></row>""";

  private PointFiles() {}

  public static Map<String, String> sampleWorkbook() {
    return workbook(SAMPLE_ROWS);
  }

  /** The parts of a workbook with these rows in its sheets, which are called S1, S2 and so on. */
  static Map<String, String> workbook(String... sheets) {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder names = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int n = 1; n <= sheets.length; n++) {
      parts.put(
          "xl/worksheets/sheet" + n + ".xml",
          "<worksheet><sheetData>" + sheets[n - 1] + "</sheetData></worksheet>");
      names.append("<sheet name='S#' sheetId='#' r:id='r#'/>".replace("#", "" + n));
      links.append("<Relationship Id='r#' Target='worksheets/sheet#.xml'/>".replace("#", "" + n));
    }
    parts.put(
        "[Content_Types].xml",
        """
        <Types><Override PartName="/xl/sharedStrings.xml" ContentType="%1$ssharedStrings+xml"/>
        <Override PartName="/xl/styles.xml" ContentType="%1$sstyles+xml"/></Types>"""
            .formatted(TYPE));
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
            + names
            + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/sharedStrings.xml",
        "<sst><si><t>name</t></si><si><t>lon</t></si><si><t>lat</t></si><si><r><t>A</t></r><r><t>b</t></r></si></sst>");
    parts.put(
        "xl/styles.xml",
        """
        <styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts>
        <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="46"/></cellXfs></styleSheet>""");
    return parts;
  }

  /** An archive of members whose characters are their bytes. It is the same at any time. */
  public static byte[] zip(Map<String, String> members) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> member : members.entrySet()) {
        ZipEntry entry = new ZipEntry(member.getKey());
        entry.setTimeLocal(LocalDateTime.of(2024, 1, 31, 0, 0));
        zip.putNextEntry(entry);
        zip.write(member.getValue().getBytes(ISO_8859_1));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Each row's cells, then its point or its fault. */
  public static List<String> read(Path file) throws IOException {
    SourceFile source =
        new SourceFile(file, "file", null, null, null, warning -> {}, SourceFile.Reading.POINTS);
    List<String> rows = new ArrayList<>();
    try (PointTable table =
        PointTable.open(source, null, new CoordinateColumns(null, null), null)) {
      for (List<Row> batch = table.nextBatch(); !batch.isEmpty(); batch = table.nextBatch()) {
        for (Row row : batch) {
          rows.add(String.join("|", table.cells(row)) + " -> " + outcome(table, row));
        }
      }
    }
    return rows;
  }

  private static String outcome(PointTable table, Row row) {
    try {
      double[] point = table.point(row);
      return point[0] + " " + point[1];
    } catch (InputException e) {
      return table.place(row) + ": " + e.getMessage();
    }
  }
}
