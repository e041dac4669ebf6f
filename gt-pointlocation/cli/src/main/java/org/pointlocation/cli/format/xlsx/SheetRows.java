package org.pointlocation.cli.format.xlsx;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.text.Names;
import org.pointlocation.cli.text.Rows;
import org.pointlocation.cli.text.Table.Row;
import org.pointlocation.cli.text.TypedCells;

/**
 * One sheet of an {@code .xlsx} workbook: the one asked for, or the only visible one that has the
 * wanted header. Rows are streamed, but the workbook's distinct texts are held in memory. Rows with
 * nothing in them are skipped.
 */
public final class SheetRows implements Rows {
  /** As in delimited text. These rows also settle how wide the table is. */
  private static final int MOST_TITLE_ROWS = 50;

  private final SourceFile file;
  private final ReadableWorkbook workbook;
  private final String name;
  private final Iterator<org.dhatim.fastexcel.reader.Row> stored;
  private final CellValues values = new CellValues();
  private final Deque<Row> readAhead = new ArrayDeque<>();
  private final List<String> header = new ArrayList<>();

  /** Looks for the header, which stays empty if there is none. */
  private SheetRows(SourceFile file, ReadableWorkbook workbook, Sheet sheet, Header wanted)
      throws IOException {
    this.file = file;
    this.workbook = workbook;
    name = sheet.getName();
    stored = sheet.openStream().iterator();
    List<Row> top = read(MOST_TITLE_ROWS);
    for (int i = 0; i < top.size() && header.isEmpty(); i++) {
      List<Row> below = top.subList(i + 1, top.size());
      List<String> cells = top.get(i).cells();
      if (wanted.test().test(cells, below.isEmpty() ? List.of() : below.get(0).cells())) {
        int width = below.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        header.addAll(cells);
        header.addAll(Collections.nCopies(Math.max(0, width - cells.size()), ""));
        readAhead.addAll(below);
      }
    }
  }

  /**
   * Whether a zip archive is a workbook.
   *
   * @throws InputException if it is one of a kind that is not read
   */
  public static boolean isWorkbook(Path archive) {
    return guarded(
        () -> {
          try (ZipFile zip = ZipFile.builder().setPath(archive).get()) {
            if (zip.getEntry("xl/workbook.bin") != null || zip.getEntry("content.xml") != null) {
              throw new InputException(
                  "an .ods or .xlsb workbook is not read. Save it as .xlsx or as CSV.");
            }
            return zip.getEntry("[Content_Types].xml") != null;
          }
        });
  }

  /**
   * Opens a sheet at its header.
   *
   * @throws InputException if the workbook is damaged, or not just one sheet has such a header
   */
  public static Rows open(SourceFile file, Header wanted) throws IOException {
    ReadableWorkbook workbook =
        guarded(
            () -> {
              WorkbookLimits checked = new WorkbookLimits(file.path());
              if (checked.lacksResults()) {
                file.warn(
                    "some formulas have no saved result, and are read as empty. Open and save the workbook in a spreadsheet.");
              }
              return new ReadableWorkbook(
                  file.path().toFile(), new ReadingOptions(checked.hasStyles(), true));
            });
    try {
      return guarded(() -> choose(file, workbook, wanted));
    } catch (InputException e) {
      workbook.close();
      throw e;
    }
  }

  private static SheetRows choose(SourceFile file, ReadableWorkbook workbook, Header wanted)
      throws IOException {
    List<String> names = workbook.getSheets().map(Sheet::getName).toList();
    List<String> asked = file.table() == null ? null : Names.matching(names, file.table());
    if (asked != null && asked.isEmpty()) {
      throw chooseAmong(names);
    }
    List<SheetRows> fitting = new ArrayList<>();
    for (Sheet sheet : workbook.getSheets().toList()) {
      if (asked == null
          ? sheet.getVisibility() == SheetVisibility.VISIBLE
          : asked.contains(sheet.getName())) {
        SheetRows rows = new SheetRows(file, workbook, sheet, wanted);
        if (!rows.header.isEmpty()) {
          fitting.add(rows);
        }
      }
    }
    if (fitting.isEmpty()) {
      throw new InputException("no header in the workbook names " + wanted.wanted());
    }
    if (fitting.size() > 1) {
      throw chooseAmong(fitting.stream().map(rows -> rows.name).toList());
    }
    return fitting.get(0);
  }

  private static InputException chooseAmong(List<String> sheets) {
    return new InputException(
        "choose one of the workbook's sheets with --table: " + String.join(", ", sheets));
  }

  /** The libraries meet damage with exceptions of many classes, whose messages name their code. */
  private static <T> T guarded(Callable<T> reading) {
    try {
      return reading.call();
    } catch (InputException e) {
      throw e;
    } catch (Exception e) {
      throw new InputException("the workbook or zip archive is damaged, or an incomplete copy", e);
    }
  }

  @Override
  public List<Row> next(int most) {
    List<Row> rows = new ArrayList<>();
    while (rows.size() < most && !readAhead.isEmpty()) {
      rows.add(readAhead.remove());
    }
    rows.addAll(guarded(() -> read(most - rows.size())));
    return rows;
  }

  private List<Row> read(int most) {
    List<Row> rows = new ArrayList<>();
    while (rows.size() < most && stored.hasNext()) {
      var row = stored.next();
      List<@Nullable Object> cells = new ArrayList<>();
      for (int column = 0; column < row.getCellCount(); column++) {
        Object value = values.of(row.getCell(column));
        if (value != null && !header.isEmpty() && column >= header.size()) {
          file.warn("cells to the right of the table are left out");
        } else if (value != null) {
          cells.addAll(Collections.nCopies(column - cells.size(), null));
          cells.add(value);
        }
      }
      if (!cells.isEmpty()) {
        rows.add(new Row(row.getRowNum(), new TypedCells(cells)));
      }
    }
    return rows;
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public String unit() {
    return "row";
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
