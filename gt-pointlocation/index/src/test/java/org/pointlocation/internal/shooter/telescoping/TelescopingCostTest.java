package org.pointlocation.internal.shooter.telescoping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pointlocation.internal.shooter.telescoping.base.BaseNode;
import org.pointlocation.internal.shooter.telescoping.portion.Portion;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/**
 * The mechanisms that exist only for cost, each against a tree that lacks it or has just been
 * built. Answers stay right without any of them, so an oracle would not miss one.
 */
class TelescopingCostTest {
  private static final Parameters DEFAULTS = Parameters.forBlockSize(1024);

  private final Random random = new Random(1);
  private CountingBlocks blocks = new CountingBlocks(new MemoryBlocks(1024));

  /** Each tier of shorter segments lies in one gap of the tier before, which is thus heavy. */
  @Test
  void weightsShortenSearchesThatLeadIntoHeavyPortions() {
    blocks = new CountingBlocks(new MemoryBlocks(4096));
    int count = 100_000;
    List<Segment> nested =
        lanes(
            count,
            lane -> {
              double outwards = Math.abs(2.0 * lane / count - 1);
              return outwards > 0.9 ? 0.9 : outwards > 0.7 ? 0.08 : outwards > 0.4 ? 0.007 : 1e-5;
            });
    List<Segment> innermost = nested.subList(count * 2 / 5, count * 3 / 5);
    double weighted = reads(build(Parameters.forBlockSize(4096), nested), innermost);
    assertThat(weighted)
        .isLessThan(0.95 * reads(TelescopingTree.unweighted(blocks, nested), innermost));
  }

  @Test
  void bridgesSaveSearchingEachCatalog() {
    List<Segment> strips = lanes(10_000, lane -> random.nextDouble());
    double bridged = reads(build(DEFAULTS, strips), strips);
    assertThat(bridged).isLessThan(0.75 * reads(build(DEFAULTS.withoutBridges(), strips), strips));
  }

  /** The crowd has the x ranges of old segments, so that few base nodes are rebuilt for it. */
  @Test
  void bridgesAreAddedWhereInsertionsCrowd() {
    List<Segment> crowd = new ArrayList<>();
    List<Segment> strips = lanes(6000, lane -> random.nextDouble());
    for (int i = 0; i < 2500; i++) {
      Segment model = strips.get(i);
      crowd.add(new Segment(model.x1(), -1 - i, model.x2(), -1 - i, i, true));
    }
    TelescopingTree tree = build(DEFAULTS, strips);
    crowd.forEach(tree::insert);
    strips.addAll(crowd);
    assertThat(reads(tree, crowd)).isLessThan(1.15 * reads(build(DEFAULTS, strips), crowd));
  }

  @Test
  void buffersSaveWrites() {
    blocks = new CountingBlocks(new MemoryBlocks(4096));
    Parameters parameters = Parameters.forBlockSize(4096);
    List<Segment> strips = lanes(20_000, lane -> random.nextDouble());
    Collections.shuffle(strips, random);
    assertThat(writes(parameters, strips))
        .isLessThan(0.9 * writes(parameters.withBufferSize(0), strips));
  }

  /** Most of the segments stay, so that the tree as a whole is not rebuilt. */
  @Test
  void portionRebuildsGiveBackTheLeavesOfDeletedSegments() {
    List<Segment> segments = lanes(3100, lane -> 1e-6);
    List<Segment> wide =
        IntStream.range(1, 3000).mapToObj(i -> new Segment(-1, -i, 2, -i, i, true)).toList();
    segments.addAll(wide);
    int root = TelescopingTree.build(blocks, DEFAULTS, segments);
    TelescopingTree tree = new TelescopingTree(blocks, root);
    BaseNode top = BaseNode.read(blocks, Header.read(blocks, root).root());
    Portion catalog = new Catalogs(blocks, DEFAULTS).portion(top, top.topPortion());
    long full = count(catalog::forEachBlock);
    wide.stream().filter(segment -> segment.face() % 20 != 0).forEach(tree::delete);
    assertThat(count(catalog::forEachBlock)).isLessThan(full / 5);
  }

  /** All new segments go beyond the right end of a tree that is far from full. */
  @Test
  void baseTreeBalanceKeepsSortedInsertionsShallow() {
    List<Segment> segments = lanes(3000, lane -> 1e-6);
    TelescopingTree tree = build(DEFAULTS, segments);
    List<Segment> march =
        IntStream.range(1, 2000).mapToObj(x -> new Segment(x, 0, x + 0.5, 0, x, true)).toList();
    march.forEach(tree::insert);
    segments.addAll(march);
    assertThat(reads(tree, march)).isLessThan(1.3 * reads(build(DEFAULTS, segments), march));
  }

  @Test
  void aTreeThatHasShrunkIsRebuilt() {
    List<Segment> segments = lanes(4000, lane -> 1e-6);
    TelescopingTree tree = build(DEFAULTS, segments);
    segments.subList(100, segments.size()).forEach(tree::delete);
    TelescopingTree fresh = build(DEFAULTS, segments.subList(0, 100));
    assertThat(count(tree::forEachBlock)).isLessThan(3 * count(fresh::forEachBlock));
  }

  private TelescopingTree build(Parameters parameters, List<Segment> segments) {
    return new TelescopingTree(blocks, TelescopingTree.build(blocks, parameters, segments));
  }

  /** Level segments at random places between 0 and 1, one at each whole height. */
  private List<Segment> lanes(int count, IntToDoubleFunction lengthOfLane) {
    List<Segment> segments = new ArrayList<>();
    for (int lane = 0; lane < count; lane++) {
      double length = lengthOfLane.applyAsDouble(lane);
      double x = random.nextDouble() * (1 - length);
      segments.add(new Segment(x, lane, x + length, lane, lane, true));
    }
    return segments;
  }

  /** The mean reads of rays that start just under some of the targets. */
  private double reads(TelescopingTree tree, List<Segment> targets) {
    Random rays = new Random(2);
    int count = 1000;
    double reads = 0;
    for (int ray = 0; ray < count; ray++) {
      Segment target = targets.get(rays.nextInt(targets.size()));
      double x = rays.nextDouble(target.x1(), target.x2());
      blocks.reset();
      assertThat(tree.shoot(x, target.y1() - 0.5, Side.RIGHT).next()).isEqualTo(target);
      reads += blocks.reads();
    }
    return reads / count;
  }

  /** The mean writes of inserting the last tenth of the segments. */
  private double writes(Parameters parameters, List<Segment> segments) {
    int built = segments.size() * 9 / 10;
    TelescopingTree tree = build(parameters, segments.subList(0, built));
    double writes = 0;
    for (Segment segment : segments.subList(built, segments.size())) {
      blocks.reset();
      tree.insert(segment);
      writes += blocks.writes();
    }
    return writes / (segments.size() - built);
  }

  private static long count(Consumer<IntConsumer> forEachBlock) {
    IntStream.Builder owned = IntStream.builder();
    forEachBlock.accept(owned);
    return owned.build().count();
  }
}
