package org.pointlocation.internal.run;

import static org.pointlocation.internal.run.ChainLayout.GROUP_BYTES;
import static org.pointlocation.internal.run.ChainLayout.GROUP_CHAINS;
import static org.pointlocation.internal.run.ChainLayout.VERTEX_BYTES;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.sweep.Edge;

/**
 * A block of a run that the sweep is still filling. It is responsible for a contiguous stretch of
 * the sweep line, and remembers the edges of that stretch that have ended.
 */
@SuppressWarnings("ReferenceEquality")
final class OpenBlock {
  final int number;

  /** The entries of this block that started at the current x, and are in no chain yet. */
  final List<Entry> arrivals = new ArrayList<>();

  /** The highest of the block's entries on the line. */
  @Nullable Entry top;

  /** How many of the block's entries are on the line. */
  int live;

  /** The edge that leads the level above to this block, and the x since which it has. */
  @Nullable Edge router;

  double routerFrom;
  boolean changed;
  boolean closed;

  private final ChainLayout layout;
  private final int blockSize;
  private final double from;
  private final List<Chain> chains = new ArrayList<>();
  private int[] labels = {Edge.NO_LABEL, 0, 0, 0, 0, 0, 0, 0};
  private int labelCount = 1;
  private int vertices;

  OpenBlock(int number, ChainLayout layout, int blockSize, double from) {
    this.number = number;
    this.layout = layout;
    this.blockSize = blockSize;
    this.from = from;
  }

  boolean opensAt(double x) {
    return from == x;
  }

  /** Whether the arrivals fit, even if each starts a chain and brings two labels. */
  boolean hasRoom() {
    int more = arrivals.size();
    return layout.fits(blockSize, chains.size() + more, vertices + 2 * more, labelCount + 2 * more);
  }

  /** Takes in the arrivals, each at the end of its predecessor's chain if the order allows. */
  void admitArrivals() {
    for (Entry entry : arrivals) {
      int ceiling = chainNear(entry, true);
      Entry predecessor = entry.predecessor;
      Chain chain = predecessor == null ? null : predecessor.chain;
      if (chain == null || chain.index >= ceiling || chain.index <= chainNear(entry, false)) {
        chain = startChain(ceiling);
      }
      extend(chain, entry);
    }
    arrivals.clear();
  }

  /** Takes in an entry that is above all that the block has. */
  void addOnTop(Entry entry) {
    entry.block = this;
    top = entry;
    live++;
    extend(startChain(chains.size()), entry);
  }

  /**
   * Lets go of the entries. Those copied onwards lead to every later block, and so to the whole
   * run.
   */
  void close() {
    closed = true;
    top = null;
    arrivals.clear();
    chains.forEach(chain -> chain.entries.clear());
  }

  /** Writes the block into a zeroed buffer, and numbers the edges that are new in it. */
  void encode(ByteBuffer out, double to, int firstNumber) {
    double minY = Double.POSITIVE_INFINITY;
    double maxY = Double.NEGATIVE_INFINITY;
    for (Chain chain : chains) {
      minY = Math.min(minY, chain.maxY);
      maxY = Math.max(maxY, chain.maxY);
    }
    double xScale = scale(from, to);
    double yScale = scale(minY, maxY);
    out.putChar(ChainLayout.CHAINS, (char) chains.size())
        .putInt(ChainLayout.FIRST_NUMBER, firstNumber);
    out.putDouble(ChainLayout.X_ORIGIN, from).putDouble(ChainLayout.X_SCALE, xScale);
    out.putDouble(ChainLayout.Y_ORIGIN, minY).putDouble(ChainLayout.Y_SCALE, yScale);
    out.position(ChainLayout.labels(chains.size()));
    for (int label = 0; label < labelCount; label++) {
      out.putInt(labels[label]);
    }
    int directory = ChainLayout.directory(chains.size());
    for (Chain chain : chains) {
      int sieve =
          ChainLayout.SIEVE + chain.index / GROUP_CHAINS * GROUP_BYTES + chain.index % GROUP_CHAINS;
      out.put(sieve, (byte) ChainLayout.level(chain.entries.get(0).edge.from(), from, xScale));
      out.put(
          sieve + ChainLayout.GREATEST_X,
          (byte) ChainLayout.level(chain.last().edge.to(), from, xScale));
      out.put(sieve + ChainLayout.GREATEST_Y, (byte) ChainLayout.level(chain.maxY, minY, yScale));
      out.putChar(directory + Character.BYTES * chain.index, (char) out.position());
      encode(out, chain, firstNumber);
    }
    out.putChar(directory + Character.BYTES * chains.size(), (char) out.position());
  }

  private void encode(ByteBuffer out, Chain chain, int firstNumber) {
    int head = out.position();
    out.position(head + layout.headBytes);
    for (Entry entry : chain.entries) {
      if (entry.number == Entry.UNNUMBERED) {
        entry.number = firstNumber + out.position() / VERTEX_BYTES;
      }
      out.putDouble(entry.edge.x1()).putDouble(entry.edge.y1());
      out.put((byte) entry.belowLabel).put((byte) entry.aboveLabel);
    }
    Entry first = chain.entries.get(0);
    Edge last = chain.last().edge;
    out.putDouble(last.x2()).putDouble(last.y2()).putChar('\0');
    if (layout == ChainLayout.LEAF) {
      out.putInt(head, first.number);
    } else {
      out.putDouble(head, first.edge.from()).putDouble(head + Double.BYTES, last.to());
    }
  }

  private static double scale(double min, double max) {
    double scale = ChainLayout.TOP_LEVEL / (max - min);
    return Double.isFinite(scale) ? scale : 0;
  }

  /** The index of the nearest chain on the line above or below an entry, within this block. */
  private int chainNear(Entry entry, boolean above) {
    for (Entry near = entry;
        near != null && near.block == this;
        near = above ? near.upper() : near.lower()) {
      if (near.chain != null) {
        return near.chain.index;
      }
    }
    return above ? chains.size() : -1;
  }

  private Chain startChain(int index) {
    Chain chain = new Chain();
    chains.add(index, chain);
    for (int i = index; i < chains.size(); i++) {
      chains.get(i).index = i;
    }
    vertices++;
    return chain;
  }

  private void extend(Chain chain, Entry entry) {
    Edge edge = entry.edge;
    boolean first = chain.entries.isEmpty();
    entry.belowLabel = label(edge.below(), first ? 0 : chain.last().belowLabel);
    entry.aboveLabel = label(edge.above(), first ? 0 : chain.last().aboveLabel);
    entry.chain = chain;
    entry.predecessor = null;
    chain.entries.add(entry);
    chain.maxY = Math.max(chain.maxY, Math.max(edge.y1(), edge.y2()));
    vertices++;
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
    if (labelCount == labels.length) {
      labels = Arrays.copyOf(labels, 2 * labelCount);
    }
    labels[labelCount] = value;
    return labelCount++;
  }

  /** Entries that follow one another from left to right. */
  static final class Chain {
    private final List<Entry> entries = new ArrayList<>();
    private int index;
    private double maxY = Double.NEGATIVE_INFINITY;

    private Entry last() {
      return entries.get(entries.size() - 1);
    }
  }
}
