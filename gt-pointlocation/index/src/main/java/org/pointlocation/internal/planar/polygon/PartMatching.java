package org.pointlocation.internal.planar.polygon;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.shooting.Segment;

/**
 * Pairs a feature's new parts with its old ones, so that an edit changes few segments: equal parts
 * first, then those that share the most edges, then whichever are left.
 */
public final class PartMatching {
  public static final int NEW = -1;

  private final List<Part> before;
  private final List<Part> after;
  private final int[] origins;
  private final BitSet unclaimed = new BitSet();

  private PartMatching(List<Part> before, List<Part> after) {
    this.before = before;
    this.after = after;
    this.origins = new int[after.size()];
    Arrays.fill(origins, NEW);
    unclaimed.set(0, before.size());
  }

  /** For each new part, the position of its old version, or {@link #NEW}. */
  public static int[] origins(List<Part> before, List<Part> after) {
    PartMatching matching = new PartMatching(before, after);
    if (!before.isEmpty() && before.size() + after.size() > 2) {
      matching.matchEqualParts();
      matching.matchBySharedEdges();
    }
    for (int part : matching.unmatched()) {
      matching.claim(part, matching.unclaimed.nextSetBit(0));
    }
    return matching.origins;
  }

  private void matchEqualParts() {
    Map<Envelope, List<Integer>> byBox = new HashMap<>();
    for (int old = 0; old < before.size(); old++) {
      byBox.computeIfAbsent(before.get(old).box(), box -> new ArrayList<>()).add(old);
    }
    for (int part = 0; part < after.size(); part++) {
      for (int old : byBox.getOrDefault(after.get(part).box(), List.of())) {
        if (origins[part] == NEW
            && unclaimed.get(old)
            && before.get(old).sameRings(after.get(part))) {
          claim(part, old);
        }
      }
    }
  }

  private void matchBySharedEdges() {
    List<Integer> parts = unmatched();
    if (parts.isEmpty() || parts.size() + unclaimed.cardinality() <= 2) {
      return;
    }
    Map<Segment, Integer> owners = new HashMap<>();
    unclaimed.stream()
        .forEach(old -> PartSegments.forEach(before.get(old), 0, edge -> owners.put(edge, old)));
    parts.sort((a, b) -> Integer.compare(after.get(b).vertexCount(), after.get(a).vertexCount()));
    for (int part : parts) {
      Map<Integer, Integer> votes = new HashMap<>();
      PartSegments.forEach(
          after.get(part),
          0,
          edge -> {
            Integer old = owners.get(edge);
            if (old != null && unclaimed.get(old)) {
              votes.merge(old, 1, Integer::sum);
            }
          });
      votes.entrySet().stream()
          .max(Map.Entry.comparingByValue())
          .ifPresent(best -> claim(part, best.getKey()));
    }
  }

  private List<Integer> unmatched() {
    List<Integer> parts = new ArrayList<>();
    for (int part = 0; part < origins.length; part++) {
      if (origins[part] == NEW) {
        parts.add(part);
      }
    }
    return parts;
  }

  private void claim(int part, int old) {
    if (old != NEW) {
      origins[part] = old;
      unclaimed.clear(old);
    }
  }
}
