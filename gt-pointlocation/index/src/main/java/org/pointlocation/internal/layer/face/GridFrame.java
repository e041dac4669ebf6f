package org.pointlocation.internal.layer.face;

import java.nio.ByteBuffer;
import org.locationtech.jts.geom.Envelope;

/**
 * Divides the plane into side by side squares, of which those at the border reach to infinity.
 * Rounding keeps columns and rows monotone, so the squares of a box's corners enclose those of all
 * its points. It is stored as an int and four doubles.
 */
record GridFrame(int side, double minX, double xScale, double minY, double yScale) {
  static final int BYTES = Integer.BYTES + 4 * Double.BYTES;

  /** Some columns and rows, the last ones included. */
  record Range(int firstColumn, int lastColumn, int firstRow, int lastRow) {
    int squares() {
      return indexOf(lastColumn, lastRow) + 1;
    }

    /** The place of a square among those of the range, row by row. */
    int indexOf(int column, int row) {
      return (row - firstRow) * (lastColumn - firstColumn + 1) + column - firstColumn;
    }
  }

  /**
   * A share of a square that is far beyond rounding, unless the squares are near a double's step.
   */
  private static final double MARGIN = 0x1p-10;

  static GridFrame over(Envelope extent, int side) {
    return new GridFrame(
        side,
        extent.getMinX(),
        scale(side, extent.getWidth()),
        extent.getMinY(),
        scale(side, extent.getHeight()));
  }

  static GridFrame read(ByteBuffer in) {
    return new GridFrame(
        in.getInt(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
  }

  void write(ByteBuffer out) {
    out.putInt(side).putDouble(minX).putDouble(xScale).putDouble(minY).putDouble(yScale);
  }

  int column(double x) {
    return clamp((x - minX) * xScale);
  }

  int row(double y) {
    return clamp((y - minY) * yScale);
  }

  /** The place of a point's square along a Z curve. */
  long zOrder(double x, double y) {
    return spread(column(x)) | spread(row(y)) << 1;
  }

  /** The squares of a box's points. */
  Range rangeOf(Envelope box) {
    return new Range(
        column(box.getMinX()), column(box.getMaxX()), row(box.getMinY()), row(box.getMaxY()));
  }

  /** A box that holds every point of a range. It is infinite where no nearer bound is sure. */
  Envelope around(Range range) {
    double left = minX + (range.firstColumn() - MARGIN) / xScale;
    double right = minX + (range.lastColumn() + 1 + MARGIN) / xScale;
    double low = minY + (range.firstRow() - MARGIN) / yScale;
    double high = minY + (range.lastRow() + 1 + MARGIN) / yScale;
    return new Envelope(
        column(left) < range.firstColumn() && Double.isFinite(left)
            ? left
            : Double.NEGATIVE_INFINITY,
        column(right) > range.lastColumn() && Double.isFinite(right)
            ? right
            : Double.POSITIVE_INFINITY,
        row(low) < range.firstRow() && Double.isFinite(low) ? low : Double.NEGATIVE_INFINITY,
        row(high) > range.lastRow() && Double.isFinite(high) ? high : Double.POSITIVE_INFINITY);
  }

  /** An x in the column, or NaN if doubles are too coarse to give one. */
  double xIn(int column) {
    double x = minX + (column + 0.5) / xScale;
    return Double.isFinite(x) && column(x) == column ? x : Double.NaN;
  }

  /** A y in the row, or NaN. */
  double yIn(int row) {
    double y = minY + (row + 0.5) / yScale;
    return Double.isFinite(y) && row(y) == row ? y : Double.NaN;
  }

  /** Moves each bit to twice its position. */
  private static long spread(int value) {
    long bits = value;
    bits = (bits | bits << 16) & 0x0000FFFF0000FFFFL;
    bits = (bits | bits << 8) & 0x00FF00FF00FF00FFL;
    bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0FL;
    bits = (bits | bits << 2) & 0x3333333333333333L;
    return (bits | bits << 1) & 0x5555555555555555L;
  }

  private int clamp(double position) {
    return Math.max(0, Math.min(side - 1, (int) position));
  }

  private static double scale(int side, double length) {
    return Double.isFinite(side / length) ? side / length : 0;
  }
}
