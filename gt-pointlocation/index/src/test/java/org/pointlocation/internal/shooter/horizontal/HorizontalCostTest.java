package org.pointlocation.internal.shooter.horizontal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

class HorizontalCostTest {
  private static final int BLOCK_SIZE = 4090;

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
