package org.pointlocation.internal.layer.sheet;

import java.nio.ByteBuffer;
import org.locationtech.jts.geom.Envelope;

/**
 * Divides the plane into side by side cells, of which those at the border reach to infinity.
 * Rounding keeps columns and rows monotone, so the cells of a box's corners enclose those of all
 * its points. It is stored as an int and four doubles.
 */
record GridFrame(int side, double minX, double xScale, double minY, double yScale) {
  static final int BYTES = Integer.BYTES + 4 * Double.BYTES;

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

  private int clamp(double position) {
    return Math.max(0, Math.min(side - 1, (int) position));
  }

  private static double scale(int side, double length) {
    return Double.isFinite(side / length) ? side / length : 0;
  }
}
