package org.pointlocation.internal.layer.geometry;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.planar.polygon.Part;

/**
 * Presents a part as a {@link Sequence} whose nodes are {@link Chunk}s. Its items are the edges of
 * all rings in order, with one item for each empty ring.
 */
final class EdgeSequence implements Sequence {
  private final Ring[] rings;
  private final Part part;

  /** The first item of each ring, and then the length. */
  private final int[] starts;

  EdgeSequence(Ring[] rings, Part part) {
    this.rings = rings;
    this.part = part;
    this.starts = new int[rings.length + 1];
    for (int ring = 0; ring < rings.length; ring++) {
      starts[ring + 1] = starts[ring] + Math.max(1, rings[ring].edgeCount());
    }
  }

  @Override
  public int length() {
    return starts[rings.length];
  }

  @Override
  public int ring(int item) {
    int found = Arrays.binarySearch(starts, item);
    return found >= 0 ? found : -found - 2;
  }

  @Override
  public int reach(int from, int bytes) {
    int room = bytes - HEADER_BYTES;
    for (int ring = ring(from); ring < rings.length; ring++) {
      int first = firstEdge(ring, from);
      int edges = rings[ring].edgeCount() - first;
      int flags = flags(ring, edges);
      if (Chunk.pieceBytes(edges, flags) > room) {
        int fitting = Math.max(0, Math.min(edges - 1, room / Chunk.vertexBytes(flags)));
        while (fitting > 0 && Chunk.pieceBytes(fitting, flags & ~Chunk.CLOSED) > room) {
          fitting--;
        }
        return starts[ring] + first + fitting;
      }
      room -= Chunk.pieceBytes(edges, flags);
    }
    return length();
  }

  @Override
  public void encode(int from, int to, ByteBuffer out) {
    out.putChar((char) (to - from));
    for (int ring = ring(from); starts[ring] < to; ring++) {
      int first = firstEdge(ring, from);
      int edges = endEdge(ring, to) - first;
      int flags = flags(ring, edges);
      out.putChar((char) edges).put((byte) flags);
      for (int group = 0; group < Chunk.groups(edges); group++) {
        int start = first + group * Chunk.GROUP_EDGES;
        Envelope box = new Envelope();
        expand(box, ring, start, Math.min(first + edges, start + Chunk.GROUP_EDGES));
        StoredBoxes.putRange(out, box.getMinX(), box.getMaxX());
      }
      int end = first + Chunk.storedVertices(edges, flags);
      put(rings[ring].xy, 2 * first, 2 * end, out);
      put(rings[ring].z, first, end, out);
      put(rings[ring].m, first, end, out);
    }
  }

  @Override
  public long signature(int item) {
    int ring = ring(item);
    double[] xy = rings[ring].xy;
    int at = 2 * (item - starts[ring]);
    return xy.length == 0 ? 0 : Chunk.signature(xy[at], xy[at + 1]);
  }

  @Override
  public Envelope box(int from, int to) {
    Envelope box = new Envelope();
    for (int ring = ring(from); starts[ring] < to; ring++) {
      expand(box, ring, firstEdge(ring, from), endEdge(ring, to));
    }
    return box;
  }

  private int firstEdge(int ring, int from) {
    return Math.max(0, from - starts[ring]);
  }

  private int endEdge(int ring, int to) {
    return Math.min(rings[ring].edgeCount(), to - starts[ring]);
  }

  private int flags(int index, int edges) {
    Ring ring = rings[index];
    return (part.interiorLeft(index) ? Chunk.INTERIOR_LEFT : 0)
        | (edges == ring.edgeCount() && ring.closesExactly() ? Chunk.CLOSED : 0)
        | (ring.hasZ() ? Chunk.HAS_Z : 0)
        | (ring.hasM() ? Chunk.HAS_M : 0);
  }

  private void expand(Envelope box, int ring, int firstVertex, int lastVertex) {
    double[] xy = rings[ring].xy;
    for (int i = 2 * firstVertex; i <= 2 * lastVertex && i < xy.length; i += 2) {
      box.expandToInclude(xy[i], xy[i + 1]);
    }
  }

  /** Writes a range of the values, or nothing if the ring lacks them. */
  private static void put(double[] values, int from, int to, ByteBuffer out) {
    for (int i = from; i < Math.min(to, values.length); i++) {
      out.putDouble(values[i]);
    }
  }
}
