package org.pointlocation.internal.shooter.composite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.pointlocation.shooting.BruteForceShooter.drain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.shooting.BruteForceShooter;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/** The whole contract of a ray shooter. {@code -Dcomposite.seeds=N} runs it under N seeds. */
class StandaloneCompositeTest {
  private static final double MAX = Double.MAX_VALUE;
  private static final double[] EXTREMES = {
    -MAX, -MAX / 2, -1e100, -1, -Double.MIN_VALUE, 0, Double.MIN_VALUE, 1e-300, 1, 1e300, MAX
  };

  private final BruteForceShooter oracle = new BruteForceShooter();
  private final MemoryBlocks blocks = new MemoryBlocks(512);
  private final int root = StandaloneComposite.create(blocks);
  private StandaloneComposite shooter = new StandaloneComposite(blocks, root);

  /** Segments between the points of a grid, with faces of every size. */
  enum Grid {
    /** Nearly every segment runs along dozens of others. */
    THREE_LINES(12, 3, 0),
    /** Ties, twins and shared endpoints at many slopes. */
    MESH(8, 20, 2),
    /** Tall enough for stacks of dead segments, and so for a rank index. */
    TOWER(3, 300, 0),
    /** The largest and smallest coordinates. */
    EXTREME(EXTREMES.length, EXTREMES.length, 1);

    private final int width;
    private final int height;
    private final int rise;

    Grid(int width, int height, int rise) {
      this.width = width;
      this.height = height;
      this.rise = rise;
    }

    double at(int index) {
      return this == EXTREME ? EXTREMES[index] : index;
    }

    Segment draw(Random random) {
      int x = random.nextInt(width - 1);
      int y = random.nextInt(height);
      int endY = Math.max(0, Math.min(height - 1, y + random.nextInt(-rise, rise + 1)));
      int face = random.nextInt(4) == 0 ? Integer.MAX_VALUE : random.nextInt() >>> 1;
      return new Segment(
          at(x), at(y), at(random.nextInt(x + 1, width)), at(endY), face, random.nextBoolean());
    }
  }

  static Stream<Arguments> runs() {
    return IntStream.rangeClosed(1, Integer.getInteger("composite.seeds", 1))
        .boxed()
        .flatMap(seed -> Stream.of(Grid.values()).map(grid -> Arguments.of(grid, seed)));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void matchesTheOracleWhileItGrowsAndEmpties(Grid grid, int seed) {
    Random random = new Random(seed);
    for (int step = 1; step <= (grid == Grid.EXTREME ? 300 : 700); step++) {
      offer(grid.draw(random));
      if (step % 4 == 0 && oracle.size() > 0) {
        Segment any = oracle.segments().get(random.nextInt((int) oracle.size()));
        offer(any);
        delete(any);
        offer(random.nextBoolean() ? any : grid.draw(random));
      }
      if (step % 25 == 0) {
        verify(grid, random);
      }
    }
    List<Segment> upwards = new ArrayList<>(oracle.segments());
    upwards.sort(Segments::compareRoughly);
    for (Segment segment : upwards) {
      delete(segment);
      if (oracle.size() % 25 == 0) {
        verify(grid, random);
      }
    }
  }

  @Test
  void takesRaysFromInfinityAndFromNowhere() {
    IntStream.range(0, 100).forEach(y -> offer(new Segment(0, y, 2, y + 0.5, y, true)));
    assertThat(drain(shooter.shoot(1, Double.NEGATIVE_INFINITY, Side.RIGHT)))
        .isEqualTo(oracle.segments());
    for (double odd : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThat(shooter.shoot(1, odd, Side.RIGHT).next()).isNull();
      assertThat(shooter.shoot(odd, 0, Side.LEFT).next()).isNull();
      assertThat(shooter.shoot(-odd, 0, Side.RIGHT).next()).isNull();
    }
  }

  @Test
  void sparseFaceNumbersTakeNoMoreSpaceThanDenseOnes() {
    assertThat(blocksForFaces(Integer.MAX_VALUE / 1000)).isEqualTo(blocksForFaces(1));
  }

  private static int blocksForFaces(int step) {
    MemoryBlocks memory = new MemoryBlocks(512);
    StandaloneComposite stack = new StandaloneComposite(memory, StandaloneComposite.create(memory));
    IntStream.range(0, 1000).forEach(y -> stack.insert(new Segment(0, y, 1, y, y * step, true)));
    return memory.allocated().cardinality();
  }

  /** Inserts a segment that may be stored, and otherwise expects the shooter to stay as it is. */
  private void offer(Segment segment) {
    if (Segments.isSky(segment) || oracle.segments().contains(segment)) {
      assertThatIllegalArgumentException().isThrownBy(() -> shooter.insert(segment));
      return;
    }
    assertThat(shooter.delete(segment)).isFalse();
    if (oracle.admits(segment)) {
      shooter.insert(segment);
      oracle.insert(segment);
    }
  }

  private void delete(Segment segment) {
    assertThat(shooter.delete(segment)).as("deleting %s", segment).isTrue();
    oracle.delete(segment);
  }

  private void verify(Grid grid, Random random) {
    shooter.check();
    assertThat(shooter.size()).isEqualTo(oracle.size());
    BitSet owned = new BitSet();
    shooter.forEachBlock(owned::flip);
    assertThat(owned).isEqualTo(blocks.allocated());
    for (int opening = 0; opening < 2; opening++) {
      double x = grid.at(random.nextInt(grid.width)) + random.nextInt(2) / 2.0;
      oracle.assertSameRays(shooter, x, grid.at(random.nextInt(grid.height)));
      shooter = new StandaloneComposite(blocks, root);
    }
  }
}
