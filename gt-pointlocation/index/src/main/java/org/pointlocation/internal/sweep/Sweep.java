package org.pointlocation.internal.sweep;

/**
 * A sweep from left to right that handles all events at one x together: first the edges that end
 * there, then those that start, then {@link #passed}. The heap holds only the edges on the line.
 */
public abstract class Sweep<N extends Node<N>> {
  private final SweepLine<N> line = new SweepLine<>();
  private final EndQueue<N> ending = new EndQueue<>();
  private boolean stopped;

  /** An edge has ended and left the line. Its node still knows its neighbours. */
  protected void ended(N node) {}

  /** Every edge that ends at x has left, and none has started yet. */
  protected void cleared(double x) {}

  /** An edge starts, and may be put on the line with {@link #enter}. */
  protected abstract void started(Edge edge);

  /** The line now shows the edges just right of x. */
  protected void passed(double x) {}

  protected final void sweep(EdgeSource edges) {
    Edge next = edges.next();
    while (!stopped && (next != null || Double.isFinite(ending.firstEnd()))) {
      double x = next != null && next.from() < ending.firstEnd() ? next.from() : ending.firstEnd();
      while (ending.firstEnd() == x) {
        N node = ending.removeFirst();
        if (node.onLine) {
          line.remove(node);
          ended(node);
          node.unlink();
        }
      }
      cleared(x);
      for (; next != null && next.from() == x; next = edges.next()) {
        started(next);
      }
      passed(x);
    }
  }

  /** Puts a new node on the line until its edge ends. */
  protected final void enter(N node) {
    line.insert(node);
    ending.add(node);
  }

  /** Takes a node off the line before its edge ends. */
  protected final void withdraw(N node) {
    line.remove(node);
    node.unlink();
  }

  /** Ends the sweep after the current x. */
  protected final void stop() {
    stopped = true;
  }
}
