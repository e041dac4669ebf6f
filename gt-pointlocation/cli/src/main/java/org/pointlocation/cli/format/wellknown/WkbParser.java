package org.pointlocation.cli.format.wellknown;

import static org.pointlocation.cli.source.Polygons.XYZM;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.source.Polygons;
import org.pointlocation.cli.source.Shape;
import org.pointlocation.cli.source.Vertices;

/**
 * Reads well-known binary, as ISO defines it and as PostGIS extends it. No count is trusted beyond
 * the bytes that are left.
 *
 * <pre>
 * geometry   byte order, type, an SRID if the type says so, then what the type holds
 * type       the code, plus 1000 for z and 2000 for m; or with the flags below
 * </pre>
 */
public final class WkbParser {
  private static final int Z_FLAG = 0x8000_0000;
  private static final int M_FLAG = 0x4000_0000;
  private static final int SRID_FLAG = 0x2000_0000;

  private final ByteBuffer in;
  private boolean hasZ;
  private boolean hasM;
  private int srid;

  /** Prepares to read from the buffer's position. */
  public WkbParser(ByteBuffer in) {
    this.in = in;
  }

  /** Reads the one geometry that the buffer holds. Only padding with zeros may follow it. */
  public Shape read() {
    try {
      Shape shape = shape(0);
      // A wrong count or a missing flag for z leaves bytes over, and the vertices are then wrong.
      while (in.hasRemaining()) {
        if (in.get() != 0) {
          throw new InputException("the geometry is damaged: more bytes follow its end");
        }
      }
      return shape;
    } catch (BufferUnderflowException e) {
      throw new InputException("the geometry is damaged: it ends too early", e);
    }
  }

  /** The SRID that the geometry named, or 0. */
  public int srid() {
    return srid;
  }

  private GeometryType header() {
    int order = in.get();
    if (order != 0 && order != 1) {
      throw new InputException("the geometry is damaged: it does not start as WKB does");
    }
    int word = in.order(order == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN).getInt();
    int code = word & ~(Z_FLAG | M_FLAG | SRID_FLAG);
    hasZ = (word & Z_FLAG) != 0 || (code / 1000 & 1) != 0;
    hasM = (word & M_FLAG) != 0 || (code / 1000 & 2) != 0;
    if ((word & SRID_FLAG) != 0) {
      srid = in.getInt();
    }
    return GeometryType.ofCode(code < 4000 ? code % 1000 : code);
  }

  private Shape shape(int depth) {
    Polygons.requireShallow(depth);
    GeometryType type = header();
    return switch (type) {
      case POINT -> new Shape.Dots(type.title(), point());
      case MULTI_POINT -> multiPoint();
      case LINE_STRING, CIRCULAR_STRING, COMPOUND_CURVE -> {
        outline(type);
        yield type.lines();
      }
      case MULTI_LINE_STRING, MULTI_CURVE -> {
        list(() -> outline(header()));
        yield type.lines();
      }
      case POLYGON, TRIANGLE ->
          new Shape.Area(list(() -> Shape.Outline.straight(vertices(count()))));
      case CURVE_POLYGON -> new Shape.Area(list(() -> outline(header())));
      case MULTI_POLYGON, MULTI_SURFACE, GEOMETRY_COLLECTION ->
          new Shape.Group(list(() -> shape(depth + 1)));
      default -> throw type.unread();
    };
  }

  /** An empty point is written as NaN. */
  private double[] point() {
    double[] xyzm = vertices(1);
    return Double.isNaN(xyzm[0]) && Double.isNaN(xyzm[1]) ? new double[0] : xyzm;
  }

  private Shape multiPoint() {
    Vertices points = new Vertices();
    for (int left = count(); left > 0; left--) {
      GeometryType member = header();
      if (member != GeometryType.POINT) {
        throw member.misplaced("MultiPoint");
      }
      double[] xyzm = point();
      if (xyzm.length > 0) {
        points.add(xyzm, 0);
      }
    }
    return new Shape.Dots("MultiPoint", points.drain());
  }

  private Shape.Outline outline(GeometryType type) {
    return new Shape.Outline(
        type == GeometryType.COMPOUND_CURVE
            ? list(() -> stretch(header()))
            : List.of(stretch(type)));
  }

  private Shape.Stretch stretch(GeometryType type) {
    if (type != GeometryType.LINE_STRING && type != GeometryType.CIRCULAR_STRING) {
      throw type.misplaced("curve");
    }
    return new Shape.Stretch(vertices(count()), type == GeometryType.CIRCULAR_STRING);
  }

  private <T> List<T> list(Supplier<T> member) {
    List<T> members = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      members.add(member.get());
    }
    return members;
  }

  private int count() {
    int count = in.getInt();
    if (count < 0 || count > in.remaining()) {
      throw new BufferUnderflowException();
    }
    return count;
  }

  private double[] vertices(int count) {
    if (count > in.remaining() / (2 * Double.BYTES)) {
      throw new BufferUnderflowException();
    }
    double[] xyzm = new double[count * XYZM];
    for (int at = 0; at < xyzm.length; at += XYZM) {
      xyzm[at] = in.getDouble();
      xyzm[at + 1] = in.getDouble();
      xyzm[at + 2] = hasZ ? in.getDouble() : Double.NaN;
      xyzm[at + 3] = hasM ? in.getDouble() : Double.NaN;
    }
    return xyzm;
  }
}
