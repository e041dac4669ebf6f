package org.pointlocation.internal.planar.conflict;

import static java.util.Objects.requireNonNull;
import static org.pointlocation.internal.planar.sweep.Edge.NO_LABEL;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.planar.sweep.EdgeSource;
import org.pointlocation.internal.planar.sweep.SegmentSorter;

/**
 * Picks faces that do not overlap from the segments of valid parts, in one sweep. Of two faces that
 * conflict, it evicts the one whose segments carry the smaller weight. The other loses that much of
 * its own, so one outline drawn over a whole cadastre evicts a few parcels and then goes itself.
 */
public final class EvictingSweep extends ConflictSweep {
  /** Receives each evicted face. */
  @FunctionalInterface
  public interface Evictions {
    /** Takes a face, the weight of its segments, and another face that it overlaps. */
    void evicted(int face, int weight, int blocker, Conflict conflict);
  }

  private final BitSet evicted = new BitSet();
  private final IntIntHashMap edgesOnLine = new IntIntHashMap();
  private final IntIntHashMap weightLost = new IntIntHashMap();
  private final Evictions evictions;
  private final Edge relabelled = new Edge();

  private EvictingSweep(Evictions evictions) {
    this.evictions = evictions;
  }

  /**
   * Takes edges that are {@linkplain SegmentSorter#weight weighted}, and returns the evicted faces.
   */
  public static BitSet evictOverlaps(EdgeSource edges, Evictions evictions) {
    EvictingSweep sweep = new EvictingSweep(evictions);
    sweep.sweep(edges);
    return sweep.evicted;
  }

  @Override
  protected void started(Edge edge) {
    int below = isEvicted(edge.below()) ? NO_LABEL : edge.below();
    int above = isEvicted(edge.above()) ? NO_LABEL : edge.above();
    if (below != NO_LABEL || above != NO_LABEL) {
      Edge kept =
          below == edge.below() && above == edge.above()
              ? edge
              : relabelled.copy(edge).label(below, above);
      count(kept, 1);
      super.started(kept);
    }
  }

  @Override
  protected void ended(Item item) {
    count(item.edge, -1);
    super.ended(item);
  }

  @Override
  boolean mayCoincide() {
    return true;
  }

  @Override
  boolean resolve(@Nullable Item lowerItem, @Nullable Item upperItem, Conflict conflict) {
    // A valid part closes its own interior, so the outermost edges never carry a label outwards.
    Item near = requireNonNull(lowerItem);
    Edge lower = near.edge;
    Edge upper = requireNonNull(upperItem).edge;
    int first = lower.above() != NO_LABEL ? lower.above() : lower.below();
    int second = upper.below() != NO_LABEL ? upper.below() : upper.above();
    if (lower.below() != NO_LABEL && upper.below() != NO_LABEL && lower.coincides(upper)) {
      first = lower.below();
    }
    int firstWeight = SegmentSorter.weight(lower, first);
    int secondWeight = SegmentSorter.weight(upper, second);
    boolean firstGoes = firstWeight - weightLost.get(first) < secondWeight - weightLost.get(second);
    int face = firstGoes ? first : second;
    int blocker = firstGoes ? second : first;
    int weight = firstGoes ? firstWeight : secondWeight;
    weightLost.addToValue(blocker, weight - weightLost.removeKeyIfAbsent(face, 0));
    evict(face, near);
    evictions.evicted(face, weight, blocker, conflict);
    return true;
  }

  /** Finds the face's edges by walking outwards, and puts each back with only its other face. */
  private void evict(int face, Item near) {
    evicted.set(face);
    List<Item> items = new ArrayList<>();
    int wanted = edgesOnLine.get(face);
    Item down = near;
    Item up = near.upper();
    while (items.size() < wanted && (down != null || up != null)) {
      down = down == null ? null : collect(down, face, items).lower();
      up = up == null ? null : collect(up, face, items).upper();
    }
    for (Item item : items) {
      count(item.edge, -1);
      expel(item);
    }
    for (Item item : items) {
      started(item.edge);
    }
  }

  private static Item collect(Item item, int face, List<Item> items) {
    if (item.edge.below() == face || item.edge.above() == face) {
      items.add(item);
    }
    return item;
  }

  private boolean isEvicted(int face) {
    return face != NO_LABEL && evicted.get(face);
  }

  private void count(Edge edge, int change) {
    count(edge.below(), change);
    count(edge.above(), change);
  }

  private void count(int face, int change) {
    if (face != NO_LABEL && edgesOnLine.addToValue(face, change) == 0) {
      edgesOnLine.remove(face);
    }
  }
}
