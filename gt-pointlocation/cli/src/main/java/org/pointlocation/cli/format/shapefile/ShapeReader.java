package org.pointlocation.cli.format.shapefile;

import static org.pointlocation.cli.source.Polygons.XYZM;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.source.Shape;
import org.pointlocation.cli.source.Vertices;

/**
 * Reads the records of a {@code .shp} file. It follows the {@code .shx} where there is one, since
 * editors leave dead bytes between records.
 *
 * <pre>
 * both files   100 bytes of header: 9994 at 0 and the length at 24 (big-endian, in 16-bit words)
 * .shx entry   offset, length (big-endian, in words)
 * .shp record  number, length (big-endian, in words), then little-endian:
 *              0 type, 4 box, 36 ring count, 40 point count, 44 first point of each ring, x and y
 *              of each point, then for z and for m, if present: a range and a value for each point
 *              A point has x and y at 4. A multipoint has its count at 36, and then its points.
 * </pre>
 */
final class ShapeReader implements Closeable {
  private static final int FILE_CODE = 9994;
  private static final int HEADER_BYTES = 100;
  private static final int RECORD_HEADER_BYTES = 8;
  private static final int RING_STARTS = 44;
  private static final int RANGE_BYTES = 16;
  private static final int POLYGON = 5;
  private static final int POLYGON_Z = 15;
  private static final int POLYGON_M = 25;

  /** A measure below this means "no data". */
  private static final double LOWEST_MEASURE = -1e38;

  private final FileChannel shp;
  private final long size;
  private final @Nullable DataInputStream index;
  private long entriesLeft;
  private long end;
  private long offset;
  private long nextOffset = HEADER_BYTES;
  private long length;

  ShapeReader(Path shapes, @Nullable Path shx) throws IOException {
    size = Files.size(shapes);
    entriesLeft = shx == null ? 0 : (Files.size(shx) - HEADER_BYTES) / RECORD_HEADER_BYTES;
    index =
        shx == null
            ? null
            : new DataInputStream(new BufferedInputStream(Files.newInputStream(shx)));
    shp = FileChannel.open(shapes);
  }

  private void readHeaders() throws IOException {
    ByteBuffer header = read(0, HEADER_BYTES);
    if (header.getInt(0) != FILE_CODE) {
      throw new InputException("this is not a Shapefile");
    }
    end = Math.max(HEADER_BYTES, words(header.getInt(24)));
    if (index != null) {
      if (entriesLeft < 0 || index.readInt() != FILE_CODE) {
        throw new InputException("the .shx file is damaged. Delete it; it is not needed.");
      }
      index.skipNBytes(HEADER_BYTES - Integer.BYTES);
    }
  }

  private static long words(int count) {
    return 2 * Integer.toUnsignedLong(count);
  }

  /** Moves to the next record, if there is one. */
  boolean next() throws IOException {
    if (end == 0) {
      readHeaders();
    }
    if (index == null ? nextOffset >= end : entriesLeft-- <= 0) {
      return false;
    }
    if (index == null) {
      offset = nextOffset;
      length = words(read(offset, RECORD_HEADER_BYTES).getInt(4));
    } else {
      offset = words(index.readInt());
      length = words(index.readInt());
    }
    nextOffset = offset + RECORD_HEADER_BYTES + length;
    return true;
  }

  /** The current record's shape, or null for a null shape. */
  @Nullable Shape shape() throws IOException {
    if (length == 0) {
      return null;
    }
    ByteBuffer record = read(offset + RECORD_HEADER_BYTES, length).order(ByteOrder.LITTLE_ENDIAN);
    require(length >= Integer.BYTES);
    int type = record.getInt(0);
    return switch (type) {
      case 0 -> null;
      case POLYGON, POLYGON_Z, POLYGON_M -> new Shape.Rings(rings(record, type));
      case 1, 11, 21 -> new Shape.Dots("Point", points(record, 4, 1));
      case 3, 13, 23 -> new Shape.Lines("PolyLine");
      case 8, 18, 28 -> {
        require(length >= 40);
        yield new Shape.Dots("MultiPoint", points(record, 40, record.getInt(36)));
      }
      case 31 ->
          throw new InputException(
              "the shape is a MultiPatch. Convert it to polygons first, as with ogr2ogr -nlt MULTIPOLYGON.");
      default -> throw new InputException("the shape is damaged: its type is " + type);
    };
  }

  private double[] points(ByteBuffer record, int start, int count) {
    require(count >= 0 && start + 2L * Double.BYTES * count <= length);
    Vertices points = new Vertices();
    for (int i = 0; i < count; i++) {
      points.add(
          ordinate(record, start, 2 * i),
          ordinate(record, start, 2 * i + 1),
          Double.NaN,
          Double.NaN);
    }
    return points.drain();
  }

  private List<Shape.Outline> rings(ByteBuffer record, int type) {
    require(length >= RING_STARTS);
    int ringCount = record.getInt(36);
    int points = record.getInt(40);
    long xy = RING_STARTS + (long) Integer.BYTES * ringCount;
    long afterXy = xy + 2L * Double.BYTES * points;
    long section = RANGE_BYTES + (long) Double.BYTES * points;
    long afterZ = afterXy + (type == POLYGON_Z ? section : 0);
    require(ringCount >= 0 && points >= 0 && afterZ <= length && (ringCount > 0 || points == 0));
    boolean hasM = type != POLYGON && afterZ + section <= length;
    List<Shape.Outline> rings = new ArrayList<>();
    for (int ring = 0; ring < ringCount; ring++) {
      int from = record.getInt(RING_STARTS + Integer.BYTES * ring);
      int to =
          ring + 1 < ringCount ? record.getInt(RING_STARTS + Integer.BYTES * (ring + 1)) : points;
      require(from >= 0 && from <= to && to <= points);
      double[] xyzm = new double[(to - from) * XYZM];
      for (int point = from, at = 0; point < to; point++, at += XYZM) {
        xyzm[at] = ordinate(record, xy, 2 * point);
        xyzm[at + 1] = ordinate(record, xy, 2 * point + 1);
        xyzm[at + 2] =
            type == POLYGON_Z ? ordinate(record, afterXy + RANGE_BYTES, point) : Double.NaN;
        double m = hasM ? ordinate(record, afterZ + RANGE_BYTES, point) : Double.NaN;
        xyzm[at + 3] = m < LOWEST_MEASURE ? Double.NaN : m;
      }
      rings.add(Shape.Outline.straight(xyzm));
    }
    return rings;
  }

  private static double ordinate(ByteBuffer record, long start, int index) {
    return record.getDouble((int) start + Double.BYTES * index);
  }

  private static void require(boolean consistent) {
    if (!consistent) {
      throw new InputException("the shape is damaged: its counts do not fit its length");
    }
  }

  private ByteBuffer read(long position, long bytes) throws IOException {
    if (position + bytes > size || bytes > Integer.MAX_VALUE) {
      throw new EOFException();
    }
    ByteBuffer buffer = ByteBuffer.allocate((int) bytes);
    while (buffer.hasRemaining()) {
      if (shp.read(buffer, position + buffer.position()) < 0) {
        throw new EOFException();
      }
    }
    return buffer;
  }

  @Override
  public void close() throws IOException {
    shp.close();
    if (index != null) {
      index.close();
    }
  }
}
