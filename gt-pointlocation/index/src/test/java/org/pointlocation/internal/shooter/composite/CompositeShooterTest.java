package org.pointlocation.internal.shooter.composite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlocation.internal.shooter.FaceCodes;
import org.pointlocation.internal.shooter.run.RandomSegments;
import org.pointlocation.internal.shooter.run.RunProbe;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.shooting.BruteForceShooter;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

class CompositeShooterTest {

  @ParameterizedTest
  @CsvSource({"512, 30, 30, 4", "512, 8, 120, 8", "512, 120, 10, 30", "4096, 30, 30, 4"})
  void matchesTheOracleWhileItGrowsAndShrinks(int blockSize, int width, int height, int longest) {
    Random random = new Random(width);
    RandomSegments segments = new RandomSegments(random, width, height, longest);
    BruteForceShooter oracle = new BruteForceShooter();
    MemoryBlocks blocks = new MemoryBlocks(blockSize);
    int root = CompositeShooter.create(blocks);
    for (int step = 0; step < 400; step++) {
      CompositeShooter shooter = new CompositeShooter(blocks, root);
      List<Segment> deletions = new ArrayList<>();
      List<Segment> insertions = new ArrayList<>();
      for (int i = random.nextInt(step < 200 ? 4 : 8); i > 0 && oracle.size() > 0; i--) {
        Segment doomed = oracle.segments().get(random.nextInt((int) oracle.size()));
        oracle.delete(doomed);
        deletions.add(doomed);
      }
      for (int i = random.nextInt(step < 200 ? 8 : 4); i > 0; i--) {
        Segment fresh = segments.nextFor(oracle);
        assertThat(shooter.size() > 0 && !deletions.contains(fresh) && shooter.delete(fresh))
            .isFalse();
        oracle.insert(fresh);
        insertions.add(fresh);
      }
      assertThat(shooter.apply(deletions, insertions)).isEqualTo(deletions.size());
      shooter.check();
      assertThat(shooter.dueMerge(0)).isNull();
      assertThat(shooter.size()).isEqualTo(oracle.size());
      segments.probe(oracle, shooter, 3);
      BitSet owned = new BitSet();
      shooter.forEachBlock(owned::set);
      assertThat(owned).isEqualTo(blocks.allocated());
    }
  }

  @Test
  void theTreeIsEmptiedIntoALogarithmicNumberOfRuns() {
    MemoryBlocks blocks = new MemoryBlocks(512);
    CompositeShooter shooter = new CompositeShooter(blocks, CompositeShooter.create(blocks));
    int mostRuns = 0;
    for (int i = 0; i < 10_000; i++) {
      shooter.insert(new Segment(i % 50, i, i % 50 + 20, i, i, true));
      mostRuns = Math.max(mostRuns, shooter.runCount());
      assertThat(shooter.dynamicSize()).isLessThanOrEqualTo(Math.max(50, shooter.size() / 32));
    }
    assertThat(mostRuns).isBetween(2, 4);
  }

  @Test
  void mergingKeepsARayShortAfterManyInsertions() {
    CountingBlocks blocks = new CountingBlocks(new MemoryBlocks(512));
    CompositeShooter shooter = new CompositeShooter(blocks, CompositeShooter.create(blocks));
    for (int i = 0; i < 3000; i++) {
      shooter.insert(top(i));
    }
    blocks.reset();
    assertThat(shooter.shoot(.5, -1, Side.RIGHT).next()).isEqualTo(top(0));
    assertThat(blocks.reads()).isLessThanOrEqualTo(24);
  }

  @Test
  void aLookupInAFaceThatNoEditHasTouchedAsksOnlyTheFirstRun() {
    CountingBlocks blocks = new CountingBlocks(new MemoryBlocks(512));
    CompositeShooter shooter = new CompositeShooter(blocks, CompositeShooter.create(blocks));
    shooter.apply(List.of(), IntStream.range(0, 5000).mapToObj(y -> top(y)).toList());
    blocks.reset();
    shooter.faceAround(new RunProbe(), .5, 99.5, Side.RIGHT);
    int fresh = blocks.reads();
    // These lie in the point's own cell of the filter's grid.
    IntStream.range(1, 20)
        .forEach(
            i -> shooter.insert(new Segment(0, 100 + i / 32.0, 1, 100 + i / 32.0, 5000 + i, true)));
    blocks.reset();
    assertThat(shooter.faceAround(new RunProbe(), .5, 99.5, Side.RIGHT)).isEqualTo(100);
    assertThat(blocks.reads()).as("the first run, and the filter").isEqualTo(fresh + 1);
  }

  @Test
  void aLookupInAGapOrAnEditedFaceFarFromTheEditsAsksOnlyTheFirstRun() {
    CountingBlocks blocks = new CountingBlocks(new MemoryBlocks(512));
    CompositeShooter shooter = new CompositeShooter(blocks, CompositeShooter.create(blocks));
    shooter.apply(
        List.of(),
        IntStream.range(0, 5000).mapToObj(y -> new Segment(0, y, 1, y, 7, y % 2 == 0)).toList());
    blocks.reset();
    shooter.faceAround(new RunProbe(), .5, 100.5, Side.RIGHT);
    int fresh = blocks.reads();
    IntStream.range(4000, 4030)
        .forEach(y -> shooter.insert(new Segment(0, y + .5, 1, y + .5, 7, true)));

    blocks.reset();
    assertThat(shooter.faceAround(new RunProbe(), .5, 100.5, Side.RIGHT)).isEqualTo(FaceCodes.GAP);
    assertThat(shooter.faceAround(new RunProbe(), .5, 99.5, Side.RIGHT)).isEqualTo(7);
    assertThat(blocks.reads()).as("the first run, and the filter").isEqualTo(fresh + 1);
    assertThat(shooter.faceAround(new RunProbe(), .5, 4000.25, Side.RIGHT)).isEqualTo(7);
  }

  private static Segment top(int y) {
    return new Segment(0, y, 1, y, y, true);
  }

  @Test
  void runsThatAreMostlyDeadGiveTheirBlocksBack() {
    MemoryBlocks blocks = new MemoryBlocks(512);
    CompositeShooter shooter = new CompositeShooter(blocks, CompositeShooter.create(blocks));
    List<Segment> row =
        IntStream.range(0, 5000).mapToObj(x -> new Segment(x, 0, x + 1, 0, x, true)).toList();
    shooter.apply(List.of(), row);
    int full = blocks.allocated().cardinality();
    row.stream().filter(segment -> segment.face() >= 500).forEach(shooter::delete);
    assertThat(blocks.allocated().cardinality()).isLessThan(full / 4);
  }
}
