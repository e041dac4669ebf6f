package org.pointlocation.internal.layer.box;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The two choices of a {@link BoxUpdate}: which child takes a new entry, and where a full node is
 * split. As in the R*-tree, both first avoid overlap between siblings, which every search pays for,
 * and then prefer short perimeters.
 */
final class Placement {
  /** Weighing a child's overlap takes a pass over its siblings, so only the nearest are weighed. */
  private static final int CANDIDATES = 8;

  /** Each side of a split gets at least this part of the entries, and so at most twice as much. */
  private static final int LEAST_SHARE_DIVISOR = 3;

  private static final List<Comparator<Entry>> AXES =
      List.of(
          Comparator.comparingDouble(Entry::centreX), Comparator.comparingDouble(Entry::centreY));

  private Placement() {}

  /** The index of the child that should take in a box. */
  static int choose(List<Entry> children, Entry box) {
    List<Entry> nearest = new ArrayList<>(children);
    if (nearest.stream().anyMatch(child -> child.covers(box))) {
      nearest.removeIf(child -> !child.covers(box));
      nearest.sort(Comparator.comparingDouble(Entry::margin));
      return children.indexOf(nearest.get(0));
    }
    nearest.sort(Comparator.comparingDouble(child -> child.union(box).margin() - child.margin()));
    Entry best = nearest.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Entry candidate : nearest.subList(0, Math.min(CANDIDATES, nearest.size()))) {
      Entry grown = candidate.union(box);
      double added = 0;
      for (Entry sibling : children) {
        added += grown.overlap(sibling) - candidate.overlap(sibling);
      }
      if (added < least) {
        least = added;
        best = candidate;
      }
    }
    return children.indexOf(best);
  }

  /** Divides entries in two, by the best cut across either axis. */
  static List<List<Entry>> split(List<Entry> entries) {
    int count = entries.size();
    int fewest = (count + LEAST_SHARE_DIVISOR - 1) / LEAST_SHARE_DIVISOR;
    List<List<Entry>> best = List.of();
    double leastOverlap = Double.POSITIVE_INFINITY;
    double leastMargin = Double.POSITIVE_INFINITY;
    for (Comparator<Entry> axis : AXES) {
      List<Entry> sorted = entries.stream().sorted(axis).toList();
      Entry[] fromHereOn = sorted.toArray(Entry[]::new);
      for (int at = count - 2; at >= 0; at--) {
        fromHereOn[at] = fromHereOn[at].union(fromHereOn[at + 1]);
      }
      Entry before = Entry.around(sorted.subList(0, fewest), 0);
      for (int at = fewest; at <= count - fewest; at++) {
        double overlap = before.overlap(fromHereOn[at]);
        double margin = before.margin() + fromHereOn[at].margin();
        if (overlap < leastOverlap || (overlap == leastOverlap && margin < leastMargin)) {
          leastOverlap = overlap;
          leastMargin = margin;
          best = List.of(sorted.subList(0, at), sorted.subList(at, count));
        }
        before = before.union(sorted.get(at));
      }
    }
    return best;
  }
}
