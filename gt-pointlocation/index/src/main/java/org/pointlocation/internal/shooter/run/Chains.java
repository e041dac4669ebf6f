package org.pointlocation.internal.shooter.run;

import static org.pointlocation.internal.shooter.run.ChainLayout.GROUP_BYTES;
import static org.pointlocation.internal.shooter.run.ChainLayout.GROUP_CHAINS;
import static org.pointlocation.internal.shooter.run.ChainLayout.VERTEX_BYTES;

import java.nio.ByteBuffer;
import org.pointlocation.internal.planar.sweep.Edge;

/**
 * The content of one block while it is filled, and its encoding in the {@link ChainLayout}. Chains
 * and vertices are numbered as they come. A chain's rank is its place from the bottom, and its
 * vertices are linked from left to right.
 */
final class Chains {
  /** The number of an edge that no block has been written with. */
  static final int UNNUMBERED = -1;

  private final ChainLayout layout;
  private final int blockSize;

  private int count;
  private final int[] ranks;
  private final char[] firstVertices;
  private final char[] lastVertices;
  private final double[] froms;
  private final double[] tos;
  private final double[] maxYs;

  /** The number of a chain's first edge if that is a copy; after encoding, that of its last. */
  private final int[] numbers;

  private int vertices;
  private final double[] xy;
  private final char[] nextVertices;

  /** The labels of the edge that starts at a vertex: the one below in the low byte. */
  private final char[] labelPairs;

  private int labelCount;
  private final int[] labels = new int[ChainLayout.MAX_LABELS];

  Chains(ChainLayout layout, int blockSize) {
    this.layout = layout;
    this.blockSize = blockSize;
    int mostVertices = blockSize / VERTEX_BYTES;
    ranks = new int[mostVertices / 2];
    firstVertices = new char[ranks.length];
    lastVertices = new char[ranks.length];
    froms = new double[ranks.length];
    tos = new double[ranks.length];
    maxYs = new double[ranks.length];
    numbers = new int[ranks.length];
    xy = new double[2 * mostVertices];
    nextVertices = new char[mostVertices];
    labelPairs = new char[mostVertices];
    labels[0] = Edge.NO_LABEL;
  }

  void clear() {
    count = 0;
    vertices = 0;
    labelCount = 1;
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

  /** Whether more edges fit, even if each starts a chain and brings two labels. */
  boolean hasRoomFor(int edges) {
    return layout.fits(blockSize, count + edges, vertices + 2 * edges, labelCount + 2 * edges);
  }

  /** Starts a chain with an edge, below the chain that has the rank so far, and returns it. */
  int start(int rank, Edge edge, int number) {
    for (int other = 0; other < count; other++) {
      ranks[other] += (rank - 1 - ranks[other]) >>> 31;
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

  /** Writes the chains of a range of x into a zeroed buffer, and numbers the edges that are new. */
  void encode(ByteBuffer out, double from, double to, int firstNumber) {
    double minY = Double.POSITIVE_INFINITY;
    double maxY = Double.NEGATIVE_INFINITY;
    int[] byRank = new int[count];
    for (int chain = 0; chain < count; chain++) {
      minY = Math.min(minY, maxYs[chain]);
      maxY = Math.max(maxY, maxYs[chain]);
      byRank[ranks[chain]] = chain;
    }
    double xScale = scale(from, to);
    double yScale = scale(minY, maxY);
    out.putChar(ChainLayout.CHAINS, (char) count).putInt(ChainLayout.FIRST_NUMBER, firstNumber);
    out.putDouble(ChainLayout.X_ORIGIN, from).putDouble(ChainLayout.X_SCALE, xScale);
    out.putDouble(ChainLayout.Y_ORIGIN, minY).putDouble(ChainLayout.Y_SCALE, yScale);
    out.position(ChainLayout.labels(count)).asIntBuffer().put(labels, 0, labelCount);
    int directory = ChainLayout.directory(count);
    int at = ChainLayout.labels(count) + labelCount * Integer.BYTES;
    for (int rank = 0; rank < count; rank++) {
      int chain = byRank[rank];
      int sieve = ChainLayout.SIEVE + rank / GROUP_CHAINS * GROUP_BYTES + rank % GROUP_CHAINS;
      out.put(sieve, (byte) ChainLayout.level(froms[chain], from, xScale));
      out.put(sieve + ChainLayout.GREATEST_X, (byte) ChainLayout.level(tos[chain], from, xScale));
      out.put(sieve + ChainLayout.GREATEST_Y, (byte) ChainLayout.level(maxYs[chain], minY, yScale));
      out.putChar(directory + Character.BYTES * rank, (char) at);
      at = encodeChain(out, at, chain, firstNumber);
    }
    out.putChar(directory + Character.BYTES * count, (char) at);
  }

  /** Writes a chain at an offset, and returns the offset after it. */
  private int encodeChain(ByteBuffer out, int head, int chain, int firstNumber) {
    int first = head + layout.headBytes;
    int at = first;
    for (int vertex = firstVertices[chain]; ; vertex = nextVertices[vertex], at += VERTEX_BYTES) {
      out.putDouble(at, xy[2 * vertex]).putDouble(at + ChainLayout.Y, xy[2 * vertex + 1]);
      if (vertex == lastVertices[chain]) {
        break;
      }
      out.putChar(at + ChainLayout.BELOW, labelPairs[vertex]);
    }
    int number = numbers[chain] != UNNUMBERED ? numbers[chain] : firstNumber + first / VERTEX_BYTES;
    int lastEdge = at - VERTEX_BYTES;
    numbers[chain] = lastEdge == first ? number : firstNumber + lastEdge / VERTEX_BYTES;
    if (layout == ChainLayout.LEAF) {
      out.putInt(head, number);
    } else {
      out.putDouble(head, froms[chain]).putDouble(head + Double.BYTES, tos[chain]);
    }
    return at + VERTEX_BYTES;
  }

  private static double scale(double min, double max) {
    double scale = ChainLayout.TOP_LEVEL / (max - min);
    return Double.isFinite(scale) ? scale : 0;
  }

  private char addVertex(double x, double y, char labelPair) {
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
