package org.pointlocation.internal.shooter.run;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.planar.sweep.EdgeSorter;
import org.pointlocation.internal.planar.sweep.EdgeSource;
import org.pointlocation.internal.planar.sweep.Sweep;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * Writes one level of a partially persistent B-tree in one sweep.
 *
 * <p>The sweep line is divided among open blocks. A block collects edges until it is full, or it
 * and a neighbour have too few on the line. Then it is written, and those still on the line are
 * copied to fresh blocks. A split or merge leaves blocks far from both {@linkplain FillLimits
 * limits}, so copies are a constant share of all entries. The pieces of each block's top edge are
 * the input of the level above.
 */
@SuppressWarnings("ReferenceEquality")
final class LevelWriter extends Sweep<Entry> {
  private final BlockWriter blocks;
  private final ChainLayout layout;
  private final EdgeSorter routers;
  private final SlabIndex.Builder slabs = new SlabIndex.Builder();
  private final FillLimits limits;
  private final List<OpenBlock> changed = new ArrayList<>();
  private final List<OpenBlock> justClosed = new ArrayList<>();
  private final List<OpenBlock> spareBlocks = new ArrayList<>();
  private final ByteBuffer content;
  private final Edge piece = new Edge();
  private int leavingPassed;
  private @Nullable OpenBlock emptied;
  private int openBlocks;
  private boolean single = true;
  private int nextNumber;

  private LevelWriter(BlockWriter blocks, int level, EdgeSorter routers) {
    this.blocks = blocks;
    this.layout = ChainLayout.ofLevel(level);
    this.routers = routers;
    this.content = blocks.newBuffer();
    this.limits = FillLimits.of(layout.loneEdges(blocks.blockSize()));
  }

  /**
   * Writes the level, and adds the edges that lead to its blocks to {@code routers}.
   *
   * @return the level's blocks by x if it never has two at one x and so is the last, else null
   */
  static SlabIndex.@Nullable Builder write(
      BlockWriter blocks, int level, EdgeSource edges, EdgeSorter routers) {
    LevelWriter writer = new LevelWriter(blocks, level, routers);
    writer.sweep(edges);
    if (writer.emptied != null) {
      writer.close(writer.emptied, writer.emptied.routerFrom);
    }
    return writer.single ? writer.slabs : null;
  }

  @Override
  protected Entry newNode() {
    return new Entry();
  }

  @Override
  protected void ended(Entry entry) {
    OpenBlock block = entry.block;
    if (--block.live == 0) {
      block.top = null;
      emptied = block;
      // The block below gets a new neighbour, with which it may have to merge.
      OpenBlock lower = blockOf(entry.lower());
      if (lower != null) {
        markChanged(lower);
      }
    } else if (block.top == entry) {
      block.top = entry.lower();
    }
    markChanged(block);
  }

  @Override
  protected void started(Edge edge) {
    Entry entry = enter(edge);
    OpenBlock upper = blockOf(entry.upper());
    OpenBlock lower = blockOf(entry.lower());
    Entry predecessor = takePredecessor(edge, lower, upper);
    OpenBlock block;
    if (predecessor != null) {
      block = predecessor.block;
    } else if (upper != null) {
      block = upper;
    } else if (lower != null) {
      block = lower;
    } else {
      block = emptied != null ? emptied : open(edge.from());
    }
    entry.arrive(block, predecessor == null ? Entry.NO_CHAIN : predecessor.chain);
    block.live++;
    block.arrivals.add(entry);
    if (block != upper) {
      block.top = entry;
    }
    markChanged(block);
  }

  @Override
  protected boolean continued(Entry entry, Edge next) {
    OpenBlock block = entry.block;
    if (!block.extend(entry, next)) {
      return false;
    }
    if (block.router == entry) {
      route(block, null, next.from());
      route(block, entry, next.from());
    }
    return true;
  }

  /** An entry that ended where this edge starts, in a block that may take an edge at this place. */
  private @Nullable Entry takePredecessor(
      Edge edge, @Nullable OpenBlock lower, @Nullable OpenBlock upper) {
    List<Entry> ended = leaving();
    while (leavingPassed < ended.size() && ended.get(leavingPassed).edge.y2() < edge.y1()) {
      leavingPassed++;
    }
    if (leavingPassed == ended.size() || !ended.get(leavingPassed).edge.leadsTo(edge)) {
      return null;
    }
    Entry candidate = ended.get(leavingPassed++);
    OpenBlock block = candidate.block;
    boolean betweenBlocks = lower != upper || lower == null;
    return block == lower || block == upper || (block.live == 0 && betweenBlocks)
        ? candidate
        : null;
  }

  @Override
  protected void passed(double x) {
    emptied = null;
    for (int i = 0; i < changed.size(); i++) {
      OpenBlock block = changed.get(i);
      block.changed = false;
      if (!block.closed) {
        settle(block, x);
      }
    }
    single &= openBlocks <= 1;
    changed.clear();
    while (!justClosed.isEmpty()) {
      spareBlocks.add(justClosed.remove(justClosed.size() - 1));
    }
    leavingPassed = 0;
  }

  private void settle(OpenBlock block, double x) {
    Entry top = block.top;
    if (top == null) {
      // The only block stays open over a gap in x, or each island would take a block of its own.
      if (openBlocks == 1) {
        route(block, null, x);
        emptied = block;
      } else {
        close(block, x);
      }
    } else if (!block.hasRoom() || isInSparsePair(block, top)) {
      regroup(block, top, x);
    } else {
      block.admitArrivals();
      route(block, top, x);
    }
  }

  private boolean isInSparsePair(OpenBlock block, Entry top) {
    int room = FillLimits.roomToMerge(block.live, limits.fewestInPair());
    return room > 1
        && (hasFewer(top.upper(), room) || hasFewer(bottom(top, block.live).lower(), room));
  }

  /** Whether there is an entry, and its block has fewer than so many on the line. */
  private static boolean hasFewer(@Nullable Entry entry, int count) {
    return entry != null && entry.block.live < count;
  }

  /**
   * Closes a block, with any neighbours that have few entries left, and copies those to fresh ones.
   */
  private void regroup(OpenBlock block, Entry top, double x) {
    Entry highest = top;
    Entry lowest = bottom(top, block.live);
    int count = block.live;
    int goal = block.hasRoom() ? limits.mostCopies() : limits.fewestInPair();
    close(block, x);
    while (true) {
      int room = FillLimits.roomToMerge(count, goal);
      boolean upwards = hasFewer(highest.upper(), room);
      Entry near = upwards ? highest.upper() : lowest.lower();
      if (near == null || !hasFewer(near, room)) {
        break;
      }
      OpenBlock neighbour = near.block;
      if (upwards) {
        highest = requireNonNull(neighbour.top);
      } else {
        lowest = bottom(near, neighbour.live);
      }
      count += neighbour.live;
      close(neighbour, x);
    }
    copyToFreshBlocks(lowest, count, x);
  }

  private void copyToFreshBlocks(Entry lowest, int entries, double x) {
    int count = entries;
    Entry next = lowest;
    for (int groups = limits.pieces(entries); groups > 0; groups--) {
      OpenBlock fresh = open(x);
      for (int size = count / groups; next != null && fresh.live < size; next = next.upper()) {
        fresh.addOnTop(next);
      }
      count -= fresh.live;
      route(fresh, fresh.top, x);
    }
  }

  private static Entry bottom(Entry top, int count) {
    Entry entry = top;
    for (int i = 1; i < count; i++) {
      entry = requireNonNull(entry.lower());
    }
    return entry;
  }

  /** Makes an entry the block's router from x on, and hands on the piece of the previous one. */
  private void route(OpenBlock block, @Nullable Entry top, double x) {
    Entry old = block.router;
    if (old == top) {
      return;
    }
    if (old != null && block.routerFrom < x) {
      routers.add(
          piece.copy(old.edge).trim(block.routerFrom, x).label(block.number, Edge.NO_LABEL).tag(0));
    }
    block.router = top;
    block.routerFrom = x;
  }

  private OpenBlock open(double x) {
    OpenBlock block =
        spareBlocks.isEmpty()
            ? new OpenBlock(layout, blocks.blockSize())
            : spareBlocks.remove(spareBlocks.size() - 1);
    block.open(blocks.allocate(), x);
    openBlocks++;
    if (single) {
      slabs.add(x, block.number);
    }
    return block;
  }

  private void close(OpenBlock block, double x) {
    route(block, null, x);

    openBlocks--;
    if (block.opensAt(x)) {
      blocks.free(block.number);
      slabs.forget(block.number);
    } else {
      int numbers = block.encode(Blocks.zeroed(content), x, nextNumber);
      blocks.write(block.number, content);
      nextNumber = Math.addExact(nextNumber, numbers);
    }
    block.close();
    justClosed.add(block);
  }

  private void markChanged(OpenBlock block) {
    if (!block.changed) {
      block.changed = true;
      changed.add(block);
    }
  }

  private static @Nullable OpenBlock blockOf(@Nullable Entry entry) {
    return entry == null ? null : entry.block;
  }
}
