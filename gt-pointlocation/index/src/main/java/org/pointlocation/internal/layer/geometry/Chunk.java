package org.pointlocation.internal.layer.geometry;

import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.packed.Bits;
import org.pointlocation.internal.storage.packed.Frame;

/**
 * Reads a chunk in place: consecutive edges of a part, as one piece for each ring that they are in.
 * A piece that continues a ring repeats the last vertex of the piece before it. A chunk does not
 * know its ring numbers, so it stays the same when rings before it come and go.
 *
 * <pre>
 * chunk   u16 items: one for each edge or empty ring; then the pieces
 * piece   u16 edges
 *         u8  flags: 1 interior on the left, 2 closed, 4 has Z, 8 has M, 16 packed
 *         unless it has no edges: the {@link Frame} of x, of y, and of Z and M if any
 *         in those frames: the least x, y and the greatest x, y of each 32 edges, if there are
 *         more than 32; x, y of each vertex; the Z of each, if any; the M of each, if any
 * </pre>
 *
 * A closed piece is a whole ring whose last vertex is left out. Only format 1 has pieces that are
 * not packed. They have plain doubles and no frames, and in place of each box 8 bytes that are
 * skipped.
 */
final class Chunk {
  static final int INTERIOR_LEFT = 1;
  static final int CLOSED = 2;
  static final int HAS_Z = 4;
  static final int HAS_M = 8;

  static final int PACKED = 16;

  static final int PIECE_HEADER_BYTES = 3;

  /** A search decodes so many edges for each box that it meets. The boxes add 6% of space. */
  static final int GROUP_EDGES = 32;

  private final BlockView view;
  private int itemsLeft;
  private int next;

  private int edges;
  private int flags;
  private Frame xFrame = Frame.PLAIN;
  private Frame yFrame = Frame.PLAIN;
  private Frame zFrame = Frame.PLAIN;
  private Frame mFrame = Frame.PLAIN;
  private int xyBits;

  /** Where the boxes and the vertices start, in bits. */
  private int boxes;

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

  static int frameBytes(int flags) {
    return Frame.BYTES * (2 + Integer.bitCount(flags & (HAS_Z | HAS_M)));
  }

  /** The bits of a packed piece's boxes and vertices, given those of x with y, and of Z with M. */
  static int bits(int edges, int flags, int xyBits, int otherBits) {
    return 2 * groups(edges) * xyBits + storedVertices(edges, flags) * (xyBits + otherBits);
  }

  /** Whether the chunk has the layout that is written now. */
  boolean isPacked() {
    return nextPiece() && has(PACKED);
  }

  /** Passes all pieces, and returns the offset after the last. */
  int end() {
    while (itemsLeft > 0) {
      nextPiece();
    }
    return next;
  }

  boolean nextPiece() {
    if (itemsLeft <= 0) {
      return false;
    }
    edges = view.getUnsignedShort(next);
    flags = view.getUnsignedByte(next + Character.BYTES);
    next += PIECE_HEADER_BYTES;
    if (!has(PACKED)) {
      next += groups(edges) * StoredBoxes.RANGE_BYTES;
    } else if (edges > 0) {
      xFrame = nextFrame();
      yFrame = nextFrame();
      zFrame = has(HAS_Z) ? nextFrame() : zFrame;
      mFrame = has(HAS_M) ? nextFrame() : mFrame;
    }
    xyBits = xFrame.width() + yFrame.width();
    boxes = Byte.SIZE * next;
    coordinates = boxes + 2 * boxCount() * xyBits;
    next = Bits.bytes(column(xyBits + zBits() + (has(HAS_M) ? mFrame.width() : 0)));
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
    return xFrame.get(view, coordinates + stored(vertex) * xyBits);
  }

  double y(int vertex) {
    return yFrame.get(view, coordinates + stored(vertex) * xyBits + xFrame.width());
  }

  /** Copies the x, y of all vertices into an array, from an index on. */
  void copyXy(double[] xy, int from) {
    int count = storedVertices(edges, flags);
    xFrame.copy(view, coordinates, xyBits, count, xy, from, 2);
    yFrame.copy(view, coordinates + xFrame.width(), xyBits, count, xy, from + 1, 2);
    if (count < vertexCount()) {
      System.arraycopy(xy, from, xy, from + 2 * count, 2);
    }
  }

  double z(int vertex) {
    return zFrame.get(view, column(xyBits) + stored(vertex) * zFrame.width());
  }

  double m(int vertex) {
    return mFrame.get(view, column(xyBits + zBits()) + stored(vertex) * mFrame.width());
  }

  /** How many boxes this piece has: one for each {@link #GROUP_EDGES} edges, or none. */
  int boxCount() {
    return has(PACKED) ? groups(edges) : 0;
  }

  /** The exact box of a group of edges. */
  Envelope box(int group) {
    return new Envelope(
        cornerX(2 * group), cornerX(2 * group + 1), cornerY(2 * group), cornerY(2 * group + 1));
  }

  /**
   * A bound on this piece's width plus its height, without reading a vertex. It may be infinite or
   * NaN.
   */
  double span() {
    return xFrame.span() + yFrame.span();
  }

  /** False only if this piece misses a window. It reads no vertex. */
  boolean mayMeet(Envelope window) {
    return xFrame.mayMeet(window.getMinX(), window.getMaxX())
        && yFrame.mayMeet(window.getMinY(), window.getMaxY());
  }

  /** Grows a box to hold this piece. */
  void expand(Envelope box) {
    for (int corner = 0; corner < 2 * boxCount(); corner++) {
      box.expandToInclude(cornerX(corner), cornerY(corner));
    }
    for (int vertex = 0; boxCount() == 0 && vertex < vertexCount(); vertex++) {
      box.expandToInclude(x(vertex), y(vertex));
    }
  }

  /** Searches all pieces, and tells whether to go on. */
  boolean search(int firstRing, EdgeSearch search) {
    for (int ring = firstRing; nextPiece(); ring++) {
      for (int from = 0; from < edges; from += GROUP_EDGES) {
        if ((boxCount() == 0 || meets(from / GROUP_EDGES, search))
            && !searchGroup(ring, from, Math.min(edges, from + GROUP_EDGES), search)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean meets(int group, EdgeSearch search) {
    return cornerX(2 * group) <= search.maxX
        && cornerX(2 * group + 1) >= search.minX
        && cornerY(2 * group) <= search.maxY
        && cornerY(2 * group + 1) >= search.minY;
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

  private Frame nextFrame() {
    next += Frame.BYTES;
    return Frame.read(view, next - Frame.BYTES);
  }

  private double cornerX(int corner) {
    return xFrame.get(view, boxes + corner * xyBits);
  }

  private double cornerY(int corner) {
    return yFrame.get(view, boxes + corner * xyBits + xFrame.width());
  }

  private int zBits() {
    return has(HAS_Z) ? zFrame.width() : 0;
  }

  /** Where the values start that come after so many bits for each vertex. */
  private int column(int vertexBitsBefore) {
    return coordinates + storedVertices(edges, flags) * vertexBitsBefore;
  }

  private int stored(int vertex) {
    return vertex == edges && has(CLOSED) ? 0 : vertex;
  }
}
