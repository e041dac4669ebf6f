package org.pointlocation.internal.shooter.panel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.planar.sweep.EdgeSource;
import org.pointlocation.internal.shooter.composite.CompositeShooter;
import org.pointlocation.internal.storage.block.BlockWriter;

/**
 * Writes sorted edges as panels of one run each, in one pass. A panel ends at the first x after its
 * target size that few segments cross, and those are given to the next panel again. The heap holds
 * about twice the edges that one vertical line meets.
 */
final class PanelCutter {
  /** For a source whose number of segments is not known. Its last panel may come out small. */
  static final long UNCOUNTED = Long.MAX_VALUE / 2;

  /** A border is considered at most this often while a panel grows to its target size. */
  private static final int TRIES_PER_PANEL = 64;

  private final PanelSizes sizes;
  private final EdgeSource source;
  private final long total;
  private final long lastCrossing;

  /** The first {@code held} are edges that may reach past the next border, in the order read. */
  private final List<Edge> recent = new ArrayList<>();

  private int held;
  private int replayed;
  private long nextTry;
  private @Nullable Edge next;
  private long read;

  /** The x at which the panel begins, or the last edge read if that is further right. */
  private double x;

  private long size;
  private long leftCrossing;

  /**
   * @param total the segments of the source, or {@link #UNCOUNTED}
   * @param lastCrossing those of them that cross the right border of the last panel
   */
  PanelCutter(PanelSizes sizes, EdgeSource source, long total, long lastCrossing) {
    this.sizes = sizes;
    this.source = source;
    this.total = total;
    this.lastCrossing = lastCrossing;
  }

  /** Fills an x range that has no panels, and returns the number of segments read. */
  long write(BlockWriter blocks, Panels panels, double from, double to) {
    x = from;
    next = source.next();
    do {
      double start = x;
      int root = CompositeShooter.create(blocks);
      new CompositeShooter(blocks, root).load(new OnePanel(start));
      panels.put(start, next == null ? to : x, root, next == null ? lastCrossing : size);
    } while (next != null);
    return read;
  }

  /** Whether the panel ends where the next edge starts. If so, the next panel is begun. */
  private boolean cutBefore(double border) {
    long crossing = keepCrossing(border);
    nextTry = 2L * held + sizes.target() / TRIES_PER_PANEL;
    if (size < sizes.target()
        || !sizes.mayBorder(size, Math.max(crossing, leftCrossing))
        || !sizes.mayBorder(total - read + crossing, Math.max(crossing, lastCrossing))) {
      return false;
    }
    x = border;
    size = crossing;
    leftCrossing = crossing;
    replayed = 0;
    return true;
  }

  /** Forgets the edges that end at or before a border, and counts the segments of the others. */
  private long keepCrossing(double border) {
    int kept = 0;
    long crossing = 0;
    for (int i = 0; i < held; i++) {
      if (recent.get(i).x2() > border) {
        crossing += recent.get(i).segments();
        Collections.swap(recent, kept++, i);
      }
    }
    held = kept;
    replayed = kept;
    return crossing;
  }

  /** The edges of one panel: those that the panel before has left, then new ones up to a cut. */
  private final class OnePanel implements EdgeSource {
    private final double start;
    private boolean ended;

    OnePanel(double start) {
      this.start = start;
    }

    @Override
    public @Nullable Edge next() {
      if (!ended && replayed < held) {
        return recent.get(replayed++);
      }
      Edge edge = next;
      ended = ended || edge == null || (held >= nextTry && edge.x1() > x && cutBefore(edge.x1()));
      if (ended || edge == null) {
        return null;
      }
      if (held == recent.size()) {
        recent.add(new Edge());
      }
      Edge kept = recent.get(held++).copy(edge);
      replayed = held;
      x = Math.max(x, kept.x1());
      size += kept.segments();
      read += kept.segments();
      leftCrossing += kept.x1() < start ? kept.segments() : 0;
      next = source.next();
      return kept;
    }
  }
}
