package org.pointlocation.internal.shooter.run;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.planar.sweep.Edge;

/**
 * A block of a run that the sweep is still filling. It is responsible for a contiguous stretch of
 * the sweep line, and remembers the edges of that stretch that have ended. Once it is closed and
 * its entries have moved on, it can be opened as another block.
 */
@SuppressWarnings("ReferenceEquality")
final class OpenBlock {
  int number;

  /** The entries of this block that started at the current x, and are in no chain yet. */
  final List<Entry> arrivals = new ArrayList<>();

  /** The highest of the block's entries on the line. */
  @Nullable Entry top;

  /** How many of the block's entries are on the line. */
  int live;

  /** The entry that leads the level above to this block, and the x since which it has. */
  @Nullable Entry router;

  double routerFrom;
  boolean changed;
  boolean closed;

  private final Chains chains;
  private double from;

  OpenBlock(ChainLayout layout, int blockSize) {
    this.chains = new Chains(layout, blockSize);
  }

  void open(int newNumber, double x) {
    number = newNumber;
    from = x;
    live = 0;
    closed = false;
    chains.clear();
  }

  void close() {
    closed = true;
    top = null;
    arrivals.clear();
  }

  boolean opensAt(double x) {
    return from == x;
  }

  /** Whether the arrivals fit. */
  boolean hasRoom() {
    for (int i = 0; i < arrivals.size(); i++) {
      chains.expect(arrivals.get(i).edge);
    }
    return chains.hasRoomFor(arrivals.size());
  }

  /** Takes in arrivals that fit, each at the end of its predecessor's chain if the order allows. */
  void admitArrivals() {
    for (int i = 0; i < arrivals.size(); i++) {
      Entry entry = arrivals.get(i);
      int ceiling = rankNear(entry, true);
      int chain = entry.predecessorChain;
      if (chain == Entry.NO_CHAIN
          || chains.rank(chain) >= ceiling
          || chains.rank(chain) <= rankNear(entry, false)) {
        entry.chain = chains.start(ceiling, entry.edge, Chains.UNNUMBERED);
      } else {
        chains.extend(chain, entry.edge);
        entry.chain = chain;
      }
    }
    arrivals.clear();
  }

  /** Appends an edge to an entry's chain, and tells whether there was room. */
  boolean extend(Entry entry, Edge next) {
    chains.expectEnd(next);
    boolean room = chains.hasRoomFor(1);
    if (room) {
      chains.extend(entry.chain, next);
    }
    return room;
  }

  /** Takes over an entry from a block that has just been closed, above all that this one has. */
  void addOnTop(Entry entry) {
    boolean arriving = entry.chain == Entry.NO_CHAIN;
    int edgeNumber = arriving ? Chains.UNNUMBERED : entry.block.chains.lastNumber(entry.chain);
    entry.block = this;
    chains.expect(entry.edge);
    entry.chain = chains.start(chains.count(), entry.edge, edgeNumber);
    top = entry;
    live++;
  }

  /** As {@link Chains#encode}, for a block that ends at an x. */
  int encode(ByteBuffer out, double to, int firstNumber) {
    return chains.encode(out, from, to, firstNumber);
  }

  /** The rank of the nearest chain on the line above or below an entry, within this block. */
  private int rankNear(Entry entry, boolean above) {
    for (Entry near = entry;
        near != null && near.block == this;
        near = above ? near.upper() : near.lower()) {
      if (near.chain != Entry.NO_CHAIN) {
        return chains.rank(near.chain);
      }
    }
    return above ? chains.count() : -1;
  }
}
