package org.pointlocation.internal.shooter.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.internal.shooter.FaceCodes.GAP;
import static org.pointlocation.internal.shooter.FaceCodes.UNDECIDED;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.internal.planar.sweep.SegmentSorter;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.shooting.BruteForceShooter;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

class RunTest {

  @ParameterizedTest
  @CsvSource({
    "512, 400, 2, 2",
    "512, 30, 30, 3",
    "512, 8, 150, 8",
    "512, 100, 12, 40",
    "4096, 6, 300, 6"
  })
  void matchesTheOracleWhileSegmentsAreDeleted(int blockSize, int width, int height, int longest) {
    for (int seed = 0; seed < 3; seed++) {
      RandomSegments segments = new RandomSegments(new Random(seed), width, height, longest);
      BruteForceShooter oracle = new BruteForceShooter();
      for (int i = 0; i < 400; i++) {
        oracle.insert(segments.nextFor(oracle));
      }
      MemoryBlocks blocks = new MemoryBlocks(blockSize);
      int root = write(blocks, oracle.segments());
      List<Segment> doomed = new ArrayList<>(oracle.segments());
      Collections.shuffle(doomed, segments.random());
      if (seed > 0) {
        doomed.sort(Comparator.comparingDouble(segment -> Math.abs(segment.y1() - height / 2.0)));
      }
      for (int i = 0; i < doomed.size(); i++) {
        Run run = new Run(blocks, root);
        if (i % 20 == 0) {
          assertSound(run, blocks, oracle, segments);
        }
        assertThat(run.delete(doomed.get(i))).isEqualTo(oracle.delete(doomed.get(i)));
        assertThat(run.delete(doomed.get(i))).isFalse();
        run.rankIfNeeded();
      }
    }
  }

  /** Boundaries of many edges each, which touch one another and often have vertices at one x. */
  @ParameterizedTest
  @CsvSource({"512, 3, 3", "512, 40, 4", "512, 40, 200", "4096, 150, 30"})
  void matchesTheOracleOnLongChains(int blockSize, int chains, int longestEdge) {
    int width = 60 * longestEdge;
    RandomSegments probes = new RandomSegments(new Random(chains), width, 2 * chains, 1);
    Random random = probes.random();
    BruteForceShooter oracle = new BruteForceShooter();
    for (int chain = 0; chain < chains; chain++) {
      int y = 2 * chain + 1;
      for (int x = random.nextInt(width / 4); x < width; ) {
        int nextX = x + 1 + random.nextInt(longestEdge);
        int nextY = 2 * chain + (y % 2 == 0 ? 1 : random.nextInt(3));
        if (random.nextInt(30) > 0) {
          oracle.insert(new Segment(x, y, nextX, nextY, chain, chain % 2 == 1));
        }
        x = nextX;
        y = nextY;
      }
    }
    MemoryBlocks blocks = new MemoryBlocks(blockSize);
    Run run = new Run(blocks, write(blocks, oracle.segments()));
    for (int round = 0; round < 10; round++) {
      assertSound(run, blocks, oracle, probes);
      for (int i = 0; i < 5; i++) {
        Segment doomed = oracle.segments().get(random.nextInt(oracle.segments().size()));
        assertThat(run.delete(doomed)).isEqualTo(oracle.delete(doomed));
      }
    }
  }

  /**
   * Each row's top and bottom edges run along each other but end at different places, so a block's
   * last edge on the line may coincide with the router of the block below.
   */
  @ParameterizedTest
  @CsvSource({"512, 40, 30", "512, 300, 6", "1024, 400, 10", "4096, 3000, 4"})
  void coincidingEdgesInNeighbouringBlocksAreAllFound(int blockSize, int rows, int edgesPerRow) {
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed);
      List<Segment> segments = new ArrayList<>();
      for (int side = 0; side < 2 * rows; side++) {
        int y = side / 2;
        int x = 0;
        for (int edge = random.nextInt(edgesPerRow); edge >= 0; edge--) {
          int from = x + random.nextInt(20);
          x = from + 1 + random.nextInt(100);
          segments.add(new Segment(from, y, x, y, side, side % 2 == 0));
        }
      }
      MemoryBlocks blocks = new MemoryBlocks(blockSize);
      Run run = new Run(blocks, write(blocks, segments));
      run.check();
      for (int x = 0; x < 100 * edgesPerRow; x += 7) {
        int at = x;
        assertThat(BruteForceShooter.drain(run.shoot(x, -1, Side.RIGHT)))
            .isEqualTo(segments.stream().filter(s -> s.x1() <= at && at < s.x2()).toList());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTallStackOfDeadEdgesIsSkippedThroughTheRankIndex(boolean upwards) {
    List<Segment> stack = new ArrayList<>();
    for (int i = 0; i < 30_000; i++) {
      stack.add(new Segment(-i % 97, i - i % 97, 1 + i % 89, i + 1 + i % 89, i, i % 2 == 0));
    }
    MemoryBlocks memory = new MemoryBlocks(4096);
    CountingBlocks blocks = new CountingBlocks(memory);
    Run run = new Run(blocks, write(memory, stack));
    for (int i = 0; i < 10_000; i++) {
      run.delete(stack.get(upwards ? 5_000 + i : 14_999 - i));
      run.rankIfNeeded();
    }
    blocks.reset();
    assertThat(run.shoot(0, 4_999.5, Side.RIGHT).next()).isEqualTo(stack.get(15_000));
    assertThat(blocks.reads()).isLessThanOrEqualTo(24);
  }

  /** Short edges stay alive between the ends of the long ones, so the stack is tall only midway. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStackThatIsTallOnlyBetweenAllEndsIsFound(boolean shuffled) {
    List<Segment> doomed = new ArrayList<>();
    List<Segment> all = new ArrayList<>();
    for (int y = 0; y < 8000; y++) {
      doomed.add(new Segment(0, y, 100, y, y, true));
      all.add(new Segment(-1, y + .5, 1 + y % 40, y + .5, y, false));
      all.add(new Segment(99 - y % 30, y + .5, 101, y + .5, y, false));
    }
    all.addAll(doomed);
    if (shuffled) {
      Collections.shuffle(doomed, new Random(1));
    }
    MemoryBlocks memory = new MemoryBlocks(4096);
    CountingBlocks blocks = new CountingBlocks(memory);
    Run run = new Run(blocks, write(memory, all));
    doomed.forEach(run::delete);
    run.rankIfNeeded();
    blocks.reset();
    assertThat(run.shoot(50, -1, Side.RIGHT).next()).isNull();
    assertThat(blocks.reads()).isLessThanOrEqualTo(24);
  }

  /** After each deletion, a search of all leaves at all x agrees on whether a stack is tall. */
  @ParameterizedTest
  @CsvSource({"12, 300, 12", "30, 200, 30", "40, 250, 6"})
  void aRunIsRankedJustWhenItHasATallStack(int width, int height, int longest) {
    RandomSegments segments = new RandomSegments(new Random(width), width, height, longest);
    BruteForceShooter oracle = new BruteForceShooter();
    for (int i = 0; i < 1000; i++) {
      oracle.insert(segments.nextFor(oracle));
    }
    for (int round = 0; round < 2; round++) {
      MemoryBlocks blocks = new MemoryBlocks(512);
      Run run = new Run(blocks, write(blocks, oracle.segments()));
      List<Segment> doomed = new ArrayList<>(oracle.segments());
      Collections.shuffle(doomed, segments.random());
      for (int i = 0; i < doomed.size() && !run.isRanked(); i++) {
        run.delete(doomed.get(i));
        run.rankIfNeeded();
        assertThat(run.isRanked()).isEqualTo(tallestStack(run, width) >= DeadStacks.TALL);
      }
      assertThat(run.isRanked()).isTrue();
    }
  }

  private static int tallestStack(Run run, int width) {
    int tallest = 0;
    for (int x = 0; x < width; x++) {
      EdgeWalk walk = run.walkAt(x);
      int stack = 0;
      for (boolean more = walk.seek(-10); more; more = walk.nextBlock(0, 1)) {
        stack++;
        do {
          stack = run.liveSides(walk.leaf(), new BlockView()) == 0 ? stack : 0;
        } while (walk.leaf().step(1));
        tallest = Math.max(tallest, stack);
      }
    }
    return tallest;
  }

  @Test
  void scatteredDeletionsPayForNoRankIndex() {
    List<Segment> grid = grid(20, 500);
    MemoryBlocks blocks = new MemoryBlocks(4096);
    Run run = new Run(blocks, write(blocks, grid));
    Random random = new Random(1);
    grid.stream().filter(segment -> random.nextInt(3) == 0).forEach(run::delete);
    run.rankIfNeeded();
    assertThat(run.isRanked()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"20000, 2", "200, 200"})
  void edgesThatAllEndAtTheSameXStillFillTheirBlocks(int columns, int rows) {
    MemoryBlocks blocks = new MemoryBlocks(4096);
    write(blocks, grid(columns, rows));
    assertThat(4096.0 * blocks.allocated().cardinality() / (columns * rows)).isLessThan(60);
  }

  @Test
  void aLineThatGrowsAndThenShrinksCopiesEachEdgeOnlyAFewTimes() {
    Random random = new Random(1);
    List<Segment> strips = new ArrayList<>();
    for (int y = 0; y < 50_000; y++) {
      strips.add(new Segment(-1 - random.nextDouble(), y, random.nextDouble(), y, y, y % 2 == 1));
    }
    MemoryBlocks blocks = new MemoryBlocks(4096);
    write(blocks, strips);
    double slots = (double) ChainLayout.LEAF.loneEdges(4096) * blocks.allocated().cardinality();
    assertThat(slots / strips.size()).isLessThan(4);
  }

  @Test
  void edgesLeftAloneWhenAllBetweenThemEndAreMergedIntoFewLeaves() {
    List<Segment> segments = new ArrayList<>();
    for (int y = 0; y < 40_000; y++) {
      segments.add(new Segment(0, y, y % 200 == 0 ? 2 : 1, y, y, y % 2 == 1));
    }
    MemoryBlocks memory = new MemoryBlocks(4096);
    CountingBlocks blocks = new CountingBlocks(memory);
    Run run = new Run(blocks, write(memory, segments));
    blocks.reset();
    assertThat(BruteForceShooter.drain(run.shoot(1.5, -1, Side.RIGHT))).hasSize(200);
    assertThat(blocks.reads()).isLessThan(25);
  }

  @Test
  void islandsWithGapsBetweenThemShareBlocks() {
    MemoryBlocks blocks = new MemoryBlocks(4096);
    write(blocks, grid(2000, 2).stream().filter(segment -> segment.x1() % 2 == 0).toList());
    assertThat(blocks.allocated().cardinality()).isLessThan(40);
  }

  private static List<Segment> grid(int columns, int rows) {
    List<Segment> grid = new ArrayList<>();
    for (int face = 0; face < columns * rows; face++) {
      int x = face % columns;
      int y = face / columns;
      grid.add(new Segment(x, y, x + 1, y, face, y % 2 == 1));
    }
    return grid;
  }

  private int write(MemoryBlocks blocks, List<Segment> segments) {
    try (SegmentSorter sorter = new SegmentSorter(blocks.scratchFolder())) {
      segments.forEach(sorter::add);
      return RunWriter.write(blocks, sorter.edges());
    }
  }

  private static void assertSound(
      Run run, MemoryBlocks blocks, BruteForceShooter oracle, RandomSegments segments) {
    run.check();
    BitSet owned = new BitSet();
    run.forEachBlock(owned::set);
    assertThat(owned).isEqualTo(blocks.allocated());
    List<Segment> live = new ArrayList<>();
    run.forEachSegment(live::add);
    assertThat(live).hasSameSizeAs(oracle.segments());
    assertThat(new HashSet<>(live).containsAll(oracle.segments())).isTrue();
    for (int i = 0; i < 20; i++) {
      double x = segments.random().nextInt(-1, 2 * segments.width() + 2) / 2.0;
      double y = segments.random().nextInt(-4, 4 * segments.height() + 4) / 4.0;
      Side side = i % 2 == 0 ? Side.LEFT : Side.RIGHT;
      List<Segment> expected = BruteForceShooter.drain(oracle.shoot(x, y, side));
      assertThat(BruteForceShooter.drain(run.shoot(x, y, side))).isEqualTo(expected);
      if (run.size() == run.written()) {
        boolean inside = !expected.isEmpty() && expected.get(0).interiorBelow();
        boolean touching = !expected.isEmpty() && expected.get(0).sideOf(x, y) == 0;
        assertThat(run.faceAsWritten(new RunProbe(), x, y, side))
            .isEqualTo(touching ? UNDECIDED : inside ? expected.get(0).face() : GAP);
      }
    }
  }
}
