package org.pointlocation.internal.shooter.telescoping;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.pointlocation.internal.shooter.telescoping.base.BaseLeaf;
import org.pointlocation.internal.shooter.telescoping.base.BaseNode;
import org.pointlocation.internal.shooter.telescoping.base.Slab;
import org.pointlocation.internal.shooter.telescoping.order.Probe;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.shooter.telescoping.portion.Link;
import org.pointlocation.internal.shooter.telescoping.portion.Portion;
import org.pointlocation.internal.shooter.telescoping.portion.PortionSearch;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.shooting.Segment;

/** Finds portions and segments in a tree, for one operation in one thread. It changes nothing. */
final class Catalogs {
  private final BlockReader blocks;
  private final Parameters parameters;
  private final PortionSearch search;

  Catalogs(BlockReader blocks, Parameters parameters) {
    this.blocks = blocks;
    this.parameters = parameters;
    this.search = new PortionSearch(blocks);
  }

  Portion portion(BaseNode node, int block) {
    return new Portion(blocks, parameters.limits(), node.boundaries(), block);
  }

  Portion portion(Place place) {
    return portion(place.node(), place.link().block());
  }

  /** The portions of a catalog, from the top down. */
  List<Portion> portions(BaseNode node) {
    List<Portion> portions = new ArrayList<>();
    for (int block = node.topPortion(); block != BlockReader.NONE; ) {
      Portion portion = portion(node, block);
      portions.add(portion);
      block = portion.below();
    }
    return portions;
  }

  /**
   * Section 6: the portions of all nodes in whose slabs a segment ends, parents first. The segment
   * crosses no bridge, so it lies in one portion of each, and a telescoping search along either of
   * its ends passes through them.
   */
  List<Place> placesOf(Segment segment, Slab root) {
    List<Place> places = new ArrayList<>();
    if (!root.isLeaf()) {
      BaseNode node = BaseNode.read(blocks, root);
      places.add(new Place(node, new Link(node.topPortion(), 0), null, 0));
    }
    Probe probe = Probe.from(segment);
    for (int next = 0; next < places.size(); next++) {
      Place place = places.get(next);
      List<Slab> children = place.node().children();
      for (int i = 0; i < children.size(); i++) {
        if (!children.get(i).isLeaf() && children.get(i).endpointsOf(segment) > 0) {
          places.add(descend(place, i, probe));
        }
      }
    }
    return places;
  }

  /** The probe's portion in a child, given its portion in the parent. */
  Place descend(Place parent, int index, Probe probe) {
    BaseNode child = BaseNode.read(blocks, parent.node().children().get(index));
    return new Place(child, follow(parent, index, probe), parent, index);
  }

  /** The probe's portion in the node of a place, whose own portions need not exist any more. */
  Place relocate(Place place, Probe probe) {
    if (place.parent() == null) {
      return place;
    }
    Place parent = relocate(place.parent(), probe);
    return new Place(place.node(), follow(parent, place.index(), probe), parent, place.index());
  }

  PortionSearch.Role roleOf(Place place, Segment segment) {
    return search.roleOf(place.link().block(), segment, place.node().unitsOf(segment));
  }

  /** Reports, once each, the segments that end strictly inside a slab. */
  void forEachSegment(Slab slab, Consumer<Segment> action) {
    forEachSegment(slab, slab, action);
  }

  void forEachBlock(Slab slab, IntConsumer action) {
    if (!slab.isLeaf()) {
      BaseNode node = BaseNode.read(blocks, slab);
      portions(node).forEach(portion -> portion.forEachBlock(action));
      node.children().forEach(child -> forEachBlock(child, action));
    }
    action.accept(slab.block());
  }

  private void forEachSegment(Slab whole, Slab slab, Consumer<Segment> action) {
    if (slab.isLeaf()) {
      for (Segment segment : BaseLeaf.segments(blocks, slab.block())) {
        if (isReportedFrom(slab, whole, segment)) {
          action.accept(segment);
        }
      }
      return;
    }
    BaseNode node = BaseNode.read(blocks, slab);
    for (Portion portion : portions(node)) {
      Segment ceiling = portion.ceiling();
      portion.forEachPiece(
          piece -> {
            Segment segment = piece.segment();
            for (int rest = piece.units(); rest != 0; rest &= rest - 1) {
              Slab unit = node.children().get(Integer.numberOfTrailingZeros(rest));
              if (isReportedFrom(unit, whole, segment) && !segment.equals(ceiling)) {
                action.accept(segment);
              }
            }
          });
    }
    node.children().forEach(child -> forEachSegment(whole, child, action));
  }

  /** Picks one of a segment's copies: that at its left end if it is in sight, else at its right. */
  private static boolean isReportedFrom(Slab part, Slab whole, Segment segment) {
    return segment.x1() >= whole.left()
        ? part.left() <= segment.x1() && segment.x1() < part.right()
        : part.left() < segment.x2() && segment.x2() <= part.right();
  }

  private Link follow(Place parent, int index, Probe probe) {
    search.enter(parent.link().block());
    search.successor(index, probe, Segments.SKY);
    return search.link();
  }
}
