package org.pointlocation.internal.planar.distance;

import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A best-first search for the edge nearest to a point, through any nest of boxes. It belongs to one
 * thread and one search.
 *
 * <p>Whoever opens a box {@linkplain #add adds} the boxes in it, or {@linkplain #offer offers} its
 * edges. The box with the least lower bound is always opened next, until that bound passes the
 * limit, which shrinks to each nearer edge. So no box is opened that lies farther than the nearest
 * edge.
 */
public final class Frontier {
  /** Distances that differ by less than this share are equal but for rounding. */
  private static final double TIE = 1e-11;

  /** The boxes in one box. They wait in the queue as one entry, since few are ever opened. */
  private static final class Siblings implements Comparable<Siblings> {
    private final double[] bounds;
    private final IntConsumer open;
    private int next;
    private double least;

    Siblings(double[] bounds, IntConsumer open) {
      this.bounds = bounds;
      this.open = open;
    }

    /** Finds the nearest box that has not been opened, and tells whether it is within a limit. */
    boolean advance(double limit) {
      least = Double.POSITIVE_INFINITY;
      for (int index = 0; index < bounds.length; index++) {
        if (bounds[index] < least) {
          least = bounds[index];
          next = index;
        }
      }
      return least <= limit;
    }

    void openNext() {
      bounds[next] = Double.POSITIVE_INFINITY;
      open.accept(next);
    }

    @Override
    public int compareTo(Siblings other) {
      return Double.compare(least, other.least);
    }
  }

  private final Ruler ruler;
  private final PriorityQueue<Siblings> queue = new PriorityQueue<>();
  private double limit;
  private double distance = Double.POSITIVE_INFINITY;
  private int owner = -1;

  /** The window of the present limit, once it has been asked for. */
  private @Nullable Envelope window;

  /** Starts a search for edges up to a distance, which may be infinite. */
  public Frontier(Ruler ruler, double limit) {
    this.ruler = ruler;
    this.limit = Math.min(limit, Double.MAX_VALUE);
  }

  /**
   * Finds the nearest edge up to a limit: first in the ruler's near range, and only then beyond.
   *
   * @param start adds the outermost boxes to a search, and may be called twice
   */
  public static Frontier nearest(Ruler ruler, double limit, Consumer<Frontier> start) {
    Frontier frontier = new Frontier(ruler, Math.min(limit, ruler.nearRange()));
    start.accept(frontier);
    frontier.exhaust();
    if (frontier.owner < 0 && limit > ruler.nearRange()) {
      frontier = new Frontier(ruler, limit);
      start.accept(frontier);
      frontier.exhaust();
    }
    return frontier;
  }

  /** The {@link Ruler#window} of the limit. A search always asks with the same extent. */
  public Envelope window(Envelope extent) {
    if (window == null) {
      window = ruler.window(limit, extent);
    }
    return window;
  }

  /** The bound of a box for {@link #add}. An empty box, with a min above its max, never opens. */
  public double bound(double minX, double maxX, double minY, double maxY) {
    return minX > maxX ? Double.POSITIVE_INFINITY : ruler.toBox(minX, maxX, minY, maxY, limit);
  }

  /** The {@link #bound} of an edge's box. */
  public double edgeBound(double x1, double y1, double x2, double y2) {
    return ruler.toBox(
        x1 < x2 ? x1 : x2, x1 < x2 ? x2 : x1, y1 < y2 ? y1 : y2, y1 < y2 ? y2 : y1, limit);
  }

  /** Takes over the bounds of some boxes, and later calls {@code open} with the index of each. */
  public void add(double[] bounds, IntConsumer open) {
    Siblings siblings = new Siblings(bounds, open);
    if (siblings.advance(limit)) {
      queue.add(siblings);
    }
  }

  /** As {@link #add}, for boxes that cannot wait: opens them at once, nearest first. */
  public void openNow(double[] bounds, IntConsumer open) {
    for (Siblings siblings = new Siblings(bounds, open); siblings.advance(limit); ) {
      siblings.openNext();
    }
  }

  /** Measures an edge. Among equally near ones, that of the least owner wins. */
  public void offer(int edgeOwner, double x1, double y1, double x2, double y2) {
    double measured = ruler.toEdge(x1, y1, x2, y2, limit);
    if (measured <= limit) {
      owner = measured * (1 + TIE) < distance ? edgeOwner : Math.min(owner, edgeOwner);
      distance = Math.min(distance, measured);
      limit = Math.min(limit, distance * (1 + TIE));
      window = null;
    }
  }

  /** Opens boxes until none is left within the limit. */
  public void exhaust() {
    while (openNext()) {}
  }

  /** Opens boxes until any edge has been found, and tells whether one was. */
  public boolean findAny() {
    while (owner < 0 && openNext()) {}
    return owner >= 0;
  }

  /** The owner of the nearest edge, or -1 if none is within the limit. */
  public int owner() {
    return owner;
  }

  /** The distance of the nearest edge, which is infinite if there is none. */
  public double distance() {
    return distance;
  }

  private boolean openNext() {
    Siblings siblings = queue.poll();
    if (siblings == null || siblings.least > limit) {
      return false;
    }
    siblings.openNext();
    if (siblings.advance(limit)) {
      queue.add(siblings);
    }
    return true;
  }
}
