package org.pointlocation.internal.planar.conflict;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.planar.polygon.Windows;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.planar.sweep.EdgeSource;
import org.pointlocation.internal.planar.sweep.Node;
import org.pointlocation.internal.planar.sweep.Sweep;
import org.pointlocation.shooting.Segment;

/**
 * Cuts the interior of a valid part into trapezoids, where it lies in some windows. Each lies
 * between a bottom edge and the top edge above it, for as long as the two are neighbours.
 */
@SuppressWarnings("ReferenceEquality")
public final class InteriorSweep extends Sweep<InteriorSweep.Item> {
  /** Receives trapezoids, roughly from left to right. */
  @FunctionalInterface
  public interface Visitor {
    /** Takes the space between two segments from one x to another, and tells whether to go on. */
    boolean trapezoid(Segment floor, Segment roof, double from, double to);
  }

  private final Windows windows;
  private final Visitor visitor;

  /** The segment of each edge, by the edge's tag. */
  private final List<Segment> segments = new ArrayList<>();

  /** The items that may have a new neighbour above at the current x. */
  private final List<Item> disturbed = new ArrayList<>();

  private boolean wanted = true;

  private InteriorSweep(Windows windows, Visitor visitor) {
    this.windows = windows;
    this.visitor = visitor;
  }

  /**
   * Reports trapezoids that cover the part within the windows, and tells whether all were taken.
   */
  public static boolean run(Part part, int face, Windows windows, Visitor visitor) {
    InteriorSweep sweep = new InteriorSweep(windows, visitor);
    List<Edge> edges = new ArrayList<>();
    windows.forEachPiece(
        part,
        face,
        (segment, from, to) -> {
          edges.add(new Edge().set(segment).trim(from, to).tag(edges.size()));
          sweep.segments.add(segment);
        });
    sweep.sweep(EdgeSource.sorting(edges));
    return sweep.wanted;
  }

  @Override
  protected Item newNode() {
    return new Item();
  }

  @Override
  protected void started(Edge edge) {
    Item item = enter(edge);
    disturb(item);
    disturb(item.lower());
  }

  @Override
  protected void ended(Item item) {
    close(item, item.edge.to());
    disturb(item.lower());
  }

  @Override
  protected void passed(double x) {
    for (Item item : disturbed) {
      if (item.isOnLine() && !segment(item).interiorBelow()) {
        Segment roof = segment(requireNonNull(item.upper()));
        if (roof != item.roof) {
          close(item, x);
          item.roof = roof;
          item.since = x;
        }
      }
    }
    disturbed.clear();
  }

  private void disturb(@Nullable Item item) {
    if (item != null) {
      disturbed.add(item);
    }
  }

  private void close(Item item, double x) {
    Segment floor = segment(item);
    Segment roof = item.roof;
    item.roof = null;
    if (roof == null || !wanted) {
      return;
    }
    Envelope window = requireNonNull(windows.at(x));
    if (Math.min(floor.y1(), floor.y2()) < window.getMaxY()
        && Math.max(roof.y1(), roof.y2()) > window.getMinY()
        && !visitor.trapezoid(floor, roof, item.since, x)) {
      wanted = false;
      stop();
    }
  }

  private Segment segment(Item item) {
    return segments.get((int) item.edge.tag());
  }

  /** An edge on the line. A bottom edge has a trapezoid open under its roof. */
  static final class Item extends Node<Item> {
    private @Nullable Segment roof;
    private double since;
  }
}
