package org.pointlocation.internal.shooter.run;

import static org.pointlocation.internal.shooter.run.ChainLayout.GROUP_BYTES;
import static org.pointlocation.internal.shooter.run.ChainLayout.GROUP_CHAINS;

import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.planar.exact.Predicates;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.packed.Bits;
import org.pointlocation.internal.storage.packed.Frame;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/**
 * A position on one edge of a block in the {@link ChainLayout}, read in place, for the rays at one
 * x. It belongs to one thread.
 */
final class ChainBlock {
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long TOP_BITS = 0x8080808080808080L;

  /**
   * The first chain through the sieve is usually the hit. After this many misses the boxes are
   * evidently no help, as with long slanted edges, and the search bisects.
   */
  private static final int LINEAR_PROBES = 2;

  /** All but the vertices of a usual block, and a good part of those. */
  private static final int PREFETCHED_BYTES = 2048;

  final BlockView view = new BlockView();

  private double x;
  private Side side = Side.RIGHT;
  private ChainLayout layout = ChainLayout.LEAF;
  private int chains;
  private int directory;
  private long xLevels;

  /** The two {@link Frame}s, taken apart so that opening a block allocates nothing. */
  private int xForm;

  private long xBase;
  private int yForm;
  private long yBase;

  /** Where the vertices start, and the size of each, in bits. */
  private int vertices;

  private int vertexBits;
  private int chain;
  private int vertex;
  private boolean touches;

  /** Chooses the rays. It must precede {@link #open}. */
  void aim(double newX, Side newSide) {
    x = newX;
    side = newSide;
  }

  void open(BlockReader blocks, int block, int level) {
    blocks.view(block, view);
    view.prefetch(0, Math.min(PREFETCHED_BYTES, blocks.blockSize()));
    layout = ChainLayout.ofLevel(level);
    chains = view.getUnsignedByte(ChainLayout.CHAINS);
    xForm = Frame.formAt(view, ChainLayout.X_FRAME);
    xBase = Frame.baseAt(view, ChainLayout.X_FRAME);
    yForm = Frame.formAt(view, ChainLayout.Y_FRAME);
    yBase = Frame.baseAt(view, ChainLayout.Y_FRAME);
    vertices = Byte.SIZE * view.getUnsignedShort(ChainLayout.VERTICES);
    vertexBits = Frame.widthOf(xForm) + Frame.widthOf(yForm) + 2 * labelBits();
    directory = ChainLayout.directory(chains);
    sieveX();
  }

  /** Aims at other rays, if they pass through the range of x in which the open block is in use. */
  boolean aimWithin(double newX, Side newSide) {
    if (!newSide.spans(
        view.getDouble(ChainLayout.X_ORIGIN), view.getDouble(ChainLayout.X_END), newX)) {
      return false;
    }
    aim(newX, newSide);
    sieveX();
    return true;
  }

  private void sieveX() {
    xLevels =
        EACH_BYTE
            * ChainLayout.level(
                x, view.getDouble(ChainLayout.X_ORIGIN), view.getFloat(ChainLayout.X_SCALE));
  }

  /**
   * Moves to the first edge at or above y, and tells whether there is one.
   *
   * @param along if not null, the first edge that is not below this segment is sought instead, and
   *     y is any height that the segment is not below at x
   */
  boolean seek(double y, @Nullable Segment along) {
    long yLevels =
        EACH_BYTE
            * ChainLayout.level(
                y, view.getDouble(ChainLayout.Y_ORIGIN), view.getFloat(ChainLayout.Y_SCALE));
    int low = 0;
    int high = chains;
    int hitVertex = -1;
    for (int probes = 0; low < high; probes++) {
      int start = probes < LINEAR_PROBES ? low : (low + high) >>> 1;
      if (!enterFirst(start, high, yLevels)) {
        high = start;
        continue;
      }
      int turn = along == null ? sideOf(x, y) : sideOf(along);
      if (turn > 0) {
        low = chain + 1;
      } else {
        high = start;
        hitVertex = chain << Character.SIZE | vertex;
        touches = turn == 0;
      }
    }
    chain = hitVertex >>> Character.SIZE;
    vertex = (char) hitVertex;
    return hitVertex >= 0;
  }

  /** Moves just outside the block's chains, so that a {@link #step} reaches the nearest. */
  void rewind(int direction) {
    chain = direction > 0 ? -1 : chains;
  }

  /** Moves to the next edge up (1) or down (-1), and tells whether the block has one. */
  boolean step(int direction) {
    if (direction > 0) {
      return enterFirst(chain + 1, chains, 0);
    }
    for (int next = chain - 1; next >= 0; next--) {
      if (enter(next)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the block has an edge below this one. */
  boolean hasLower() {
    int own = chain;
    int ownVertex = vertex;
    boolean found = enterFirst(0, own, 0);
    chain = own;
    vertex = ownVertex;
    return found;
  }

  double greatestY() {
    return Math.max(y(vertex), y(vertex + 1));
  }

  /** Whether the edge that {@link #seek} found passes through the point. */
  boolean touches() {
    return touches;
  }

  int below() {
    return label(0);
  }

  int above() {
    return label(1);
  }

  /** The edge's number in its run. Only a leaf has numbers. */
  int number() {
    return vertex == firstVertex(chain) ? view.getInt(head(chain)) : ownNumber();
  }

  /** One side of the edge. */
  Segment segment(boolean interiorBelow) {
    return new Segment(
        x(vertex),
        y(vertex),
        x(vertex + 1),
        y(vertex + 1),
        interiorBelow ? below() : above(),
        interiorBelow);
  }

  boolean hasEndpointsOf(Segment segment) {
    return x(vertex) == segment.x1()
        && y(vertex) == segment.y1()
        && x(vertex + 1) == segment.x2()
        && y(vertex + 1) == segment.y2();
  }

  /** The x at which the edge ends, or at which it stops being a router. */
  double end() {
    double x2 = x(vertex + 1);
    return layout == ChainLayout.LEAF
        ? x2
        : Math.min(x2, view.getDouble(head(chain) + Double.BYTES));
  }

  /** Where a segment lies that spans x: 1 above the edge, 0 along it, -1 below. */
  int sideOf(Segment other) {
    int next = vertex + 1;
    return Predicates.compare(
        other.x1(), other.y1(), other.x2(), other.y2(), x(vertex), y(vertex), x(next), y(next));
  }

  /** Where a point lies: 1 above the edge's line, 0 on it, -1 below. */
  private int sideOf(double px, double py) {
    int next = vertex + 1;
    return Predicates.orientation(x(vertex), y(vertex), x(next), y(next), px, py);
  }

  /** Visits every edge, whatever its x. */
  void forEachEdge(Visitor visitor) {
    forEachEdgeIn(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, visitor);
  }

  /**
   * Moves to each edge that reaches into an x range, from the bottom up, and lends it to the
   * visitor. A leaf's edges have their number as tag.
   */
  void forEachEdgeIn(double left, double right, Visitor visitor) {
    boolean leaf = layout == ChainLayout.LEAF;
    Edge edge = new Edge();
    for (chain = 0; chain < chains; chain++) {
      int head = head(chain);
      int last = firstVertex(chain + 1) - 1;
      if (x(last) <= left) {
        continue;
      }
      vertex = edgeAt(firstVertex(chain), last, left);
      for (double x1 = x(vertex); vertex < last && x1 < right; x1 = x(++vertex)) {
        double from = leaf ? x1 : Math.max(x1, view.getDouble(head));
        int number = leaf ? number() : 0;
        edge.join(x1, y(vertex), x(vertex + 1), y(vertex + 1)).trim(from, end());
        visitor.edge(edge.label(below(), above()).tag(number), leaf && number != ownNumber());
      }
    }
  }

  /** Enters the first chain in a range that passes the sieve and spans x. */
  private boolean enterFirst(int from, int to, long yLevels) {
    long wanted = -1L << (from % GROUP_CHAINS * Byte.SIZE);
    for (int group = from / GROUP_CHAINS; group * GROUP_CHAINS < to; group++, wanted = -1L) {
      int at = ChainLayout.SIEVE + group * GROUP_BYTES;
      // A byte of (a | 128) - b keeps its top bit exactly when a >= b.
      long passed =
          wanted
              & TOP_BITS
              & ((xLevels | TOP_BITS) - view.getLong(at))
              & ((view.getLong(at + ChainLayout.GREATEST_X) | TOP_BITS) - xLevels)
              & ((view.getLong(at + ChainLayout.GREATEST_Y) | TOP_BITS) - yLevels);
      for (; passed != 0; passed &= passed - 1) {
        int candidate = group * GROUP_CHAINS + (Long.numberOfTrailingZeros(passed) >>> 3);
        if (candidate >= to) {
          return false;
        }
        if (enter(candidate)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Moves to the chain's edge at x, if it has one. */
  private boolean enter(int candidate) {
    int first = firstVertex(candidate);
    int last = firstVertex(candidate + 1) - 1;
    int head = head(candidate);
    if (layout == ChainLayout.LEAF
        ? !side.spans(x(first), x(last), x)
        : !side.spans(view.getDouble(head), view.getDouble(head + Double.BYTES), x)) {
      return false;
    }
    // Looking from the left is looking from the right of the double before x.
    vertex = edgeAt(first, last, side == Side.RIGHT ? x : Math.nextDown(x));
    chain = candidate;
    return true;
  }

  /** The last edge between two vertices that starts at or before a limit, or else the first. */
  private int edgeAt(int first, int last, double limit) {
    int at = first;
    for (int edges = last - first; edges > 1; edges -= edges >>> 1) {
      int middle = at + (edges >>> 1);
      at = x(middle) <= limit ? middle : at;
    }
    return at;
  }

  private int ownNumber() {
    return view.getInt(ChainLayout.FIRST_NUMBER) + vertex;
  }

  /** The label below (0) or above (1) the edge. */
  private int label(int which) {
    int bits = labelBits();
    int at = vertices + (vertex + 1) * vertexBits - (2 - which) * bits;
    return view.getInt(layout.labels(chains) + Integer.BYTES * (int) Bits.get(view, at, bits));
  }

  private int labelBits() {
    return view.getUnsignedByte(ChainLayout.LABEL_BITS);
  }

  private int firstVertex(int index) {
    return view.getUnsignedShort(directory + layout.entryBytes * index);
  }

  private int head(int index) {
    return directory + layout.entryBytes * index + ChainLayout.HEAD;
  }

  private double x(int index) {
    return Frame.get(view, vertices + index * vertexBits, xForm, xBase);
  }

  private double y(int index) {
    return Frame.get(view, vertices + index * vertexBits + Frame.widthOf(xForm), yForm, yBase);
  }

  /** Receives a block's edges. */
  @FunctionalInterface
  interface Visitor {
    /** Takes an edge, which is a copy if an earlier leaf holds it too. */
    void edge(Edge edge, boolean copy);
  }
}
