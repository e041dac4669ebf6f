package org.pointlocation.internal.shooter.telescoping.portion;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.shooting.Segment;

/**
 * An internal node of a biased tree, with its insertion and deletion buffers in one list.
 *
 * <p>For each child and slab it keeps one <i>router</i>: the highest segment under that child that
 * spans the slab. A router is always live, since its deletion skips the buffers. The paper routes
 * by Max, Min and Nav sets that are large enough to outlast pending deletions, but those of one
 * child hold up to r<sup>4</sup> segments for each of r(r+1)/2 spans: over 8 blocks of 4 KiB even
 * at r = 3. The routers of a whole branch fit one block.
 *
 * <p>A unit segment belongs to the first child whose router for its slab is not below it. So an
 * insertion never changes a router, and whatever waits in a buffer lies on the path of the searches
 * that it concerns.
 */
final class Branch extends Subtree {
  private final List<Subtree> children;
  private final List<Update> buffer;

  /** Takes over the lists. The buffer must be one that can be changed. */
  Branch(List<Subtree> children, List<Update> buffer) {
    this.children = children;
    this.buffer = buffer;
  }

  List<Subtree> children() {
    return children;
  }

  List<Update> buffer() {
    return buffer;
  }

  static float weightOf(List<Subtree> subtrees) {
    double weight = 0;
    for (Subtree subtree : subtrees) {
      weight += subtree.weight();
    }
    return (float) weight;
  }

  @Override
  float weight() {
    return weightOf(children);
  }

  @Override
  @Nullable Segment router(int slab) {
    for (int i = children.size() - 1; i >= 0; i--) {
      Segment router = children.get(i).router(slab);
      if (router != null) {
        return router;
      }
    }
    return null;
  }

  @Override
  boolean isLeaf() {
    return false;
  }

  /** Adds an update to the buffer, where the insertion and deletion of a unit segment cancel. */
  void receive(Update update) {
    int units = update.units();
    for (int i = buffer.size() - 1; i >= 0; i--) {
      Update waiting = buffer.get(i);
      int common = waiting.units() & units;
      if (common != 0 && waiting.segment().equals(update.segment())) {
        units &= ~common;
        if (common == waiting.units()) {
          buffer.remove(i);
        } else {
          buffer.set(i, waiting.withUnits(waiting.units() & ~common));
        }
      }
    }
    if (units != 0) {
      buffer.add(update.withUnits(units));
    }
  }

  /** Divides the buffer among the children, followed by newer updates from above. */
  List<List<Update>> routeWith(List<Update> newer) {
    List<Update> updates = new ArrayList<>(buffer);
    updates.addAll(newer);
    return route(updates);
  }

  /** Divides updates among the children, unit by unit. */
  List<List<Update>> route(List<Update> updates) {
    List<List<Update>> routed = new ArrayList<>(children.size());
    for (int i = 0; i < children.size(); i++) {
      routed.add(new ArrayList<>());
    }
    for (Update update : updates) {
      int unrouted = update.units();
      for (int i = 0; i < children.size() && unrouted != 0; i++) {
        int units = unitsUpTo(children.get(i), update.segment(), unrouted);
        if (units != 0) {
          routed.get(i).add(update.withUnits(units));
          unrouted &= ~units;
        }
      }
      require(unrouted == 0, "segments do not cross, so each has a router above it");
    }
    return routed;
  }

  /** The children whose leaves hold a part of a gap. */
  BitSet childrenIn(Gap gap) {
    BitSet inside = new BitSet();
    for (int i = 0; i < children.size(); i++) {
      Segment router = children.get(i).router(gap.slab());
      if (router != null && gap.startsBelow(router)) {
        inside.set(i);
        if (!gap.endsAbove(router)) {
          break;
        }
      }
    }
    return inside;
  }

  /** Those of a segment's units that are not above a child's routers. */
  private static int unitsUpTo(Subtree child, Segment segment, int units) {
    int found = 0;
    for (int rest = units; rest != 0; rest &= rest - 1) {
      Segment router = child.router(Integer.numberOfTrailingZeros(rest));
      if (router != null && Segments.compare(segment, router) <= 0) {
        found |= Integer.lowestOneBit(rest);
      }
    }
    return found;
  }
}
