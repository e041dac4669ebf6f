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

  /** The diameter of each hole, or 0 until it is measured. */
  private final double[] diameters;

  EdgeSequence(Ring[] rings, Part part) {
    this.diameters = new double[rings.length];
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
      PieceFitter piece = new PieceFitter(rings[ring], first);
      while (!piece.isLast() && piece.bytes() <= room) {
        piece.grow();
      }
      if (piece.bytes() > room) {
        return starts[ring] + first + Math.max(0, piece.edges() - 1);
      }
      room -= piece.bytes();
    }
    return length();
  }

  @Override
  public void encode(int from, int to, ByteBuffer out) {
    out.putChar((char) (to - from));
    for (int ring = ring(from); starts[ring] < to; ring++) {
      int first = firstEdge(ring, from);
      PieceFitter piece = new PieceFitter(rings[ring], first);
      for (int edge = first; edge < endEdge(ring, to); edge++) {
        piece.grow();
      }
      piece.write(part.interiorLeft(ring), out);
    }
  }

  @Override
  public long signature(int item) {
    int ring = ring(item);
    double[] xy = rings[ring].xy;
    int at = 2 * (item - starts[ring]);
    return xy.length == 0
        ? 0
        : 31 * Double.doubleToRawLongBits(xy[at])
            + Long.reverse(Double.doubleToRawLongBits(xy[at + 1]));
  }

  @Override
  public Envelope box(int from, int to) {
    Envelope box = new Envelope();
    for (int ring = ring(from); starts[ring] < to; ring++) {
      box.expandToInclude(rings[ring].box(firstEdge(ring, from), endEdge(ring, to)));
    }
    return box;
  }

  @Override
  public double holeSize(int from, int to) {
    double size = ring(from) == 0 ? Double.POSITIVE_INFINITY : 0;
    for (int ring = Math.max(1, ring(from)); starts[ring] < to; ring++) {
      if (diameters[ring] == 0) {
        diameters[ring] = box(starts[ring], starts[ring + 1]).getDiameter();
      }
      size = Math.max(size, diameters[ring]);
    }
    return size;
  }

  /** Whether so many items from one on would make the very chunk that those of another made. */
  boolean repeats(int from, EdgeSequence other, int otherFrom, int items) {
    if (from + items > length()) {
      return false;
    }
    int theirs = other.ring(otherFrom);
    for (int ring = ring(from); starts[ring] < from + items; ring++, theirs++) {
      int first = firstEdge(ring, from);
      int otherFirst = other.firstEdge(theirs, otherFrom);
      int edges = endEdge(ring, from + items) - first;
      if (edges != other.endEdge(theirs, otherFrom + items) - otherFirst
          || part.interiorLeft(ring) != other.part.interiorLeft(theirs)
          || rings[ring].isClosedBy(edges) != other.rings[theirs].isClosedBy(edges)
          || !rings[ring].sameVertices(
              first, other.rings[theirs], otherFirst, edges == 0 ? 0 : edges + 1)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the two parts are the same in every bit. */
  boolean repeats(EdgeSequence other) {
    return length() == other.length() && repeats(0, other, 0, length());
  }

  private int firstEdge(int ring, int from) {
    return Math.max(0, from - starts[ring]);
  }

  private int endEdge(int ring, int to) {
    return Math.min(rings[ring].edgeCount(), to - starts[ring]);
  }
}
