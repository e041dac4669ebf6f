package org.pointlocation.internal.shooter.telescoping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.pointlocation.internal.shooter.telescoping.base.BaseNode;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.shooter.telescoping.portion.Contents;
import org.pointlocation.internal.shooter.telescoping.portion.Gap;
import org.pointlocation.internal.shooter.telescoping.portion.Link;
import org.pointlocation.internal.shooter.telescoping.portion.Piece;
import org.pointlocation.internal.shooter.telescoping.portion.Portion;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/** Costs in blocks, extreme input, and damage that the checker has to notice. */
class TelescopingTreeTest {
  private static final int BLOCK_SIZE = 1024;
  private static final Parameters DEFAULTS = Parameters.forBlockSize(BLOCK_SIZE);

  private final MemoryBlocks memory = new MemoryBlocks(BLOCK_SIZE);
  private final CountingBlocks blocks = new CountingBlocks(memory);
  private final Random random = new Random(1);

  @Test
  void aSmallTreeIsTwoBlocks() {
    TelescopingTree tree = open(TelescopingTree.create(blocks));
    strips(DEFAULTS.leafSize() / 2).forEach(tree::insert);
    assertThat(memory.allocated().cardinality()).isEqualTo(2);
  }

  @Test
  void findingAllPortionsOfASegmentCostsTwoQueriesAndTheBaseNodes() {
    List<Segment> strips = strips(5000);
    int root = TelescopingTree.build(blocks, strips.subList(100, strips.size()));
    Header header = Header.read(blocks, root);
    double reads = 0;
    for (Segment segment : strips.subList(0, 100)) {
      blocks.reset();
      int baseNodes = new Catalogs(blocks, DEFAULTS).placesOf(segment, header.root()).size();
      reads += (blocks.reads() - baseNodes) / 100.0;
    }
    assertThat(reads).isLessThan(2 * meanReads(root, strips.size()));
  }

  @Test
  void sortedInsertionCostsAboutAsMuchAsRandom() {
    List<Segment> strips = strips(2000);
    strips.sort(Comparator.comparingInt(segment -> Integer.reverse(segment.face())));
    long shuffled = transfersToInsert(strips);
    strips.sort(Comparator.comparingDouble(Segment::x1));
    assertThat(transfersToInsert(strips)).isLessThan(shuffled * 3 / 2);
    strips.sort(Comparator.comparingDouble(Segment::y1));
    assertThat(transfersToInsert(strips)).isLessThan(shuffled * 3 / 2);
  }

  @Test
  void bridgesSplitAndMergeALargePortionWithoutRewritingIt() {
    List<Piece> pieces = new ArrayList<>();
    strips(30_000).forEach(strip -> pieces.add(new Piece(strip, 1 + random.nextInt(3))));
    pieces.add(new Piece(Segments.SKY, 3));
    List<Link> exits = List.of(new Link(1, 0), new Link(2, 0));
    Portion large = new Portion(blocks, DEFAULTS.limits(), new double[] {0.5}, blocks.allocate());
    large.write(new Contents(pieces, exits), BlockReader.NONE);
    int rewriting = 2 * memory.allocated().cardinality();

    blocks.reset();
    Portion lower = large.splitAt(new Segment(-1, 12_345.5, 2, 12_345.5, 0, true));
    assertThat(blocks.reads() + blocks.writes()).isLessThan(rewriting / 10);
    Set<Segment> below = new HashSet<>();
    lower.forEachPiece(piece -> below.add(piece.segment()));
    assertThat(below).hasSize(12_347);
    blocks.reset();
    large.absorb(lower);
    assertThat(blocks.reads() + blocks.writes()).isLessThan(rewriting / 10);
    large.check(new ArrayList<>(exits), piece -> {});
  }

  @Test
  void deletingAnAbsentSegmentWritesNothing() {
    TelescopingTree tree = open(TelescopingTree.build(blocks, strips(1000)));
    blocks.reset();
    assertThat(tree.delete(new Segment(0, 0, 1, 1000, 0, true))).isFalse();
    assertThat(tree.delete(Segments.SKY)).isFalse();
    assertThat(blocks.writes()).isZero();
  }

  @Test
  void takesTheLargestAndSmallestCoordinates() {
    double max = Double.MAX_VALUE;
    TelescopingTree tree = open(TelescopingTree.build(blocks, strips(200)));
    Segment top = new Segment(-max, max, max, max, Integer.MAX_VALUE, true);
    Segment steep = new Segment(-max, -max, -1, max, 0, true);
    Segment tiny = new Segment(0, -1, Double.MIN_VALUE, -1, 0, true);
    List.of(top, steep, tiny).forEach(tree::insert);
    tree.check();
    assertThat(tree.shoot(max, 0, Side.LEFT).next()).isEqualTo(top);
    assertThat(tree.shoot(max, 0, Side.RIGHT).next()).isNull();
    assertThat(tree.shoot(-max, 0, Side.LEFT).next()).isNull();
    assertThat(tree.shoot(0.5, max, Side.RIGHT).next()).isEqualTo(top);
    assertThat(tree.shoot(-2, Double.NEGATIVE_INFINITY, Side.RIGHT).next()).isEqualTo(steep);
    assertThat(tree.shoot(-0.0, -2, Side.RIGHT).next()).isEqualTo(tiny);
    assertThat(tree.shoot(Double.NaN, 0, Side.RIGHT).next()).isNull();
    assertThat(List.of(top, steep, tiny)).allMatch(tree::delete);
    tree.check();
  }

  @Test
  void refusesWhatItCannotStore() {
    List<Segment> twice = strips(100);
    TelescopingTree tree = open(TelescopingTree.build(blocks, twice));
    twice.add(twice.get(0));
    assertThatIllegalArgumentException().isThrownBy(() -> tree.insert(twice.get(0)));
    assertThatIllegalArgumentException().isThrownBy(() -> TelescopingTree.build(blocks, twice));
    assertThatIllegalArgumentException().isThrownBy(() -> tree.insert(Segments.SKY));
    assertThatIllegalArgumentException().isThrownBy(() -> DEFAULTS.withFanOut(17));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TelescopingTree.create(blocks, DEFAULTS.withFanOut(16)));
  }

  @Test
  void theCheckerNoticesAWrongWeight() {
    int root = TelescopingTree.build(blocks, strips(2000));
    Portion catalog = rootCatalog(root);
    Link top = catalog.forEachPiece(piece -> {}).get(0);
    catalog.relink(new Gap(0, null, Segments.SKY), new Link(top.block(), 1e9f));
    assertThatIllegalStateException().isThrownBy(open(root)::check);
  }

  @Test
  void theCheckerNoticesAMissingCopy() {
    List<Segment> strips = strips(2000);
    Segment wide = new Segment(-1, -1, 2, -1, 0, true);
    strips.add(wide);
    int root = TelescopingTree.build(blocks, strips);
    BaseNode node = BaseNode.read(blocks, Header.read(blocks, root).root());
    rootCatalog(root).delete(wide, node.unitsOf(wide), true);
    assertThatIllegalStateException().isThrownBy(open(root)::check).withMessageContaining("(i)");
  }

  @Test
  void theCheckerNoticesAWideGap() {
    int root = TelescopingTree.build(blocks, strips(2000));
    Header header = Header.read(blocks, root);
    int inner = BaseNode.read(blocks, header.root()).unitsOf(new Segment(-1, 0, 2, 0, 0, true));
    Portion catalog = rootCatalog(root);
    for (int i = 1; i <= Bridges.widestGap(DEFAULTS) + 1; i++) {
      catalog.insert(new Segment(-1, -i, 2, -i, 0, true), inner);
    }
    assertThatIllegalStateException().isThrownBy(open(root)::check).withMessageContaining("(ii)");
  }

  @Test
  void theCheckerNoticesAChangeToAnyBlock() {
    int root = TelescopingTree.build(blocks, strips(150));
    for (int block : memory.allocated().stream().toArray()) {
      ByteBuffer original = memory.copy(block);
      int last = BLOCK_SIZE - 1;
      while (original.get(last) == 0) {
        last--;
      }
      if (block != root) {
        memory.write(block, memory.copy(block).put(last, (byte) (original.get(last) ^ 1)));
        assertThatIllegalStateException().as("block %d", block).isThrownBy(open(root)::check);
        memory.write(block, original);
      }
    }
  }

  private TelescopingTree open(int root) {
    return new TelescopingTree(blocks, root);
  }

  private Portion rootCatalog(int root) {
    BaseNode node = BaseNode.read(blocks, Header.read(blocks, root).root());
    return new Catalogs(blocks, DEFAULTS).portion(node, node.topPortion());
  }

  private List<Segment> strips(int count) {
    List<Segment> strips = new ArrayList<>();
    for (int y = 0; y < count; y++) {
      double a = random.nextDouble();
      double b = random.nextDouble();
      strips.add(new Segment(Math.min(a, b), y, Math.max(a, b), y, y, true));
    }
    return strips;
  }

  private double meanReads(int root, int height) {
    int queries = 500;
    double reads = 0;
    for (int i = 0; i < queries; i++) {
      blocks.reset();
      open(root).shoot(random.nextDouble(), random.nextInt(height), Side.RIGHT).next();
      reads += blocks.reads();
    }
    return reads / queries;
  }

  private long transfersToInsert(List<Segment> segments) {
    TelescopingTree tree = open(TelescopingTree.create(blocks));
    long transfers = 0;
    for (Segment segment : segments) {
      blocks.reset();
      tree.insert(segment);
      transfers += blocks.reads() + blocks.writes();
    }
    return transfers;
  }
}
