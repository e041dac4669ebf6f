package org.pointlocation.internal.shooter.horizontal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.shooting.RayCursor;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

class HorizontalCostTest {
  private static final int BLOCK_SIZE = 4090;

  /** Four children a node, so that a few thousand segments make a deep base tree. */
  private static final HorizontalShape DEEP = new HorizontalShape(4, 16, 4, 12, true);

  /** The rank index of 100,000 strips, of which a fifth are deleted. */
  @Test
  void aRayCrossesAGapInThirteenReads() {
    Random random = new Random(1);
    List<Segment> stack = Pattern.LONG.take(200_000, random);
    MemoryBlocks memory = new MemoryBlocks(BLOCK_SIZE);
    int root = HorizontalShooter.build(memory, stack::forEach);
    assertThat(memory.allocated().cardinality() * BLOCK_SIZE / stack.size()).isLessThan(125);
    stack.subList(80_000, 120_000).forEach(new HorizontalShooter(memory, root)::delete);

    CountingBlocks blocks = new CountingBlocks(memory);
    for (int ray = 0; ray < 1000; ray++) {
      double x = random.nextDouble(1000);
      blocks.reset();
      Segment hit = new HorizontalShooter(blocks, root).shoot(x, 80_000, Side.RIGHT).next();
      assertThat(blocks.reads()).isLessThanOrEqualTo(13);
      assertThat(hit)
          .isEqualTo(
              stack.subList(120_000, stack.size()).stream()
                  .filter(segment -> Side.RIGHT.spans(segment.x1(), segment.x2(), x))
                  .findFirst()
                  .orElse(null));
    }
  }

  /** Chunks of four leaves make the tree over them deep. With full chunks it stays too low. */
  @Test
  void cascadingSavesSearchingEachCatalog() {
    Random random = new Random(1);
    List<Segment> segments = new ArrayList<>();
    for (int y = 0; y < 40_000; y++) {
      double length = Math.pow(256, -random.nextDouble()) / 4;
      double x = random.nextDouble() * (1 - length);
      segments.add(new Segment(x, y, x + length, y, y, true));
    }
    assertThat(reads(DEEP, segments)).isLessThan(0.96 * reads(DEEP.withoutCascading(), segments));
  }

  private static double reads(HorizontalShape shape, List<Segment> segments) {
    CountingBlocks blocks = new CountingBlocks(new MemoryBlocks(1024));
    int root = HorizontalShooter.build(blocks, shape, segments::forEach);
    double reads = 0;
    for (int i = 0; i < segments.size(); i += 37) {
      Segment target = segments.get(i);
      blocks.reset();
      RayCursor ray = new HorizontalShooter(blocks, root).shoot(target.x1(), i, Side.RIGHT);
      assertThat(ray.next()).isEqualTo(target);
      reads += blocks.reads();
    }
    return reads;
  }

  /** Every insertion goes to the last child, which without rebuilds grows into a long chain. */
  @Test
  void baseTreeBalanceKeepsRaysAsShortAsInAFreshTree() {
    List<Segment> march = Pattern.MARCHING.take(3000, new Random(1));
    CountingBlocks blocks = new CountingBlocks(new MemoryBlocks(1024));
    int grown = HorizontalShooter.build(blocks, DEEP, sink -> {});
    march.forEach(new HorizontalShooter(blocks, grown)::insert);

    int fresh = HorizontalShooter.build(blocks, DEEP, march::forEach);
    assertThat(mostReads(blocks, grown, march)).isLessThan(2 * mostReads(blocks, fresh, march));
  }

  @Test
  void aBaseTreeThatHasShrunkIsRebuilt() {
    List<Segment> march = Pattern.MARCHING.take(3000, new Random(1));
    List<Segment> kept = march.stream().filter(segment -> segment.face() % 100 == 0).toList();
    CountingBlocks blocks = new CountingBlocks(new MemoryBlocks(1024));
    int shrunk = HorizontalShooter.build(blocks, DEEP, march::forEach);
    march.stream()
        .filter(segment -> !kept.contains(segment))
        .forEach(new HorizontalShooter(blocks, shrunk)::delete);

    int fresh = HorizontalShooter.build(blocks, DEEP, kept::forEach);
    assertThat(mostReads(blocks, shrunk, kept)).isLessThan(2 * mostReads(blocks, fresh, kept));
  }

  /** The most blocks that a ray reads which starts at the left end of one of these segments. */
  private static int mostReads(CountingBlocks blocks, int root, List<Segment> targets) {
    int most = 0;
    for (Segment target : targets) {
      blocks.reset();
      RayCursor ray =
          new HorizontalShooter(blocks, root).shoot(target.x1(), target.y1(), Side.RIGHT);
      assertThat(ray.next()).isEqualTo(target);
      most = Math.max(most, blocks.reads());
    }
    return most;
  }

  @Test
  void insertionsFromLeftToRightKeepTheTreeLowAndSmall() {
    Random random = new Random(1);
    List<Segment> march = Pattern.MARCHING.take(20_000, random);
    MemoryBlocks memory = new MemoryBlocks(BLOCK_SIZE);
    CountingBlocks blocks = new CountingBlocks(memory);
    HorizontalShooter shooter = new HorizontalShooter(blocks, HorizontalShooter.create(blocks));
    long transfers = 0;
    for (Segment segment : march) {
      blocks.reset();
      shooter.insert(segment);
      transfers += blocks.reads() + blocks.writes();
    }
    assertThat(transfers / march.size()).isLessThan(16);
    assertThat(memory.allocated().cardinality() * BLOCK_SIZE / march.size()).isLessThan(150);
    for (int x = 0; x < march.size(); x += 37) {
      blocks.reset();
      shooter.shoot(x, random.nextDouble(1000), Side.RIGHT).next();
      assertThat(blocks.reads()).isLessThanOrEqualTo(14);
    }
  }
}
