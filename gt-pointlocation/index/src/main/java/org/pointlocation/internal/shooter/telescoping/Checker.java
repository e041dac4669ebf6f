package org.pointlocation.internal.shooter.telescoping;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pointlocation.internal.shooter.telescoping.base.BaseLeaf;
import org.pointlocation.internal.shooter.telescoping.base.BaseNode;
import org.pointlocation.internal.shooter.telescoping.base.Slab;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.shooter.telescoping.portion.Link;
import org.pointlocation.internal.shooter.telescoping.portion.Piece;
import org.pointlocation.internal.shooter.telescoping.portion.Portion;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.shooting.Segment;

/**
 * Verifies the invariants that {@link TelescopingTree} states. It lists all segments on the heap,
 * works out from them what each node should hold, and compares that with the blocks.
 */
final class Checker {
  /** A bridge, and where the parent's catalog says that the portion under it is. */
  private record Ceiling(Segment segment, Link link) {}

  private final BlockReader blocks;
  private final Header header;
  private final Parameters parameters;
  private final Catalogs catalogs;

  Checker(BlockReader blocks, Header header) {
    this.blocks = blocks;
    this.header = header;
    this.parameters = header.parameters();
    this.catalogs = new Catalogs(blocks, parameters);
  }

  void check() {
    Slab root = header.root();
    List<Segment> segments = new ArrayList<>();
    catalogs.forEachSegment(root, segments::add);
    require(new HashSet<>(segments).size() == segments.size(), "no segment is stored twice");
    require(
        root.height() <= parameters.heightFor(root.weight() + 2 * header.deletions()),
        "the base tree is no higher than its segments have needed");
    require(root.isLeaf() || header.deletions() <= header.size(), "a shrunken tree is rebuilt");
    Link entrance =
        root.isLeaf()
            ? new Link(header.entrance(), 0)
            : catalogs.portion(BaseNode.read(blocks, root), header.entrance()).link();
    check(root, segments, List.of(new Ceiling(Segments.SKY, entrance)));
  }

  /** Checks a subtree against the segments that end in it and its up-bridges from the top down. */
  private void check(Slab slab, List<Segment> segments, List<Ceiling> ceilings) {
    require(slab.left() < slab.right(), "boundaries ascend");
    require(slab.weight() == slab.endpointsOf(segments), "a base node knows its weight");
    require(slab.weight() <= parameters.capacity(slab.height()), "the base tree is balanced");
    if (slab.isLeaf()) {
      require(
          ceilings.size() == 1 && ceilings.get(0).link().block() == slab.block(),
          "a base leaf is linked to directly");
      List<Segment> stored = BaseLeaf.segments(blocks, slab.block());
      require(
          stored.size() == segments.size() && new HashSet<>(stored).containsAll(segments),
          "a base leaf holds the segments that end in it");
      BaseLeaf.check(blocks, slab.block());
      return;
    }
    BaseNode node = BaseNode.read(blocks, slab);
    List<Slab> children = node.children();
    require(children.size() >= 2 && children.size() <= parameters.fanOut(), "fan-out is 2 to r");
    require(children.get(children.size() - 1).right() == slab.right(), "children fill their slab");
    List<Portion> portions = catalogs.portions(node);
    List<Link> topLinks = portions.get(0).contents().exits();
    List<Piece> catalog = checkPortions(portions, ceilings, new ArrayList<>(topLinks));
    List<List<Ceiling>> bridges = new ArrayList<>();
    for (int i = 0; i < children.size(); i++) {
      bridges.add(downBridges(catalog, i, topLinks.get(i), children.get(i).isLeaf()));
    }
    checkMembers(node, catalog, segments, ceilings);
    for (int i = 0; i < children.size(); i++) {
      Slab child = children.get(i);
      require(child.height() < slab.height(), "heights descend");
      List<Segment> inside = segments.stream().filter(s -> child.endpointsOf(s) > 0).toList();
      check(child, inside, bridges.get(i));
    }
  }

  /** Checks each portion, and returns the pieces of all. */
  private List<Piece> checkPortions(
      List<Portion> portions, List<Ceiling> ceilings, List<Link> ahead) {
    require(portions.size() == ceilings.size(), "each up-bridge closes one portion");
    List<Piece> catalog = new ArrayList<>();
    for (int i = 0; i < portions.size(); i++) {
      Portion portion = portions.get(i);
      Ceiling ceiling = ceilings.get(i);
      require(
          portion.block() == ceiling.link().block() && portion.ceiling().equals(ceiling.segment()),
          "a bridge links to the portion that it closes");
      require(
          Bridges.isCloseEnough(ceiling.link().weight(), portion.link().weight(), parameters),
          "a link has about the weight of its portion");
      portion.check(ahead);
      for (Piece piece : portion.contents().pieces()) {
        require(
            Segments.compare(piece.segment(), ceiling.segment()) <= 0
                && (i + 1 == ceilings.size()
                    || Segments.compare(ceilings.get(i + 1).segment(), piece.segment()) < 0),
            "a portion lies between its up-bridges");
        catalog.add(piece);
      }
    }
    return catalog;
  }

  private static void checkMembers(
      BaseNode node, List<Piece> catalog, List<Segment> segments, List<Ceiling> ceilings) {
    Map<Segment, Integer> expected = new HashMap<>();
    segments.forEach(segment -> expected.put(segment, node.unitsOf(segment)));
    expected.values().removeAll(Set.of(0));
    ceilings.forEach(ceiling -> expected.put(ceiling.segment(), node.allUnits()));
    Map<Segment, Integer> stored = new HashMap<>();
    catalog.forEach(piece -> stored.put(piece.segment(), piece.units()));
    require(stored.equals(expected), "(i) a catalog holds its own segments and its up-bridges");
  }

  /** The bridges to a child from the top down, having checked the gaps between them. */
  private List<Ceiling> downBridges(List<Piece> catalog, int slab, Link top, boolean toLeaf) {
    List<Piece> spanning = new ArrayList<>(catalog);
    spanning.removeIf(piece -> !piece.spans(slab));
    spanning.sort(Comparator.comparing(Piece::segment, Segments::compare).reversed());
    List<Ceiling> bridges = new ArrayList<>(List.of(new Ceiling(Segments.SKY, top)));
    long gap = 0;
    for (Piece piece : spanning) {
      Piece.Bridge bridge = piece.bridge();
      if (bridge == null) {
        gap++;
        require(toLeaf || gap <= Bridges.widestGap(parameters), "(ii) bridges are close together");
      } else if (bridge.slab() == slab) {
        bridges.add(new Ceiling(piece.segment(), bridge.link()));
        gap = 0;
      }
    }
    return bridges;
  }
}
