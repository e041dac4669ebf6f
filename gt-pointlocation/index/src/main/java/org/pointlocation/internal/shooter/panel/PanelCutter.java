package org.pointlocation.internal.shooter.panel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.planar.sweep.EdgeSource;

/**
 * Cuts sorted edges into panels, in one pass. A panel ends at the first x after its target size
 * that few segments cross, and those are given to the next panel again. The heap holds about twice
 * the edges that one vertical line meets.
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

  /** A panel's borders, its composite's root, and the segments that cross it on the right. */
  record Cut(double from, double to, int composite, long crossing) {}

  /**
   * Cuts an x range into panels.
   *
   * @param writer reads one panel's edges to their end, and returns the root of their composite
   */
  List<Cut> cut(double from, double to, ToIntFunction<EdgeSource> writer) {
    List<Cut> cuts = new ArrayList<>();
    x = from;
    next = source.next();
    do {
      double start = x;
      int root = writer.applyAsInt(new OnePanel(start));
      cuts.add(new Cut(start, next == null ? to : x, root, next == null ? lastCrossing : size));
    } while (next != null);
    return cuts;
  }

  /** The number of segments that have been read. */
  long segments() {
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
