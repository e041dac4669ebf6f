package org.pointlocation.internal.planar.sweep;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sweep from left to right that handles all events at one x together: first the edges that end
 * there, then those that start, then {@link #passed}. An edge that merely goes on from another may
 * be {@link #continued} beforehand. The sweep allocates nodes only while the line grows longer than
 * it has been.
 */
public abstract class Sweep<N extends Node<N>> {
  private final SweepLine<N> line = new SweepLine<>();
  private final EndQueue<N> ending = new EndQueue<>();
  private final List<N> spare = new ArrayList<>();

  /** The nodes whose edges end at the current x, in ascending order of their last y. */
  private final List<N> leaving = new ArrayList<>();

  private int leavingPassed;
  private boolean stopped;

  protected abstract N newNode();

  /** An edge has ended and left the line. Its node still knows its neighbours. */
  protected void ended(N node) {}

  /** Every edge that ends at x has left, and none has started yet. */
  protected void cleared(double x) {}

  /** An edge starts, and may be put on the line with {@link #enter}. It is only lent. */
  protected abstract void started(Edge edge);

  /**
   * An edge is about to replace a node's own, which ends where it starts. It has the same labels
   * and touches neither neighbour. No other call is made for either edge, unless this one declines.
   */
  protected boolean continued(N node, Edge next) {
    return false;
  }

  /** The line now shows the edges just right of x. */
  protected void passed(double x) {}

  protected final void sweep(EdgeSource edges) {
    Edge next = edges.next();
    while (!stopped && (next != null || Double.isFinite(ending.firstEnd()))) {
      next = next != null && continueWith(next) ? edges.next() : advance(next, edges);
    }
  }

  /**
   * Lets an edge take over the node of the one that ends first, if it goes on from there with the
   * same labels and between the same neighbours. Most edges of a detailed boundary do.
   */
  private boolean continueWith(Edge next) {
    if (ending.firstEnd() != next.from()) {
      return false;
    }
    N node = ending.first();
    if (!node.onLine
        || !node.edge.leadsTo(next)
        || node.edge.below() != next.below()
        || node.edge.above() != next.above()
        || (node.lower != null && !node.lower.edge.staysBelow(next))
        || (node.upper != null && !next.staysBelow(node.upper.edge))
        || !continued(node, next)) {
      return false;
    }
    node.edge.copy(next);
    ending.postponeFirst();
    return true;
  }

  /** Handles the events at the next x, and returns the first edge that starts further right. */
  private @Nullable Edge advance(@Nullable Edge first, EdgeSource edges) {
    double x = first != null && first.from() < ending.firstEnd() ? first.from() : ending.firstEnd();
    while (ending.firstEnd() == x) {
      N node = ending.removeFirst();
      leaving.add(node);
      if (node.onLine) {
        line.remove(node);
        ended(node);
      }
    }
    if (leaving.size() > 1) {
      leaving.sort((a, b) -> Double.compare(a.edge.y2(), b.edge.y2()));
    }
    leavingPassed = 0;
    cleared(x);
    Edge next = first;
    for (; next != null && next.from() == x; next = edges.next()) {
      started(next);
    }
    passed(x);
    while (!leaving.isEmpty()) {
      spare.add(leaving.remove(leaving.size() - 1));
    }
    return next;
  }

  /** Puts a copy of an edge on the line until it ends. */
  protected final N enter(Edge edge) {
    N node = spare.isEmpty() ? newNode() : spare.remove(spare.size() - 1);
    node.edge.copy(edge);
    line.insert(node, neighbourOfGapAt(edge.y1()));
    ending.add(node);
    return node;
  }

  /** The nodes whose edges end at the current x, in ascending order of their last y. */
  protected final List<N> leaving() {
    return leaving;
  }

  /** Takes a node off the line before its edge ends. */
  protected final void withdraw(N node) {
    line.remove(node);
  }

  /** Ends the sweep after the current x. */
  protected final void stop() {
    stopped = true;
  }

  /** A boundary mostly goes on where an edge has just ended, so that is where to look first. */
  private @Nullable N neighbourOfGapAt(double y) {
    for (; leavingPassed < leaving.size(); leavingPassed++) {
      N left = leaving.get(leavingPassed);
      if (left.edge.y2() >= y) {
        N near = left.lower != null && left.lower.onLine ? left.lower : left.upper;
        return left.edge.y2() == y && near != null && near.onLine ? near : null;
      }
    }
    return null;
  }
}
