package org.pointlocation.server.datum;

import java.awt.Point;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geotools.api.referencing.FactoryException;
import org.geotools.referencing.factory.gridshift.NADCONGridShiftFactory;
import org.geotools.referencing.factory.gridshift.NADConGridShift;

/** A pair of NADCON files, {@code .las} and {@code .los}: seconds to the north and to the west. */
final class NadconGrid implements Formula {
  /** Shifts change so slowly that each round of the reverse gains about three digits. */
  private static final int REVERSE_ROUNDS = 4;

  /** Where a header has the numbers of columns and rows. It fills a row, and each row has a gap. */
  private static final int SIZE_AT = 64;

  private final NADConGridShift grid;

  /** Reads the pair of which this file is one. */
  NadconGrid(Path file) throws IOException, FactoryException {
    Path latitudes = partner(file, "las", "LAS");
    Path longitudes = partner(file, "los", "LOS");
    grid =
        new NADCONGridShiftFactory()
            .loadGridShift(latitudes.toUri().toURL(), longitudes.toUri().toURL());
  }

  private static Path partner(Path file, String lower, String upper) throws IOException {
    String name = String.valueOf(file.getFileName());
    String stem = name.substring(0, name.length() - lower.length());
    Path partner = file.resolveSibling(stem + (name.endsWith("S") ? upper : lower));
    if (!Files.exists(partner)) {
      throw new IOException("it needs " + partner.getFileName() + " beside it");
    }
    try (InputStream in = Files.newInputStream(partner)) {
      // The library would size its buffers by a damaged header before it missed the rows.
      ByteBuffer header =
          ByteBuffer.wrap(in.readNBytes(SIZE_AT + 8)).order(ByteOrder.LITTLE_ENDIAN);
      if (Float.BYTES * (header.getInt(SIZE_AT) + 1.0) * (header.getInt(SIZE_AT + 4) + 1.0)
          > Files.size(partner)) {
        throw new IOException(partner.getFileName() + " ends too early");
      }
    }
    return partner;
  }

  @Override
  public boolean move(double[] point, boolean reverse) {
    double longitude = point[0];
    double latitude = point[1];
    double[] shift = new double[2];
    for (int round = 0; round < (reverse ? REVERSE_ROUNDS : 1); round++) {
      if (!interpolate(point[0], point[1], shift)) {
        return false;
      }
      point[0] = longitude + (reverse ? -shift[0] : shift[0]);
      point[1] = latitude + (reverse ? -shift[1] : shift[1]);
    }
    return true;
  }

  /** Finds the degrees to the east and north, if the grid covers the place. */
  private boolean interpolate(double longitude, double latitude, double[] shift) {
    // Alaska's grid goes on below -180.
    double unrolled = longitude > grid.getMaxX() ? longitude - 360 : longitude;
    double x = (unrolled - grid.getMinX()) / grid.getDx();
    double y = (latitude - grid.getMinY()) / grid.getDy();
    if (!(x >= 0 && y >= 0 && x < grid.getSize().width - 1 && y < grid.getSize().height - 1)) {
      return false;
    }
    shift[0] = 0;
    shift[1] = 0;
    for (int column = (int) x; column <= x + 1; column++) {
      for (int row = (int) y; row <= y + 1; row++) {
        Point2D node = grid.getLocalizationPoint(new Point(column, row));
        double weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row)) / 3600;
        shift[0] -= weight * node.getX();
        shift[1] += weight * node.getY();
      }
    }
    return true;
  }
}
