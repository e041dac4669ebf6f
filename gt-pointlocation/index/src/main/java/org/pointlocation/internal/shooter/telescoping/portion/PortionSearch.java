package org.pointlocation.internal.shooter.telescoping.portion;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.shooter.telescoping.order.Probe;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/**
 * The weighted search of one portion, reading blocks in place: one path from the root to a leaf
 * gives the successor of a probe in a slab, and the link to the next portion. It belongs to one
 * thread, and what it tells of a search holds until a block is written.
 */
public final class PortionSearch {
  private final BlockReader blocks;
  private final BlockView view = new BlockView();

  /** The segments with a deletion pending on the path so far. Most paths have none. */
  private @Nullable List<Segment> dead;

  private Segment lowest = Segments.SKY;
  private int slab;
  private int position;

  public PortionSearch(BlockReader blocks) {
    this.blocks = blocks;
  }

  /** Shows the block from which the next search starts. */
  public BlockView enter(int block) {
    blocks.view(block, view);
    return view;
  }

  /** The child slab in which a ray runs, at the root of the portion just entered. */
  public int slabAt(double x, Side side) {
    // A ray just left of x runs in the slab that holds the double before x.
    double inside = side == Side.RIGHT ? x : Math.nextDown(x);
    int passed = 0;
    for (int at = Layout.body(Layout.slabs(view)); at > Layout.BOUNDARIES; at -= Double.BYTES) {
      passed += view.getDouble(at - Double.BYTES) <= inside ? 1 : 0;
    }
    return passed;
  }

  /**
   * Searches the portion just entered, whose ceiling the probe must reach.
   *
   * @return the first along the ray of {@code best} and the probe's successor in the slab
   */
  public Segment successor(int slab, Probe probe, Segment best) {
    this.slab = slab;
    lowest = best;
    dead = null;
    int slabs = Layout.slabs(view);
    while (!Layout.isLeaf(view)) {
      int count = Layout.count(view);
      scanBuffer(Layout.buffer(slabs, count), probe);
      int child = firstReached(Layout.router(slabs, count, slab, 0), probe, false);
      blocks.view(view.getInt(Layout.child(slabs, count, child)), view);
    }
    position = firstReached(segmentAt(0), probe, true);
    offer(segmentAt(position));
    return lowest;
  }

  /** The block of {@link #link}, without allocating. */
  public int next() {
    return view.getInt(linkOffset());
  }

  /** Where the last search goes on in its child slab. */
  public Link link() {
    return NodeCodec.link(view, linkOffset());
  }

  /** What a stored segment does for searches, beyond being found. */
  public record Role(boolean routes, int bridgedSlab) {
    static final int NO_SLAB = -1;

    public boolean isBridge() {
      return bridgedSlab != NO_SLAB;
    }
  }

  /** Finds out whether any unit of a segment in a portion is a router or a down-bridge. */
  public Role roleOf(int portion, Segment segment, int units) {
    Probe probe = Probe.from(segment);
    boolean routes = false;
    int bridged = Role.NO_SLAB;
    for (int rest = units; rest != 0; rest &= rest - 1) {
      enter(portion);
      successor(Integer.numberOfTrailingZeros(rest), probe, Segments.SKY);
      if (Segments.isAt(view, segmentAt(position), segment)) {
        routes |= nextSpanning(position + 1, Layout.count(view)) == Layout.count(view);
        int bridge = nextBridge();
        bridged = bridge >= 0 && view.getUnsignedShort(bridge) == position ? slab : bridged;
      }
    }
    return new Role(routes, bridged);
  }

  private void scanBuffer(int start, Probe probe) {
    int end = start + Layout.extras(view) * Layout.UPDATE_BYTES;
    for (int at = start; at < end; at += Layout.UPDATE_BYTES) {
      if ((view.getUnsignedShort(at) & (1 << slab)) == 0) {
        continue;
      }
      int segment = at + Layout.UPDATE_SEGMENT;
      if (view.getUnsignedByte(at + Layout.UPDATE_DELETES) != 0) {
        if (dead == null) {
          dead = new ArrayList<>();
        }
        dead.add(Segments.get(view, segment));
      } else if (probe.reaches(view, segment) && !isDead(segment)) {
        offer(segment);
      }
    }
  }

  /**
   * Binary search among the segments of the slab. Dead ones are never compared, since a probe may
   * cross them. The parent's router, which the probe reached, is the last one here.
   */
  private int firstReached(int segments, Probe probe, boolean mayBeDead) {
    int found = -1;
    int from = 0;
    int to = Layout.count(view);
    while (from < to) {
      int middle = (from + to) >>> 1;
      int tried = nextSpanning(middle, to);
      while (mayBeDead && tried < to && isDead(segments + tried * Segments.BYTES)) {
        tried = nextSpanning(tried + 1, to);
      }
      if (tried == to) {
        to = middle;
      } else if (probe.reaches(view, segments + tried * Segments.BYTES)) {
        found = tried;
        to = middle;
      } else {
        from = tried + 1;
      }
    }
    require(found >= 0, "a search enters only nodes that hold a successor");
    return found;
  }

  private int nextSpanning(int from, int to) {
    int units = Layout.body(Layout.slabs(view));
    int index = from;
    while (index < to
        && (view.getUnsignedShort(units + index * Layout.UNITS_BYTES) & (1 << slab)) == 0) {
      index++;
    }
    return index;
  }

  private boolean isDead(int at) {
    if (dead != null) {
      for (int i = 0; i < dead.size(); i++) {
        if (Segments.isAt(view, at, dead.get(i))) {
          return true;
        }
      }
    }
    return false;
  }

  private void offer(int at) {
    double limit = Segments.high(lowest);
    boolean mayBeLower =
        view.getDouble(at + Segments.Y1) <= limit || view.getDouble(at + Segments.Y2) <= limit;
    if (mayBeLower && !Segments.isAt(view, at, Segments.SKY)) {
      Segment hit = Segments.get(view, at);
      if (Segments.compare(hit, lowest) < 0) {
        lowest = hit;
      }
    }
  }

  private int segmentAt(int index) {
    return Layout.bridge(Layout.slabs(view), Layout.count(view), Layout.extras(view))
        + index * Segments.BYTES;
  }

  private int linkOffset() {
    int bridge = nextBridge();
    return bridge >= 0
        ? bridge + Layout.BRIDGE_LINK
        : Layout.exit(Layout.slabs(view), Layout.count(view), slab);
  }

  /** The offset of the slab's first bridge from the hit on, or -1 if the leaf has none. */
  private int nextBridge() {
    int end = segmentAt(0);
    int start = end - Layout.extras(view) * Layout.BRIDGE_BYTES;
    for (int at = start; at < end; at += Layout.BRIDGE_BYTES) {
      if (view.getUnsignedByte(at + Layout.BRIDGE_SLAB) == slab
          && view.getUnsignedShort(at) >= position) {
        return at;
      }
    }
    return -1;
  }
}
