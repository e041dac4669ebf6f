package org.pointlocation.cli.format;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;

/** Writes the parts of small Shapefiles, including ones that no sound writer would. */
final class ShapefileBytes {
  private ShapefileBytes() {}

  /** A clockwise square. */
  static double[] shell(double low, double high) {
    return new double[] {low, low, low, high, high, high, high, low, low, low};
  }

  /** An anticlockwise square. */
  static double[] hole(double low, double high) {
    return new double[] {low, low, high, low, high, high, low, high, low, low};
  }

  /** A record's content. With {@code extra}, every point gets each of these as z, then m. */
  static byte[] shape(int type, List<double[]> rings, double... extra) {
    ByteBuffer out = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN).putInt(type);
    int points = rings.stream().mapToInt(ring -> ring.length / 2).sum();
    out.position(36).putInt(rings.size()).putInt(points);
    int start = 0;
    for (double[] ring : rings) {
      out.putInt(start);
      start += ring.length / 2;
    }
    rings.forEach(ring -> Arrays.stream(ring).forEach(out::putDouble));
    for (double value : extra) {
      for (int i = 0; i < points + 2; i++) {
        out.putDouble(value);
      }
    }
    return Arrays.copyOf(out.array(), type == 0 ? 4 : out.position());
  }

  /** The .shp and the .shx, with {@code gap} dead bytes before each record. */
  static List<byte[]> shpAndShx(int gap, byte[]... shapes) {
    ByteBuffer shp = ByteBuffer.allocate(1 << 14).putInt(9994).position(100);
    ByteBuffer shx = ByteBuffer.allocate(100 + 8 * shapes.length).putInt(9994).position(100);
    for (int i = 0; i < shapes.length; i++) {
      shp.position(shp.position() + gap);
      shx.putInt(shp.position() / 2).putInt(shapes[i].length / 2);
      shp.putInt(i + 1).putInt(shapes[i].length / 2).put(shapes[i]);
    }
    shp.putInt(24, shp.position() / 2);
    return List.of(Arrays.copyOf(shp.array(), shp.position()), shx.array());
  }

  /** A table. Columns are "name type width decimals"; a row is its flag and cells, split by |. */
  static byte[] dbf(int driver, Charset encoding, List<String> columns, String... rows) {
    ByteBuffer header =
        ByteBuffer.allocate(33 + 32 * columns.size()).order(ByteOrder.LITTLE_ENDIAN);
    int[] widths = new int[columns.size() + 1];
    widths[0] = 1;
    for (int i = 0; i < columns.size(); i++) {
      String[] column = columns.get(i).split(" ", -1);
      int at = 32 * (i + 1);
      widths[i + 1] = Integer.parseInt(column[2]);
      header.put(at, column[0].getBytes(encoding)).put(at + 11, (byte) column[1].charAt(0));
      header.put(at + 16, (byte) widths[i + 1]).put(at + 17, Byte.parseByte(column[3]));
    }
    header.put(0, (byte) 3).putInt(4, rows.length).putShort(8, (short) header.limit());
    header.putShort(10, (short) Arrays.stream(widths).sum()).put(29, (byte) driver);
    header.put(header.limit() - 1, (byte) 0x0D);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(header.array());
    for (String row : rows) {
      String[] cells = row.split("\\|", -1);
      for (int i = 0; i < widths.length; i++) {
        out.write((cells[i] + " ".repeat(widths[i])).getBytes(encoding), 0, widths[i]);
      }
    }
    return out.toByteArray();
  }
}
