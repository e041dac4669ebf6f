package org.pointlocation.internal.layer.geometry;

import java.nio.ByteBuffer;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.storage.packed.Bits;
import org.pointlocation.internal.storage.packed.Frame;
import org.pointlocation.internal.storage.packed.FrameFitter;

/** Sizes and writes one piece of a {@link Chunk}: the edges of a ring from a given one on. */
final class PieceFitter {
  private final Ring ring;
  private final int first;
  private final FrameFitter x = new FrameFitter();
  private final FrameFitter y = new FrameFitter();
  private final FrameFitter z = new FrameFitter();
  private final FrameFitter m = new FrameFitter();
  private int edges;

  /** Starts with no edges. */
  PieceFitter(Ring ring, int first) {
    this.ring = ring;
    this.first = first;
    if (ring.edgeCount() > 0) {
      include(first);
    }
  }

  int edges() {
    return edges;
  }

  /** Whether the piece reaches the end of its ring. */
  boolean isLast() {
    return first + edges == ring.edgeCount();
  }

  /** Takes in the next edge. */
  void grow() {
    include(first + ++edges);
  }

  /** The bytes of the piece, which never fall as it grows. */
  int bytes() {
    if (edges == 0) {
      return Chunk.PIECE_HEADER_BYTES;
    }
    int flags = flags();
    int otherBits = (ring.hasZ() ? z.width() : 0) + (ring.hasM() ? m.width() : 0);
    return Chunk.PIECE_HEADER_BYTES
        + Chunk.frameBytes(flags)
        + Bits.bytes(Chunk.bits(edges, flags, x.width() + y.width(), otherBits));
  }

  void write(boolean interiorLeft, ByteBuffer out) {
    int flags = flags() | (interiorLeft ? Chunk.INTERIOR_LEFT : 0);
    out.putChar((char) edges).put((byte) flags);
    if (edges == 0) {
      return;
    }
    Frame xFrame = x.frame();
    Frame yFrame = y.frame();
    xFrame.write(out);
    yFrame.write(out);
    if (ring.hasZ()) {
      z.frame().write(out);
    }
    if (ring.hasM()) {
      m.frame().write(out);
    }
    Bits bits = new Bits(out);
    for (int group = 0; group < Chunk.groups(edges); group++) {
      int from = first + group * Chunk.GROUP_EDGES;
      Envelope box = ring.box(from, Math.min(first + edges, from + Chunk.GROUP_EDGES));
      xFrame.put(bits, box.getMinX());
      yFrame.put(bits, box.getMinY());
      xFrame.put(bits, box.getMaxX());
      yFrame.put(bits, box.getMaxY());
    }
    int end = first + Chunk.storedVertices(edges, flags);
    for (int vertex = first; vertex < end; vertex++) {
      xFrame.put(bits, ring.xy[2 * vertex]);
      yFrame.put(bits, ring.xy[2 * vertex + 1]);
    }
    put(ring.z, end, z.frame(), bits);
    put(ring.m, end, m.frame(), bits);
    bits.finish();
  }

  /** Writes a column of values, or nothing if the ring lacks them. */
  private void put(double[] values, int end, Frame frame, Bits bits) {
    for (int vertex = first; vertex < Math.min(end, values.length); vertex++) {
      frame.put(bits, values[vertex]);
    }
  }

  private int flags() {
    return Chunk.PACKED
        | (ring.isClosedBy(edges) ? Chunk.CLOSED : 0)
        | (ring.hasZ() ? Chunk.HAS_Z : 0)
        | (ring.hasM() ? Chunk.HAS_M : 0);
  }

  private void include(int vertex) {
    x.include(ring.xy[2 * vertex]);
    y.include(ring.xy[2 * vertex + 1]);
    if (ring.hasZ()) {
      z.include(ring.z[vertex]);
    }
    if (ring.hasM()) {
      m.include(ring.m[vertex]);
    }
  }
}
