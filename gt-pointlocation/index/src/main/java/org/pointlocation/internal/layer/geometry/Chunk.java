package org.pointlocation.internal.layer.geometry;

import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * Reads a chunk in place: consecutive edges of a part, as one piece for each ring that they are in.
 * A piece that continues a ring repeats the last vertex of the piece before it. A chunk does not
 * know its ring numbers, so it stays the same when rings before it come and go.
 *
 * <pre>
 * chunk   u16 items: one for each edge or empty ring; then the pieces
 * piece   u16 edges
 *         u8  flags: 1 interior on the left, 2 closed, 4 has Z, 8 has M
 *         an x range (2 f32) for each 32 edges, if there are more than 32
 *         f64 x, y of each vertex; then the Z of each, if any; then the M of each, if any
 * </pre>
 *
 * A closed piece is a whole ring whose last vertex is left out.
 */
final class Chunk {
  static final int INTERIOR_LEFT = 1;
  static final int CLOSED = 2;
  static final int HAS_Z = 4;
  static final int HAS_M = 8;

  static final int PIECE_HEADER_BYTES = 3;
  static final int XY_BYTES = 2 * Double.BYTES;

  /** Eight cache lines of coordinates, for 1.6% more space. */
  static final int GROUP_EDGES = 32;

  private final BlockView view;
  private int itemsLeft;
  private int next;

  private int edges;
  private int flags;
  private int ranges;
  private int coordinates;

  /** Stands before the first piece of the chunk at {@code at}. */
  Chunk(BlockView view, int at) {
    this.view = view;
    this.itemsLeft = view.getUnsignedShort(at);
    this.next = at + Sequence.HEADER_BYTES;
  }

  static int groups(int edges) {
    return edges <= GROUP_EDGES ? 0 : (edges + GROUP_EDGES - 1) / GROUP_EDGES;
  }

  static int storedVertices(int edges, int flags) {
    return edges == 0 || (flags & CLOSED) != 0 ? edges : edges + 1;
  }

  static int vertexBytes(int flags) {
    return XY_BYTES + Double.BYTES * Integer.bitCount(flags & (HAS_Z | HAS_M));
  }

  static int pieceBytes(int edges, int flags) {
    return PIECE_HEADER_BYTES
        + groups(edges) * StoredBoxes.RANGE_BYTES
        + storedVertices(edges, flags) * vertexBytes(flags);
  }

  static long signature(double x, double y) {
    return 31 * Double.doubleToRawLongBits(x) + Long.reverse(Double.doubleToRawLongBits(y));
  }

  /** The {@link Sequence#signature} of the chunk's first item. */
  long signature() {
    nextPiece();
    return edges == 0 ? 0 : signature(x(0), y(0));
  }

  boolean nextPiece() {
    if (itemsLeft <= 0) {
      return false;
    }
    edges = view.getUnsignedShort(next);
    flags = view.getUnsignedByte(next + Character.BYTES);
    ranges = next + PIECE_HEADER_BYTES;
    coordinates = ranges + groups(edges) * StoredBoxes.RANGE_BYTES;
    next += pieceBytes(edges, flags);
    itemsLeft -= Math.max(1, edges);
    return true;
  }

  /** The vertices of this piece, counting a last one that is left out. */
  int vertexCount() {
    return edges == 0 ? 0 : edges + 1;
  }

  boolean has(int flag) {
    return (flags & flag) != 0;
  }

  double x(int vertex) {
    return view.getDouble(coordinates + stored(vertex) * XY_BYTES);
  }

  double y(int vertex) {
    return view.getDouble(coordinates + stored(vertex) * XY_BYTES + Double.BYTES);
  }

  double z(int vertex) {
    return ordinate(XY_BYTES, vertex);
  }

  double m(int vertex) {
    return ordinate(has(HAS_Z) ? XY_BYTES + Double.BYTES : XY_BYTES, vertex);
  }

  /** Grows a box to hold this piece. */
  void expand(Envelope box) {
    for (int vertex = 0; vertex < vertexCount(); vertex++) {
      box.expandToInclude(x(vertex), y(vertex));
    }
  }

  /** Searches all pieces, and tells whether to go on. */
  boolean search(int firstRing, EdgeSearch search) {
    for (int ring = firstRing; nextPiece(); ring++) {
      for (int from = 0; from < edges; from += GROUP_EDGES) {
        int range = ranges + from / GROUP_EDGES * StoredBoxes.RANGE_BYTES;
        if ((edges <= GROUP_EDGES || StoredBoxes.rangeMeets(view, range, search.minX, search.maxX))
            && !searchGroup(ring, from, Math.min(edges, from + GROUP_EDGES), search)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean searchGroup(int ring, int from, int to, EdgeSearch search) {
    double minX = search.minX;
    double maxX = search.maxX;
    double x2 = x(from);
    for (int edge = from; edge < to; edge++) {
      double x1 = x2;
      x2 = x(edge + 1);
      if ((x1 < minX && x2 < minX) || (x1 > maxX && x2 > maxX)) {
        continue;
      }
      double y1 = y(edge);
      double y2 = y(edge + 1);
      if ((y1 >= search.minY || y2 >= search.minY)
          && (y1 <= search.maxY || y2 <= search.maxY)
          && !search.edge(ring, has(INTERIOR_LEFT), x1, y1, x2, y2)) {
        return false;
      }
    }
    return true;
  }

  private double ordinate(int vertexBytesBefore, int vertex) {
    int start = coordinates + storedVertices(edges, flags) * vertexBytesBefore;
    return view.getDouble(start + stored(vertex) * Double.BYTES);
  }

  private int stored(int vertex) {
    return vertex == edges && has(CLOSED) ? 0 : vertex;
  }
}
