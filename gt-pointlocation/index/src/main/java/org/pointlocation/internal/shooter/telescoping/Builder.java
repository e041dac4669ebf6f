package org.pointlocation.internal.shooter.telescoping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.pointlocation.internal.shooter.telescoping.base.BaseLeaf;
import org.pointlocation.internal.shooter.telescoping.base.BaseNode;
import org.pointlocation.internal.shooter.telescoping.base.Slab;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.shooter.telescoping.portion.Contents;
import org.pointlocation.internal.shooter.telescoping.portion.Link;
import org.pointlocation.internal.shooter.telescoping.portion.Piece;
import org.pointlocation.internal.shooter.telescoping.portion.Portion;
import org.pointlocation.internal.shooter.telescoping.portion.SlabOrder;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.shooting.Segment;

/**
 * The static construction of Lemma 1, for a whole tree or for children of one node (Section 7).
 * Bridges are chosen on the way down and weights are summed on the way back. The segments of the
 * part being built are held on the heap.
 */
final class Builder {
  private static final Link UNKNOWN = new Link(BlockReader.NONE, 0);

  /** A finished subtree, with the link to the portion under each of its up-bridges. */
  record Built(Slab slab, List<Link> links) {}

  /** An up-bridge, and the block of the portion that it closes. */
  private record Ceiling(Segment segment, int block) {}

  private final BlockWriter blocks;
  private final Parameters parameters;
  private final Catalogs catalogs;
  private final SplittableRandom random;

  Builder(BlockWriter blocks, Parameters parameters, SplittableRandom random) {
    this.blocks = blocks;
    this.parameters = parameters;
    this.catalogs = new Catalogs(blocks, parameters);
    this.random = random;
  }

  /** Builds a tree, reordering the list. */
  Built buildRoot(List<Segment> segments) {
    segments.sort(Comparator.comparingDouble(SlabOrder::middleHeight));
    Slab plane = Slab.unbuilt(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    int weight = Math.multiplyExact(2, segments.size());
    return build(plane, weight, parameters.heightFor(weight), segments, List.of(Segments.SKY));
  }

  /** Frees a subtree, and returns its segments. */
  List<Segment> dismantle(Slab slab) {
    List<Segment> segments = new ArrayList<>();
    catalogs.forEachSegment(slab, segments::add);
    List<Integer> owned = new ArrayList<>();
    catalogs.forEachBlock(slab, owned::add);
    owned.forEach(blocks::free);
    return segments;
  }

  /**
   * Relieves a child that is at its capacity. It grows a level if it is shorter than it may be,
   * else splits in two; if the node has no room for that, all children are cut anew. The node's
   * catalog is rewritten, keeping its portions' blocks and ceilings and the other children's
   * bridges.
   *
   * @return the node as it is now
   */
  BaseNode relieve(BaseNode node, int index) {
    List<Slab> old = node.children();
    boolean grows = old.get(index).height() + 1 < node.slab().height();
    boolean recut = !grows && old.size() == parameters.fanOut();
    int from = recut ? 0 : index;
    int to = recut ? old.size() : index + 1;
    Slab range = Slab.unbuilt(old.get(from).left(), old.get(to - 1).right());

    List<Portion> portions = catalogs.portions(node);
    Collections.reverse(portions);
    List<Ceiling> ceilings = new ArrayList<>();
    Map<Segment, Piece> known = new LinkedHashMap<>();
    List<Link> exits = new ArrayList<>();
    for (Portion portion : portions) {
      Contents contents = portion.contents();
      contents.pieces().forEach(piece -> known.put(piece.segment(), piece));
      ceilings.add(new Ceiling(portion.ceiling(), portion.block()));
      exits = new ArrayList<>(contents.exits());
      portion.clear();
    }
    for (Slab child : old.subList(from, to)) {
      dismantle(child).forEach(segment -> known.putIfAbsent(segment, new Piece(segment, 0)));
    }
    List<Segment> inside = new ArrayList<>(known.keySet());
    inside.removeIf(segment -> range.endpointsOf(segment) == 0 || Segments.isSky(segment));
    inside.sort(Comparator.comparingDouble(SlabOrder::middleHeight));

    int weight = range.endpointsOf(inside);
    int parts = grows ? 1 : recut ? partsFor(weight, node.slab().height()) : 2;
    List<Slab> fresh = cut(range, weight, inside, parts);
    List<Slab> children = new ArrayList<>(old);
    children.subList(from, to).clear();
    children.addAll(from, fresh);
    exits.subList(from, to).clear();
    exits.addAll(from, Collections.nCopies(fresh.size(), UNKNOWN));
    BaseNode changed = new BaseNode(node.slab(), children, node.topPortion());
    List<Piece> catalog = new ArrayList<>();
    for (Piece piece : known.values()) {
      Piece.Bridge bridge = piece.bridge();
      if (bridge != null && bridge.slab() >= from) {
        int shifted = bridge.slab() + children.size() - old.size();
        bridge = bridge.slab() < to ? null : new Piece.Bridge(shifted, bridge.link());
      }
      int units = changed.unitsOf(piece.segment());
      if (units != 0) {
        catalog.add(new Piece(piece.segment(), units, bridge));
      }
    }
    fill(changed, new Contents(catalog, exits), ceilings, inside);
    return changed;
  }

  private Built build(
      Slab range, int weight, int height, List<Segment> segments, List<Segment> upBridges) {
    int block = height == 0 ? BaseLeaf.create(blocks, segments) : blocks.allocate();
    Slab slab = new Slab(range.left(), range.right(), block, height, weight);
    if (slab.isLeaf()) {
      return new Built(slab, List.of(new Link(block, 0)));
    }
    List<Ceiling> ceilings = new ArrayList<>();
    upBridges.forEach(bridge -> ceilings.add(new Ceiling(bridge, blocks.allocate())));
    List<Slab> children = cut(range, weight, segments, partsFor(weight, height));
    BaseNode node = new BaseNode(slab, children, ceilings.get(ceilings.size() - 1).block());
    List<Piece> catalog = new ArrayList<>();
    for (Segment segment : segments) {
      int units = node.unitsOf(segment);
      if (units != 0) {
        catalog.add(new Piece(segment, units));
      }
    }
    upBridges.forEach(bridge -> catalog.add(new Piece(bridge, node.allUnits())));
    List<Link> exits = new ArrayList<>(Collections.nCopies(children.size(), UNKNOWN));
    return new Built(slab, fill(node, new Contents(catalog, exits), ceilings, segments));
  }

  /** Builds a node's unbuilt children, then writes the node and its catalog. */
  private List<Link> fill(
      BaseNode node, Contents unordered, List<Ceiling> ceilings, List<Segment> segments) {
    List<Slab> children = node.children();
    List<Piece> catalog = SlabOrder.sort(unordered.pieces(), children.size());
    List<Link> exits = unordered.exits();
    for (int index = 0; index < children.size(); index++) {
      Slab range = children.get(index);
      if (range.block() != BlockReader.NONE) {
        continue;
      }
      List<Segment> inside = segments.stream().filter(s -> range.endpointsOf(s) > 0).toList();
      int weight = range.endpointsOf(inside);
      int height = Math.min(parameters.heightFor(weight), node.slab().height() - 1);
      List<Integer> positions = height == 0 ? List.of() : chooseBridges(catalog, index);
      List<Segment> bridges = new ArrayList<>();
      positions.forEach(position -> bridges.add(catalog.get(position).segment()));
      bridges.add(Segments.SKY);
      Built child = build(range, weight, height, inside, bridges);
      for (int i = 0; i < positions.size(); i++) {
        Piece piece = catalog.get(positions.get(i));
        catalog.set(
            positions.get(i), piece.withBridge(new Piece.Bridge(index, child.links().get(i))));
      }
      exits.set(index, child.links().get(positions.size()));
      children.set(index, child.slab());
    }
    node.write(blocks);
    return writePortions(node, new Contents(catalog, exits), ceilings);
  }

  /** Cuts a catalog at its up-bridges, from the top down so that exits can be handed on. */
  private List<Link> writePortions(BaseNode node, Contents catalog, List<Ceiling> ceilings) {
    List<Piece> pieces = catalog.pieces();
    List<Link> exits = catalog.exits();
    Link[] links = new Link[ceilings.size()];
    int end = pieces.size();
    for (int i = ceilings.size() - 1; i >= 0; i--) {
      int start = i == 0 ? 0 : end - 1;
      while (start > 0 && !pieces.get(start - 1).segment().equals(ceilings.get(i - 1).segment())) {
        start--;
      }
      Contents contents = new Contents(pieces.subList(start, end), exits);
      Portion portion = catalogs.portion(node, ceilings.get(i).block());
      portion.write(contents, i == 0 ? BlockReader.NONE : ceilings.get(i - 1).block());
      links[i] = portion.link();
      exits = contents.exitsAt(0);
      end = start;
    }
    return List.of(links);
  }

  /** The positions of a slab's down-bridges, between d/2 and d of its segments apart. */
  private List<Integer> chooseBridges(List<Piece> catalog, int slab) {
    List<Integer> positions = new ArrayList<>();
    int due = nextSpacing();
    for (int i = 0; i < catalog.size() - 1; i++) {
      if (catalog.get(i).spans(slab) && --due <= 0 && catalog.get(i).bridge() == null) {
        positions.add(i);
        due = nextSpacing();
      }
    }
    return positions;
  }

  private int nextSpacing() {
    return parameters.bridgeSpacing() - random.nextInt(parameters.bridgeSpacing() / 2);
  }

  private int partsFor(int weight, int height) {
    long wanted = (weight - 1) / parameters.builtWeight(height - 1) + 1;
    return (int) Math.max(2, Math.min(wanted, parameters.fanOut()));
  }

  /**
   * Cuts a range into parts of equal weight. An x that many endpoints share becomes a boundary,
   * where it weighs on neither side.
   */
  private static List<Slab> cut(Slab range, int weight, List<Segment> segments, int parts) {
    double[] xs = new double[weight];
    int count = 0;
    for (Segment segment : segments) {
      if (range.holds(segment.x1())) {
        xs[count++] = segment.x1();
      }
      if (range.holds(segment.x2())) {
        xs[count++] = segment.x2();
      }
    }
    Arrays.sort(xs);
    List<Slab> slabs = new ArrayList<>();
    double left = range.left();
    for (int part = 1; part < parts; part++) {
      double boundary = xs[(int) ((long) part * weight / parts)];
      if (boundary > left) {
        slabs.add(Slab.unbuilt(left, boundary));
        left = boundary;
      }
    }
    slabs.add(Slab.unbuilt(left, range.right()));
    return slabs;
  }
}
