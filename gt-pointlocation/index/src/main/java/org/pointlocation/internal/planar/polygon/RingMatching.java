package org.pointlocation.internal.planar.polygon;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Pairs the rings of a part before and after an edit, and finds the edges that differ. Moving one
 * vertex gives two removed and two added edges, however large the part.
 *
 * <p>Each ring has an id, which it keeps when other rings come and go. The shell's is 0. Equal
 * holes are paired first, and the others in their order.
 */
public final class RingMatching {
  private static final int NEW = -1;
  private static final double[] NO_RING = {};

  private final Part before;
  private final Part after;

  /** For each ring afterwards, its position before, or {@link #NEW}. */
  private final int[] origins;

  private final BitSet unclaimed = new BitSet();
  private final int[] ids;
  private final List<DirectedEdge> oldEdges = new ArrayList<>();
  private final List<DirectedEdge> newEdges = new ArrayList<>();

  /** Compares two versions of a part, either of which may have no rings. */
  public RingMatching(Part before, int[] idsBefore, Part after) {
    this.before = before;
    this.after = after;
    origins = new int[after.ringCount()];
    ids = new int[origins.length];
    pair();
    BitSet used = new BitSet();
    Arrays.stream(idsBefore).forEach(used::set);
    int free = -1;
    for (int ring = 0; ring < ids.length; ring++) {
      if (origins[ring] == NEW) {
        free = used.nextClearBit(free + 1);
      }
      ids[ring] = origins[ring] == NEW ? free : idsBefore[origins[ring]];
      compare(origins[ring], ring, ids[ring]);
    }
    unclaimed.stream().forEach(old -> compare(old, NEW, idsBefore[old]));
  }

  /** The id of each ring afterwards. */
  public int[] ids() {
    return ids;
  }

  public Difference<DirectedEdge> edges() {
    return Difference.between(oldEdges, newEdges);
  }

  private void pair() {
    Arrays.fill(origins, NEW);
    unclaimed.set(0, before.ringCount());
    for (int ring = 0; ring < Math.min(origins.length, before.ringCount()); ring++) {
      if (ring == 0 || Arrays.equals(before.ring(ring), after.ring(ring))) {
        claim(ring, ring);
      }
    }
    Map<DoubleBuffer, Integer> holes = new HashMap<>();
    unclaimed.stream().forEach(old -> holes.put(DoubleBuffer.wrap(before.ring(old)), old));
    for (int ring = 1; ring < origins.length && !holes.isEmpty(); ring++) {
      Integer old = origins[ring] == NEW ? holes.remove(DoubleBuffer.wrap(after.ring(ring))) : null;
      if (old != null) {
        claim(ring, old);
      }
    }
    for (int ring = 1; ring < origins.length && !unclaimed.isEmpty(); ring++) {
      if (origins[ring] == NEW) {
        claim(ring, unclaimed.nextSetBit(0));
      }
    }
  }

  private void claim(int ring, int old) {
    origins[ring] = old;
    unclaimed.clear(old);
  }

  /** Compares two rings from both ends, so that only the stretch between is listed. */
  private void compare(int old, int ring, int id) {
    double[] a = old == NEW ? NO_RING : before.ring(old);
    double[] b = ring == NEW ? NO_RING : after.ring(ring);
    boolean wasLeft = a.length > 0 && before.interiorLeft(old);
    boolean isLeft = b.length > 0 && after.interiorLeft(ring);
    int mismatch = wasLeft == isLeft ? Arrays.mismatch(a, b) : 0;
    if (mismatch >= 0) {
      int head = mismatch / 2;
      int tail = wasLeft == isLeft ? sharedTail(a, b, head) : 0;
      list(a, id, wasLeft, head, tail, oldEdges);
      list(b, id, isLeft, head, tail, newEdges);
    }
  }

  /** How many vertices two rings share at their ends, beyond those that they share at the start. */
  private static int sharedTail(double[] a, double[] b, int head) {
    int most = Math.min(a.length, b.length) - 2 * head;
    int same = 0;
    while (same < most && a[a.length - 1 - same] == b[b.length - 1 - same]) {
      same++;
    }
    return same / 2;
  }

  /** Lists the edges from the last vertex of the shared head to the first of the shared tail. */
  private static void list(
      double[] xy, int id, boolean interiorLeft, int head, int tail, List<DirectedEdge> edges) {
    int end = xy.length - 2 * Math.max(1, tail);
    for (int i = 2 * Math.max(1, head); i <= end; i += 2) {
      edges.add(new DirectedEdge(id, interiorLeft, xy[i - 2], xy[i - 1], xy[i], xy[i + 1]));
    }
  }
}
