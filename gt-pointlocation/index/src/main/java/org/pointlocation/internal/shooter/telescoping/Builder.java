package org.pointlocation.internal.shooter.telescoping;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pointlocation.internal.shooter.telescoping.base.BaseLeaf;
import org.pointlocation.internal.shooter.telescoping.base.BaseNode;
import org.pointlocation.internal.shooter.telescoping.base.Slab;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.shooter.telescoping.portion.Contents;
import org.pointlocation.internal.shooter.telescoping.portion.Link;
import org.pointlocation.internal.shooter.telescoping.portion.Piece;
import org.pointlocation.internal.shooter.telescoping.portion.Portion;
import org.pointlocation.internal.shooter.telescoping.portion.Scratch;
import org.pointlocation.internal.shooter.telescoping.portion.SlabOrder;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.shooting.Segment;

/**
 * The static construction of Lemma 1, for a whole tree or for children of one node (Section 7).
 * Bridges are chosen on the way down and weights are summed on the way back.
 *
 * <p>Long lists of segments are kept and sorted on disk, in {@link Scratch}. Besides some dozens of
 * short lists, the heap holds a summary of each leaf and portion of the catalogs being written.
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

  /**
   * Builds a tree.
   *
   * @param source called once, to give each segment to its argument
   * @throws IllegalArgumentException having written nothing, if a segment comes twice
   */
  Built buildRoot(Consumer<Consumer<Segment>> source) {
    try (Scratch scratch = new Scratch(blocks)) {
      List<Segment> segments = scratch.segments();
      source.accept(segments::add);
      segments.sort(Segments::compareRoughly);
      Segment previous = null;
      for (Segment segment : segments) {
        if (segment.equals(previous)) {
          throw new IllegalArgumentException(segment + " comes twice");
        }
        previous = segment;
      }
      Slab plane = Slab.unbuilt(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      int weight = Math.multiplyExact(2, segments.size());
      return build(plane, weight, parameters.heightFor(weight), segments, List.of(Segments.SKY));
    }
  }

  /** Reports the segments of a subtree, and frees it. */
  void dismantle(Slab slab, Consumer<Segment> action) {
    catalogs.forEachSegment(slab, action);
    IntStream.Builder owned = IntStream.builder();
    catalogs.forEachBlock(slab, owned);
    owned.build().forEach(blocks::free);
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
    try (Scratch scratch = new Scratch(blocks)) {
      List<Piece> found = scratch.pieces();
      List<Ceiling> ceilings = new ArrayList<>();
      List<Link> exits = new ArrayList<>(clearCatalog(node, found, ceilings));
      for (Slab child : old.subList(from, to)) {
        dismantle(child, segment -> found.add(new Piece(segment, 0)));
      }
      List<Piece> known = scratch.pieces();
      Piece.forEachJoined(found, known::add);
      List<Segment> inside = scratch.segments();
      known.stream()
          .map(Piece::segment)
          .filter(segment -> range.endpointsOf(segment) > 0 && !Segments.isSky(segment))
          .forEachOrdered(inside::add);

      int parts = grows ? 1 : recut ? partsFor(range.endpointsOf(inside), node.slab().height()) : 2;
      List<Slab> fresh = range.cut(inside, parts, blocks.scratchFolder());
      List<Slab> children = new ArrayList<>(old);
      children.subList(from, to).clear();
      children.addAll(from, fresh);
      exits.subList(from, to).clear();
      exits.addAll(from, Collections.nCopies(fresh.size(), UNKNOWN));
      BaseNode changed = new BaseNode(node.slab(), children, node.topPortion());
      List<Piece> catalog = scratch.pieces();
      for (Piece piece : known) {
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
  }

  /** Empties a catalog into its pieces and its ascending ceilings, and returns its exits. */
  private List<Link> clearCatalog(BaseNode node, List<Piece> pieces, List<Ceiling> ceilings) {
    List<Portion> portions = catalogs.portions(node);
    Collections.reverse(portions);
    List<Link> exits = List.of();
    for (Portion portion : portions) {
      exits = portion.forEachPiece(pieces::add);
      ceilings.add(new Ceiling(portion.ceiling(), portion.block()));
      portion.clear();
    }
    return exits;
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
    List<Slab> children = range.cut(segments, partsFor(weight, height), blocks.scratchFolder());
    BaseNode node = new BaseNode(slab, children, ceilings.get(ceilings.size() - 1).block());
    try (Scratch scratch = new Scratch(blocks)) {
      List<Piece> catalog = scratch.pieces();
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
  }

  /** Builds a node's unbuilt children, then writes the node and its catalog. */
  private List<Link> fill(
      BaseNode node, Contents unordered, List<Ceiling> ceilings, List<Segment> segments) {
    try (Scratch scratch = new Scratch(blocks)) {
      Contents catalog = new Contents(scratch.pieces(), unordered.exits());
      SlabOrder.sort(blocks, unordered.pieces(), node.children().size(), catalog.pieces());
      for (int index = 0; index < node.children().size(); index++) {
        if (node.children().get(index).block() == BlockReader.NONE) {
          buildChild(node, index, catalog, segments);
        }
      }
      node.write(blocks);
      return writePortions(node, catalog, ceilings);
    }
  }

  /** Builds one child, and enters it in the node and its links in the node's ordered catalog. */
  private void buildChild(BaseNode node, int index, Contents catalog, List<Segment> segments) {
    Slab range = node.children().get(index);
    List<Piece> pieces = catalog.pieces();
    try (Scratch scratch = new Scratch(blocks)) {
      List<Segment> inside = scratch.segments();
      for (Segment segment : segments) {
        if (range.endpointsOf(segment) > 0) {
          inside.add(segment);
        }
      }
      int weight = range.endpointsOf(inside);
      int height = Math.min(parameters.heightFor(weight), node.slab().height() - 1);
      List<Integer> positions = height == 0 ? List.of() : chooseBridges(pieces, index);
      List<Segment> bridges = new ArrayList<>();
      positions.forEach(position -> bridges.add(pieces.get(position).segment()));
      bridges.add(Segments.SKY);
      Built child = build(range, weight, height, inside, bridges);
      for (int i = 0; i < positions.size(); i++) {
        Piece.Bridge bridge = new Piece.Bridge(index, child.links().get(i));
        pieces.set(positions.get(i), pieces.get(positions.get(i)).withBridge(bridge));
      }
      catalog.exits().set(index, child.links().get(positions.size()));
      node.children().set(index, child.slab());
    }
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
      Piece piece = catalog.get(i);
      if (piece.spans(slab) && --due <= 0 && piece.bridge() == null) {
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
}
