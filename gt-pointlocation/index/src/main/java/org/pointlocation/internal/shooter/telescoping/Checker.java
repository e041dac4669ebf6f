package org.pointlocation.internal.shooter.telescoping;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.pointlocation.internal.shooter.telescoping.base.BaseLeaf;
import org.pointlocation.internal.shooter.telescoping.base.BaseNode;
import org.pointlocation.internal.shooter.telescoping.base.Slab;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.shooter.telescoping.portion.Link;
import org.pointlocation.internal.shooter.telescoping.portion.Piece;
import org.pointlocation.internal.shooter.telescoping.portion.Portion;
import org.pointlocation.internal.shooter.telescoping.portion.Scratch;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.shooting.Segment;

/**
 * Verifies the invariants that {@link TelescopingTree} states. It lists all segments, works out
 * from them what each node should hold, and compares that with the blocks. Long lists are {@link
 * Scratch} files, so the heap holds a few short ones for each node on one path.
 *
 * <p>A node's <i>ceilings</i> are its up-bridges from the top down, as the pieces that its parent
 * has for them. So each says where the parent expects the portion under it.
 */
final class Checker {
  private static final Comparator<Piece> ROUGHLY =
      Comparator.comparing(Piece::segment, Segments::compareRoughly);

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
    try (Scratch scratch = Scratch.forCheck(blocks)) {
      List<Segment> segments = scratch.segments();
      catalogs.forEachSegment(root, segments::add);
      require(Segments.sortAndTellDistinct(segments), "no segment is stored twice");
      require(
          root.height() <= parameters.heightFor(root.weight() + 2 * header.deletions()),
          "the base tree is no higher than its segments have needed");
      require(root.isLeaf() || header.deletions() <= header.size(), "a shrunken tree is rebuilt");
      Link entrance =
          root.isLeaf()
              ? new Link(header.entrance(), 0)
              : catalogs.portion(BaseNode.read(blocks, root), header.entrance()).link();
      check(root, segments, List.of(sky(0, entrance)));
    }
  }

  /** Checks a subtree against the segments that end in it, and its ceilings. */
  private void check(Slab slab, List<Segment> segments, List<Piece> ceilings) {
    require(slab.left() < slab.right(), "boundaries ascend");
    require(slab.weight() == slab.endpointsOf(segments), "a base node knows its weight");
    require(slab.weight() <= parameters.capacity(slab.height()), "the base tree is balanced");
    if (slab.isLeaf()) {
      checkLeaf(slab, segments, ceilings);
      return;
    }
    BaseNode node = BaseNode.read(blocks, slab);
    List<Slab> children = node.children();
    require(children.size() >= 2 && children.size() <= parameters.fanOut(), "fan-out is 2 to r");
    require(children.get(children.size() - 1).right() == slab.right(), "children fill their slab");
    try (Scratch scratch = Scratch.forCheck(blocks)) {
      List<List<Piece>> bridges = checkCatalog(node, segments, ceilings, scratch.pieces());
      for (int i = 0; i < children.size(); i++) {
        require(children.get(i).height() < slab.height(), "heights descend");
        checkChild(children.get(i), segments, bridges.get(i));
      }
    }
  }

  private void checkLeaf(Slab slab, List<Segment> segments, List<Piece> ceilings) {
    require(
        ceilings.size() == 1 && linkOf(ceilings.get(0)).block() == slab.block(),
        "a base leaf is linked to directly");
    List<Segment> stored = BaseLeaf.segments(blocks, slab.block());
    require(
        stored.size() == segments.size() && new HashSet<>(stored).containsAll(segments),
        "a base leaf holds the segments that end in it");
    BaseLeaf.check(blocks, slab.block());
  }

  /** Returns the ceilings of each child, as stretches of the list {@code bridges}. */
  private List<List<Piece>> checkCatalog(
      BaseNode node, List<Segment> segments, List<Piece> ceilings, List<Piece> bridges) {
    List<Link> topLinks = catalogs.portion(node, node.topPortion()).forEachPiece(piece -> {});
    int[] starts = new int[node.children().size() + 1];
    try (Scratch scratch = Scratch.forCheck(blocks)) {
      List<Piece> catalog = scratch.pieces();
      checkPortions(node, ceilings, new ArrayList<>(topLinks), catalog);
      for (int i = 0; i < node.children().size(); i++) {
        bridges.add(sky(i, topLinks.get(i)));
        addDownBridges(catalog, i, node.children().get(i).isLeaf(), bridges);
        starts[i + 1] = bridges.size();
      }
      checkMembers(node, catalog, segments, ceilings);
    }
    return IntStream.range(1, starts.length)
        .mapToObj(i -> bridges.subList(starts[i - 1], starts[i]))
        .toList();
  }

  /** Checks each portion of a node, and adds its pieces to the catalog. */
  private void checkPortions(
      BaseNode node, List<Piece> ceilings, List<Link> ahead, List<Piece> catalog) {
    int block = node.topPortion();
    for (int i = 0; i < ceilings.size(); i++) {
      require(block != BlockReader.NONE, "each up-bridge closes one portion");
      Portion portion = catalogs.portion(node, block);
      Segment ceiling = ceilings.get(i).segment();
      Link link = linkOf(ceilings.get(i));
      Segment floor = i + 1 == ceilings.size() ? null : ceilings.get(i + 1).segment();
      require(
          block == link.block() && portion.ceiling().equals(ceiling),
          "a bridge links to the portion that it closes");
      require(
          Bridges.isCloseEnough(link.weight(), portion.link().weight(), parameters),
          "a link has about the weight of its portion");
      portion.check(
          ahead,
          piece -> {
            require(
                Segments.compare(piece.segment(), ceiling) <= 0
                    && (floor == null || Segments.compare(floor, piece.segment()) < 0),
                "a portion lies between its up-bridges");
            catalog.add(piece);
          });
      block = portion.below();
    }
    require(block == BlockReader.NONE, "each portion is closed by an up-bridge");
  }

  private void checkMembers(
      BaseNode node, List<Piece> catalog, List<Segment> segments, List<Piece> ceilings) {
    try (Scratch scratch = Scratch.forCheck(blocks)) {
      List<Piece> expected = scratch.pieces();
      for (Segment segment : segments) {
        int units = node.unitsOf(segment);
        if (units != 0) {
          expected.add(new Piece(segment, units));
        }
      }
      ceilings.forEach(ceiling -> expected.add(new Piece(ceiling.segment(), node.allUnits())));
      expected.sort(ROUGHLY);
      catalog.sort(ROUGHLY);
      require(
          catalog.size() == expected.size()
              && IntStream.range(0, catalog.size())
                  .allMatch(i -> catalog.get(i).withBridge(null).equals(expected.get(i))),
          "(i) a catalog holds its own segments and its up-bridges");
    }
  }

  private void checkChild(Slab child, List<Segment> ofParent, List<Piece> ceilings) {
    try (Scratch scratch = Scratch.forCheck(blocks)) {
      List<Segment> inside = scratch.segments();
      ofParent.stream().filter(segment -> child.endpointsOf(segment) > 0).forEach(inside::add);
      check(child, inside, ceilings);
    }
  }

  /** Adds the bridges to a child from the top down, having checked the gaps between them. */
  private void addDownBridges(List<Piece> catalog, int slab, boolean toLeaf, List<Piece> bridges) {
    try (Scratch scratch = Scratch.forCheck(blocks)) {
      List<Piece> spanning = scratch.pieces();
      catalog.stream().filter(piece -> piece.spans(slab)).forEach(spanning::add);
      spanning.sort(Comparator.comparing(Piece::segment, Segments::compare).reversed());
      long gap = 0;
      for (Piece piece : spanning) {
        if (piece.bridge() == null) {
          gap++;
          require(
              toLeaf || gap <= Bridges.widestGap(parameters), "(ii) bridges are close together");
        } else if (piece.bridges(slab)) {
          bridges.add(piece);
          gap = 0;
        }
      }
    }
  }

  /** The ceiling of a child's top portion. */
  private static Piece sky(int slab, Link link) {
    return new Piece(Segments.SKY, 1 << slab, new Piece.Bridge(slab, link));
  }

  private static Link linkOf(Piece ceiling) {
    return Objects.requireNonNull(ceiling.bridge()).link();
  }
}
