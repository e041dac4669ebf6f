package org.pointlocation.internal.shooter.run;

import static org.pointlocation.internal.shooter.run.ChainLayout.GROUP_BYTES;
import static org.pointlocation.internal.shooter.run.ChainLayout.GROUP_CHAINS;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.storage.packed.Bits;
import org.pointlocation.internal.storage.packed.Frame;
import org.pointlocation.internal.storage.packed.FrameFitter;

/**
 * The content of one block while it is filled, and its encoding in the {@link ChainLayout}. Chains
 * and vertices are numbered as they come. A chain's rank is its place from the bottom, and its
 * vertices are linked from left to right.
 */
final class Chains {
  /** The number of an edge that no block has been written with. */
  static final int UNNUMBERED = -1;

  private static final int FIRST_CAPACITY = 64;

  private final ChainLayout layout;
  private final int blockSize;

  private int count;
  private int[] ranks;
  private char[] firstVertices;
  private char[] lastVertices;
  private double[] froms;
  private double[] tos;
  private double[] maxYs;

  /** The number of a chain's first edge if that is a copy; after encoding, that of its last. */
  private int[] numbers;

  private int vertices;
  private double[] xy;
  private char[] nextVertices;

  /** The labels of the edge that starts at a vertex: the one below in the low byte. */
  private char[] labelPairs;

  /** They have seen all vertices, and those of the edges that wait to come in. */
  private final FrameFitter xs = new FrameFitter();

  private final FrameFitter ys = new FrameFitter();

  private int labelCount;
  private final int[] labels = new int[ChainLayout.MAX_LABELS];

  Chains(ChainLayout layout, int blockSize) {
    this.layout = layout;
    this.blockSize = blockSize;
    ranks = new int[FIRST_CAPACITY];
    firstVertices = new char[ranks.length];
    lastVertices = new char[ranks.length];
    froms = new double[ranks.length];
    tos = new double[ranks.length];
    maxYs = new double[ranks.length];
    numbers = new int[ranks.length];
    xy = new double[2 * FIRST_CAPACITY];
    nextVertices = new char[FIRST_CAPACITY];
    labelPairs = new char[FIRST_CAPACITY];
    labels[0] = Edge.NO_LABEL;
  }

  void clear() {
    count = 0;
    vertices = 0;
    labelCount = 1;
    xs.clear();
    ys.clear();
  }

  int count() {
    return count;
  }

  int rank(int chain) {
    return ranks[chain];
  }

  /** The number of a chain's last edge, if the chains have been encoded or were never extended. */
  int lastNumber(int chain) {
    return numbers[chain];
  }

  /** Widens the frames for an edge. That must precede {@link #start} and {@link #extend}. */
  void expect(Edge edge) {
    xs.include(edge.x1());
    ys.include(edge.y1());
    expectEnd(edge);
  }

  /** As {@link #expect}, for an edge that starts at a vertex of the block. */
  void expectEnd(Edge edge) {
    xs.include(edge.x2());
    ys.include(edge.y2());
  }

  /** Whether the expected edges fit, even if each starts a chain and brings two labels. */
  boolean hasRoomFor(int edges) {
    return layout.fits(
        blockSize,
        count + edges,
        vertices + 2 * edges,
        labelCount + 2 * edges,
        xs.width() + ys.width());
  }

  /** Starts a chain with an edge, below the chain that has the rank so far, and returns it. */
  int start(int rank, Edge edge, int number) {
    for (int other = 0; other < count; other++) {
      ranks[other] += (rank - 1 - ranks[other]) >>> 31;
    }
    if (count == ranks.length) {
      growChains();
    }
    int chain = count++;
    ranks[chain] = rank;
    froms[chain] = edge.from();
    maxYs[chain] = edge.y1();
    numbers[chain] = number;
    firstVertices[chain] = addVertex(edge.x1(), edge.y1(), '\0');
    lastVertices[chain] = firstVertices[chain];
    extend(chain, edge);
    return chain;
  }

  /** Appends an edge that starts at the chain's last vertex. */
  void extend(int chain, Edge edge) {
    // A chain's last vertex holds the labels of the edge before it, which are likely to go on.
    char vertex = lastVertices[chain];
    int below = label(edge.below(), labelPairs[vertex] & 0xFF);
    int above = label(edge.above(), labelPairs[vertex] >>> Byte.SIZE);
    labelPairs[vertex] = (char) (above << Byte.SIZE | below);
    lastVertices[chain] = addVertex(edge.x2(), edge.y2(), labelPairs[vertex]);
    nextVertices[vertex] = lastVertices[chain];
    tos[chain] = edge.to();
    maxYs[chain] = Math.max(maxYs[chain], edge.y2());
  }

  /**
   * Writes the chains of a range of x into a zeroed buffer, and numbers the edges that are new.
   *
   * @return how many numbers the block takes
   */
  int encode(ByteBuffer out, double from, double to, int firstNumber) {
    double minY = Double.POSITIVE_INFINITY;
    double maxY = Double.NEGATIVE_INFINITY;
    int[] byRank = new int[count];
    for (int chain = 0; chain < count; chain++) {
      minY = Math.min(minY, maxYs[chain]);
      maxY = Math.max(maxY, maxYs[chain]);
      byRank[ranks[chain]] = chain;
    }
    float xScale = scale(from, to);
    float yScale = scale(minY, maxY);
    Frame xFrame = fit(0);
    Frame yFrame = fit(1);
    int labelBits = ChainLayout.labelBits(labelCount);
    int firstVertex = layout.labels(count) + labelCount * Integer.BYTES;
    out.put((byte) count).put((byte) labelBits).putChar((char) firstVertex).putInt(firstNumber);
    xFrame.write(out);
    yFrame.write(out);
    out.putFloat(xScale).putFloat(yScale).putDouble(minY).putDouble(from).putDouble(to);
    out.position(layout.labels(count)).asIntBuffer().put(labels, 0, labelCount);
    Bits bits = new Bits(out.position(firstVertex));
    int entry = ChainLayout.directory(count);
    int index = 0;
    for (int rank = 0; rank < count; rank++) {
      int chain = byRank[rank];
      int sieve = ChainLayout.SIEVE + rank / GROUP_CHAINS * GROUP_BYTES + rank % GROUP_CHAINS;
      out.put(sieve, (byte) ChainLayout.level(froms[chain], from, xScale));
      out.put(sieve + ChainLayout.GREATEST_X, (byte) ChainLayout.level(tos[chain], from, xScale));
      out.put(sieve + ChainLayout.GREATEST_Y, (byte) ChainLayout.level(maxYs[chain], minY, yScale));
      int first = index;
      for (int vertex = firstVertices[chain]; ; vertex = nextVertices[vertex]) {
        xFrame.put(bits, xy[2 * vertex]);
        yFrame.put(bits, xy[2 * vertex + 1]);
        int pair = labelPairs[vertex];
        bits.put(pair >>> Byte.SIZE << labelBits | (pair & 0xFF), 2 * labelBits);
        index++;
        if (vertex == lastVertices[chain]) {
          break;
        }
      }
      encodeEntry(out, entry, chain, first, firstNumber);
      numbers[chain] = index - first == 2 ? numbers[chain] : firstNumber + index - 2;
      entry += layout.entryBytes;
    }
    bits.finish();
    out.putChar(entry, (char) index).rewind();
    return index;
  }

  /** Writes a chain's place in the directory, and numbers its first edge if that is new. */
  private void encodeEntry(ByteBuffer out, int entry, int chain, int firstVertex, int firstNumber) {
    if (numbers[chain] == UNNUMBERED) {
      numbers[chain] = firstNumber + firstVertex;
    }
    int head = entry + ChainLayout.HEAD;
    out.putChar(entry, (char) firstVertex);
    if (layout == ChainLayout.LEAF) {
      out.putInt(head, numbers[chain]);
    } else {
      out.putDouble(head, froms[chain]).putDouble(head + Double.BYTES, tos[chain]);
    }
  }

  /** The frame of x (0) or y (1), without the edges that were expected and found no room. */
  private Frame fit(int axis) {
    FrameFitter fitter = new FrameFitter();
    for (int vertex = 0; vertex < vertices; vertex++) {
      fitter.include(xy[2 * vertex + axis]);
    }
    return fitter.frame();
  }

  private static float scale(double min, double max) {
    float scale = (float) (ChainLayout.TOP_LEVEL / (max - min));
    return Float.isFinite(scale) ? scale : 0;
  }

  private void growChains() {
    ranks = Arrays.copyOf(ranks, 2 * count);
    firstVertices = Arrays.copyOf(firstVertices, 2 * count);
    lastVertices = Arrays.copyOf(lastVertices, 2 * count);
    froms = Arrays.copyOf(froms, 2 * count);
    tos = Arrays.copyOf(tos, 2 * count);
    maxYs = Arrays.copyOf(maxYs, 2 * count);
    numbers = Arrays.copyOf(numbers, 2 * count);
  }

  private char addVertex(double x, double y, char labelPair) {
    if (vertices == nextVertices.length) {
      xy = Arrays.copyOf(xy, 4 * vertices);
      nextVertices = Arrays.copyOf(nextVertices, 2 * vertices);
      labelPairs = Arrays.copyOf(labelPairs, 2 * vertices);
    }
    xy[2 * vertices] = x;
    xy[2 * vertices + 1] = y;
    labelPairs[vertices] = labelPair;
    return (char) vertices++;
  }

  private int label(int value, int likely) {
    if (labels[likely] == value) {
      return likely;
    }
    for (int label = labelCount - 1; label >= 0; label--) {
      if (labels[label] == value) {
        return label;
      }
    }
    labels[labelCount] = value;
    return labelCount++;
  }
}
