package org.pointlocation.internal.layer.sheet;

import static org.pointlocation.internal.shooter.FaceCodes.GAP;

import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.store.Boundary;

/**
 * Fills the {@link OccupancyGrid} of sheets that have just been built. It marks the cells that the
 * boxes of each sheet's edges touch. The cells between two marks of a row all lie in the same faces
 * of that sheet, so one lookup tells for them all.
 */
final class GridSurvey {
  /** At one byte a segment, the grid adds a few percent to the index. */
  private static final int SEGMENTS_PER_CELL = 4;

  /** With fewer cells than this for each, most cells of a clean layer would meet an edge. */
  private static final int CELLS_PER_PART = 4;

  /** Long slanted edges have boxes that cover everything. The survey then gives up. */
  private static final int MARKS_PER_EDGE_AND_CELL = 8;

  private static final Envelope EVERYWHERE =
      new Envelope(
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY);

  private static final int SEVERAL = -2;
  private static final int UNKNOWN = -3;

  private final Sheets sheets;
  private final GeometryTable geometries;
  private final GridFrame frame;
  private final byte[] touched;
  private final int[] cells;
  private long marksLeft;

  private GridSurvey(Sheets sheets, GeometryTable geometries, GridFrame frame, long segments) {
    this.sheets = sheets;
    this.geometries = geometries;
    this.frame = frame;
    this.touched = new byte[frame.side() * frame.side()];
    this.cells = new int[touched.length];
    this.marksLeft = MARKS_PER_EDGE_AND_CELL * (segments + touched.length);
  }

  /** Gives the sheets a grid, unless it would save lookups less than it costs them. */
  static void run(
      Sheets sheets, GeometryTable geometries, Envelope extent, long parts, long segments) {
    int side = OccupancyGrid.sideFor(sheets.blocks, segments / SEGMENTS_PER_CELL);
    if (side == 0
        || (sheets.placements.size() == 0 && (long) side * side < CELLS_PER_PART * parts)) {
      return;
    }
    GridSurvey survey = new GridSurvey(sheets, geometries, GridFrame.over(extent, side), segments);
    geometries.forEachFeature(survey::markEdges);
    if (survey.marksLeft < 0) {
      return;
    }
    for (int sheet = 0; sheet <= Placement.LOOSE; sheet++) {
      for (int row = 0;
          row < side && (sheet < sheets.shooters.size() || sheet == Placement.LOOSE);
          row++) {
        survey.surveyRow(sheet, row);
      }
    }
    sheets.grid.fill(survey.frame, (column, row) -> survey.cells[row * side + column]);
  }

  private void markEdges(int feature) {
    int[] faces = sheets.faces.facesOf(feature, geometries.partCount(feature));
    for (int index = 0; index < faces.length && marksLeft >= 0; index++) {
      byte bit = (byte) (1 << sheets.placements.sheetOf(faces[index]));
      geometries.edges(
          feature,
          index,
          EVERYWHERE,
          (ring, left, x1, y1, x2, y2) ->
              mark(frame.column(x1), frame.row(y1), frame.column(x2), frame.row(y2), bit));
    }
  }

  private void mark(int column1, int row1, int column2, int row2, byte bit) {
    for (int row = Math.min(row1, row2); row <= Math.max(row1, row2) && marksLeft >= 0; row++) {
      for (int column = Math.min(column1, column2);
          column <= Math.max(column1, column2);
          column++) {
        touched[row * frame.side() + column] |= bit;
        marksLeft--;
      }
    }
  }

  private void surveyRow(int sheet, int row) {
    int face = UNKNOWN;
    for (int column = 0; column < frame.side(); column++) {
      int at = row * frame.side() + column;
      if ((touched[at] >> sheet & 1) != 0) {
        face = UNKNOWN;
      } else if (face == UNKNOWN) {
        face = faceAt(sheet, frame.xIn(column), frame.yIn(row));
      }
      if (face >= 0 && cells[at] == 0) {
        cells[at] = ~face;
      } else if (face != GAP) {
        cells[at] =
            1 << sheet | (cells[at] < 0 ? 1 << sheets.placements.sheetOf(~cells[at]) : cells[at]);
      }
    }
  }

  private int faceAt(int sheet, double x, double y) {
    if (Double.isNaN(x) || Double.isNaN(y)) {
      return UNKNOWN;
    }
    if (sheet != Placement.LOOSE) {
      return SheetLookup.owner(sheets.shooters.get(sheet), x, y);
    }
    int[] found = {GAP};
    sheets.looseHolders(
        geometries, x, y, Boundary.ONE, face -> found[0] = found[0] == GAP ? face : SEVERAL);
    return found[0];
  }
}
