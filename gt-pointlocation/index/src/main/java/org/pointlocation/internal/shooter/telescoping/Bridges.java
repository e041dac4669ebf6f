package org.pointlocation.internal.shooter.telescoping;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.shooter.telescoping.order.Probe;
import org.pointlocation.internal.shooter.telescoping.portion.Gap;
import org.pointlocation.internal.shooter.telescoping.portion.Link;
import org.pointlocation.internal.shooter.telescoping.portion.Piece;
import org.pointlocation.internal.shooter.telescoping.portion.Portion;
import org.pointlocation.internal.shooter.telescoping.portion.PortionSearch;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.shooting.Segment;

/**
 * Section 5's upkeep of bridges and weights, for one update. Chores are queued while the update is
 * applied, and done by {@link #finish}.
 *
 * <p>A {@link Gap} is the segments over one child between two bridges to it. It has no counter,
 * since one insertion would change up to r of them. Instead each unit segment that joins a gap has
 * it counted with probability 3/d, and a gap of more than d segments gets a bridge near its middle,
 * which splits the child's portion. That bridge is chosen at random, so no pattern of deletions
 * keeps hitting bridges. Both choices are seeded. A bridge goes only with its segment, which merges
 * two portions, or in a rebuild. A base leaf has no bridges: it is one block, so they could save
 * nothing.
 *
 * <p>A portion's weight is reported to its parent when it has doubled or halved.
 */
final class Bridges {
  /** How often a gap is counted, on average, while it takes d insertions. */
  private static final int COUNTS_PER_SPACING = 3;

  /** A gap grows from d to this multiple of d uncounted with probability e^-27, or 2e-12. */
  private static final int WIDEST_GAP = 10;

  /** The factor by which a reported weight may be wrong. */
  private static final int WEIGHT_TOLERANCE = 2;

  private final Parameters parameters;
  private final Catalogs catalogs;
  private final SplittableRandom random;
  private final Deque<Runnable> chores = new ArrayDeque<>();

  Bridges(Parameters parameters, Catalogs catalogs, SplittableRandom random) {
    this.parameters = parameters;
    this.catalogs = catalogs;
    this.random = random;
  }

  /** Property (ii): the most segments in a gap, other slabs' bridges aside. */
  static long widestGap(Parameters parameters) {
    return (long) WIDEST_GAP * parameters.bridgeSpacing();
  }

  /** Whether a parent's catalog may keep a weight. A leaf's worth never changes a search's cost. */
  static boolean isCloseEnough(float reported, float actual, Parameters parameters) {
    return Math.max(reported, actual)
        <= WEIGHT_TOLERANCE * Math.min(reported, actual) + parameters.leafSize();
  }

  /** Notes that a segment has joined the gaps of some units of a portion. */
  void joined(Place place, Segment segment, int units) {
    for (int rest = units; rest != 0; rest &= rest - 1) {
      int index = Integer.numberOfTrailingZeros(rest);
      if (!place.node().children().get(index).isLeaf()
          && random.nextInt(parameters.bridgeSpacing()) < COUNTS_PER_SPACING) {
        Probe probe = Probe.from(segment);
        chores.add(
            () -> narrow(catalogs.descend(catalogs.relocate(place, probe), index, probe), segment));
      }
    }
  }

  /** Notes that the weight of the portion in which a segment lies may have changed. */
  void changed(Place place, Segment segment) {
    if (place.parent() != null) {
      chores.add(() -> report(catalogs.relocate(place, Probe.from(segment))));
    }
  }

  /** Ends a segment's service as a down-bridge, merging the child's portions on both sides. */
  void remove(Place place, int index, Segment bridge) {
    Place lower = catalogs.descend(place, index, Probe.from(bridge));
    Place upper = catalogs.relocate(lower, Probe.after(bridge));
    PortionSearch.Role role = catalogs.roleOf(lower, bridge);
    if (role.isBridge()) {
      remove(lower, role.bridgedSlab(), bridge);
    }
    Portion kept = catalogs.portion(upper);
    kept.absorb(catalogs.portion(lower));
    relink(upper, kept);
    Segment ceiling = kept.ceiling();
    chores.add(() -> narrow(upper, ceiling));
  }

  void finish() {
    while (!chores.isEmpty()) {
      chores.remove().run();
    }
  }

  private void report(Place place) {
    Portion portion = catalogs.portion(place);
    if (!isCloseEnough(place.link().weight(), portion.link().weight(), parameters)) {
      relink(place, portion);
    }
  }

  /**
   * Counts the gap above the child's portion in which a segment lies, and halves it if it is wide.
   */
  private void narrow(Place child, Segment segment) {
    Portion portion = catalogs.portion(catalogs.relocate(child, Probe.from(segment)));
    Gap gap = gapOf(child, portion);
    if (piecesIn(child, gap).size() <= parameters.bridgeSpacing()) {
      return;
    }
    change(child, gap, part -> part.settle(gap));
    List<Piece> pieces = piecesIn(child, gap);
    Segment bridge = pieces.size() <= parameters.bridgeSpacing() ? null : choose(child, pieces);
    if (bridge != null) {
      relink(child, portion.splitAt(bridge));
      relink(child, portion);
      joined(child, bridge, child.node().allUnits());
      if (pieces.size() > parameters.bridgeSpacing() * 3L / 2) {
        chores.add(() -> narrow(child, bridge));
        chores.add(() -> narrow(child, gap.ceiling()));
      }
    }
  }

  /** A segment near the middle of a gap that is no down-bridge yet, as property (iii) demands. */
  private @Nullable Segment choose(Place child, List<Piece> pieces) {
    Place parent = Objects.requireNonNull(child.parent());
    int candidates = pieces.size() - 1;
    int start = candidates / 3 + random.nextInt(candidates / 3);
    for (int i = 0; i < candidates; i++) {
      Segment segment = pieces.get((start + i) % candidates).segment();
      if (!catalogs.roleOf(catalogs.relocate(parent, Probe.from(segment)), segment).isBridge()) {
        return segment;
      }
    }
    return null;
  }

  /** Tells the parent's catalog of a portion's extent and weight. */
  private void relink(Place child, Portion portion) {
    Gap gap = gapOf(child, portion);
    Link link = portion.link();
    change(child, gap, part -> part.relink(gap, link));
  }

  private void change(Place child, Gap gap, Consumer<Portion> change) {
    for (Portion part : partsOf(child, gap)) {
      change.accept(part);
      changed(Objects.requireNonNull(child.parent()), part.ceiling());
    }
  }

  private Gap gapOf(Place child, Portion portion) {
    int below = portion.below();
    Segment floor =
        below == BlockReader.NONE ? null : catalogs.portion(child.node(), below).ceiling();
    return new Gap(child.index(), floor, portion.ceiling());
  }

  private List<Piece> piecesIn(Place child, Gap gap) {
    List<Piece> pieces = new ArrayList<>();
    partsOf(child, gap).forEach(part -> pieces.addAll(part.piecesIn(gap)));
    return pieces;
  }

  /** The parent's portions through which a gap runs, from the bottom up. */
  private Deque<Portion> partsOf(Place child, Gap gap) {
    Place parent = Objects.requireNonNull(child.parent());
    Deque<Portion> parts = new ArrayDeque<>();
    int block = catalogs.relocate(parent, Probe.from(gap.ceiling())).link().block();
    while (block != BlockReader.NONE) {
      Portion part = catalogs.portion(parent.node(), block);
      if (!gap.startsBelow(part.ceiling())) {
        break;
      }
      parts.push(part);
      block = part.below();
    }
    return parts;
  }
}
