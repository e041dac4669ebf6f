package org.pointlocation.internal.planar.conflict;

import static org.pointlocation.internal.planar.sweep.Edge.NO_LABEL;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.planar.sweep.Node;
import org.pointlocation.internal.planar.sweep.Sweep;

/**
 * Tests whether labelled edges bound disjoint regions. They do exactly if no two neighbours on the
 * sweep line cross, and if after all events at each x, neighbours agree on the label between them,
 * with no label beyond the outermost edges. It takes O(n log n) time.
 */
abstract class ConflictSweep extends Sweep<ConflictSweep.Item> {
  /** Items whose gap above, or below if nothing is there, has changed at the current x. */
  private final List<Item> suspects = new ArrayList<>();

  /**
   * Deals with a conflict between neighbours, one of which may be missing. It must either stop the
   * sweep or change the line.
   *
   * @return whether to look for more
   */
  abstract boolean resolve(@Nullable Item lower, @Nullable Item upper, Conflict conflict);

  /** Whether two neighbours may run along each other. */
  abstract boolean mayCoincide();

  @Override
  protected final Item newNode() {
    return new Item();
  }

  @Override
  protected void started(Edge edge) {
    Item item = enter(edge);
    suspects.add(item);
    suspect(item.lower());
  }

  @Override
  protected void ended(Item item) {
    suspectGapOf(item);
  }

  @Override
  protected final boolean continued(Item item, Edge next) {
    return true;
  }

  /** Edges that cross exactly at x must go before others are placed among them. */
  @Override
  protected final void cleared(double x) {
    inspect(x, false);
  }

  @Override
  protected final void passed(double x) {
    inspect(x, true);
    suspects.clear();
  }

  /** Takes an item off the line early. */
  final void expel(Item item) {
    suspectGapOf(item);
    withdraw(item);
  }

  private void suspectGapOf(Item item) {
    suspect(item.lower() != null ? item.lower() : item.upper());
  }

  private void suspect(@Nullable Item item) {
    if (item != null) {
      suspects.add(item);
    }
  }

  private void inspect(double x, boolean labels) {
    for (int i = 0; i < suspects.size(); i++) {
      Item item = suspects.get(i);
      if (!item.isOnLine()) {
        continue;
      }
      Item upper = item.upper();
      boolean outermost = labels && item.lower() == null && item.edge.below() != NO_LABEL;
      if (outermost || conflicts(item.edge, upper, labels)) {
        Conflict conflict =
            Conflict.between(x, item.edge, outermost || upper == null ? item.edge : upper.edge);
        if (!(outermost ? resolve(null, item, conflict) : resolve(item, upper, conflict))) {
          suspects.clear();
          stop();
          return;
        }
        suspects.add(item);
      }
    }
  }

  private boolean conflicts(Edge lower, @Nullable Item upper, boolean labels) {
    if (upper == null) {
      return labels && lower.above() != NO_LABEL;
    }
    return lower.crosses(upper.edge)
        || (labels
            && (lower.above() != upper.edge.below()
                || (!mayCoincide() && lower.coincides(upper.edge))));
  }

  /** An edge on the line. */
  static final class Item extends Node<Item> {}
}
