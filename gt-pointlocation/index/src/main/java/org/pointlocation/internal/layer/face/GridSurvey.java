package org.pointlocation.internal.layer.face;

import static org.pointlocation.internal.layer.face.OccupancyGrid.ASK_BOTH;
import static org.pointlocation.internal.layer.face.OccupancyGrid.ASK_CELLS;
import static org.pointlocation.internal.layer.face.OccupancyGrid.ASK_SHEET;
import static org.pointlocation.internal.shooter.FaceCodes.GAP;
import static org.pointlocation.internal.shooter.FaceCodes.UNDECIDED;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.face.GridFrame.Range;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.shooter.FaceCodes;
import org.pointlocation.internal.shooter.run.RunProbe;
import org.pointlocation.store.Boundary;

/**
 * Works out a range of the {@link OccupancyGrid}: all of it after a load, and after an edit the
 * squares of its windows. It marks the squares that the boxes of each home's edges touch. The
 * squares between two marks of a row all lie in the same faces of that home, so one lookup tells
 * for them all.
 */
final class GridSurvey {
  /** At one byte a segment, the grid adds a few percent to the index. */
  private static final int SEGMENTS_PER_SQUARE = 4;

  /** With fewer squares than this for each part, most squares would meet an edge. */
  private static final int SQUARES_PER_PART = 4;

  /** A grid is kept if at least one square in this many answers by itself. */
  private static final int SQUARES_PER_ANSWER = 4;

  /** Long slanted edges have boxes that cover everything. The survey then gives up. */
  private static final int MARKS_PER_EDGE_AND_SQUARE = 8;

  /** The edges of neighbours that an edit may look at: for each changed edge, and for a window. */
  private static final int NEIGHBOURS_PER_EDGE = 16;

  private static final int NEIGHBOURS_PER_WINDOW = 2048;

  private final Homes homes;
  private final FaceLists lists;
  private final GridFrame frame;
  private final Range range;
  private final byte[] touched;
  private final int[] codes;
  private final RunProbe probe = new RunProbe();
  private long marksLeft;

  private GridSurvey(Homes homes, FaceLists lists, GridFrame frame, Range range, long edges) {
    this.homes = homes;
    this.lists = lists;
    this.frame = frame;
    this.range = range;
    this.touched = new byte[range.squares()];
    this.codes = new int[touched.length];
    this.marksLeft = MARKS_PER_EDGE_AND_SQUARE * (edges + touched.length);
  }

  /**
   * Gives a new index a grid, unless it would save lookups less than it costs them. In a crowded
   * layer the top of the cell tree does the same work.
   */
  static void fill(Homes homes) {
    Homes.Totals totals = homes.totals();
    int side = OccupancyGrid.sideFor(homes.blocks, totals.segments() / SEGMENTS_PER_SQUARE);
    if (side == 0 || totals.crowded() || (long) side * side < SQUARES_PER_PART * totals.parts()) {
      return;
    }
    GridFrame frame = GridFrame.over(homes.geometry.boxes().bounds(), side);
    Range all = new Range(0, side - 1, 0, side - 1);
    GridSurvey survey =
        new GridSurvey(homes, new FaceLists(homes.faces), frame, all, totals.segments());
    if (survey.run()
        && SQUARES_PER_ANSWER * Arrays.stream(survey.codes).filter(code -> code <= 0).count()
            >= all.squares()) {
      homes.grid.fill(frame, survey::codeOf);
    }
  }

  /**
   * Surveys the windows of moves that have been carried out. Where that is dear, both homes are
   * asked.
   */
  static void renew(Homes homes, FaceLists lists, Collection<Move> moves) {
    if (homes.grid.isEmpty()) {
      return;
    }
    GridFrame frame = homes.grid.frame();
    Map<Range, Long> allowances = new LinkedHashMap<>();
    for (Move move : moves) {
      for (Envelope window : move.windows.boxes()) {
        long edges = move.change.edges().size() / move.windows.boxes().size();
        allowances.merge(frame.rangeOf(window), NEIGHBOURS_PER_EDGE * edges, Long::sum);
      }
    }
    allowances.forEach(
        (range, edges) -> {
          GridSurvey survey =
              new GridSurvey(homes, lists, frame, range, NEIGHBOURS_PER_WINDOW + edges);
          boolean whole = survey.run();
          homes.grid.change(
              range, (column, row, old) -> whole ? survey.codeOf(column, row) : ASK_BOTH);
        });
  }

  /** Tells whether the survey came to its end. */
  private boolean run() {
    Envelope window = frame.around(range);
    GeometryTable table = homes.geometry.table();
    boolean whole =
        homes
            .geometry
            .boxes()
            .search(
                window,
                feature -> !table.anyPart(feature, window, index -> !mark(feature, index, window)));
    for (int row = range.firstRow(); whole && row <= range.lastRow(); row++) {
      surveyRow(ASK_SHEET, row);
      surveyRow(ASK_CELLS, row);
    }
    return whole;
  }

  /** Marks the edges of a part, and tells whether marks are left. */
  private boolean mark(int feature, int index, Envelope window) {
    int home = homeOf(lists.faceOf(feature, index));
    homes
        .geometry
        .table()
        .edges(
            feature,
            index,
            window,
            (ring, left, x1, y1, x2, y2) ->
                mark(frame.column(x1), frame.row(y1), frame.column(x2), frame.row(y2), home));
    return --marksLeft >= 0;
  }

  private void mark(int column1, int row1, int column2, int row2, int home) {
    int firstColumn = Math.max(range.firstColumn(), Math.min(column1, column2));
    int lastColumn = Math.min(range.lastColumn(), Math.max(column1, column2));
    int lastRow = Math.min(range.lastRow(), Math.max(row1, row2));
    for (int row = Math.max(range.firstRow(), Math.min(row1, row2));
        row <= lastRow && marksLeft >= 0;
        row++) {
      for (int column = firstColumn; column <= lastColumn; column++) {
        touched[range.indexOf(column, row)] |= (byte) home;
        marksLeft--;
      }
    }
  }

  private void surveyRow(int home, int row) {
    boolean known = false;
    int face = UNDECIDED;
    for (int column = range.firstColumn(); column <= range.lastColumn(); column++) {
      int at = range.indexOf(column, row);
      boolean marked = (touched[at] & home) != 0;
      if (marked || !known) {
        face = marked ? UNDECIDED : faceAt(home, frame.xIn(column), frame.yIn(row));
        known = !marked;
      }
      if (face != GAP) {
        // The sheet comes first, so whatever a square has already is the sheet's.
        int earlier = codes[at] == 0 ? 0 : ASK_SHEET;
        codes[at] = face >= 0 && earlier == 0 ? FaceCodes.coveredBy(face) : earlier | home;
      }
    }
  }

  /**
   * A home's only face at a point, {@code GAP}, or {@code UNDECIDED} for several or for no point.
   */
  private int faceAt(int home, double x, double y) {
    if (Double.isNaN(x) || Double.isNaN(y)) {
      return UNDECIDED;
    }
    if (home == ASK_SHEET) {
      return SheetLookup.owner(homes.sheet, probe, x, y);
    }
    int[] found = {GAP};
    homes.cells.holders(x, y, Boundary.ONE, face -> found[0] = found[0] == GAP ? face : UNDECIDED);
    return found[0];
  }

  private int homeOf(int face) {
    return homes.isInCells(face) ? ASK_CELLS : ASK_SHEET;
  }

  private int codeOf(int column, int row) {
    return codes[range.indexOf(column, row)];
  }
}
