package org.pointlocation.internal.layer.geometry;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A shape as one string of bytes, for temporary files. Stores do not use this layout. */
public final class ShapeCodec {
  private ShapeCodec() {}

  /** The bytes that {@link #write} takes. */
  public static int size(Shape shape) {
    int size = 1 + Integer.BYTES;
    for (int part = 0; part < shape.partCount(); part++) {
      size += Integer.BYTES;
      for (Ring ring : shape.rings(part)) {
        size += 3 * Integer.BYTES + Double.BYTES * (ring.xy.length + ring.z.length + ring.m.length);
      }
    }
    return size;
  }

  public static void write(Shape shape, ByteBuffer out) {
    out.put(shape.form().code()).putInt(shape.partCount());
    for (int part = 0; part < shape.partCount(); part++) {
      out.putInt(shape.rings(part).length);
      for (Ring ring : shape.rings(part)) {
        write(ring.xy, out);
        write(ring.z, out);
        write(ring.m, out);
      }
    }
  }

  public static Shape read(ByteBuffer in) {
    Shape.Form form = Shape.Form.of(in.get());
    List<Ring[]> parts = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      Ring[] rings = new Ring[in.getInt()];
      for (int ring = 0; ring < rings.length; ring++) {
        rings[ring] = new Ring(readDoubles(in), readDoubles(in), readDoubles(in));
      }
      parts.add(rings);
    }
    return new Shape(form, parts);
  }

  private static void write(double[] values, ByteBuffer out) {
    out.putInt(values.length);
    out.asDoubleBuffer().put(values);
    out.position(out.position() + Double.BYTES * values.length);
  }

  private static double[] readDoubles(ByteBuffer in) {
    double[] values = new double[in.getInt()];
    in.asDoubleBuffer().get(values);
    in.position(in.position() + Double.BYTES * values.length);
    return values;
  }
}
