package org.pointlocation.internal.shooter.panel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.internal.planar.sweep.SegmentSorter;
import org.pointlocation.internal.shooter.FaceCodes;
import org.pointlocation.internal.shooter.run.RandomSegments;
import org.pointlocation.internal.shooter.run.RunProbe;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.shooting.BruteForceShooter;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/** Panels of a few dozen segments, against brute force. */
class PanelledShooterTest {
  private static final PanelSizes TINY = new PanelSizes(32);

  private final MemoryBlocks blocks = new MemoryBlocks(512);
  private final int root = PanelledShooter.create(blocks);
  private final BruteForceShooter oracle = new BruteForceShooter();

  /** It is loaded, grows, takes long segments among the short ones, and shrinks to nothing. */
  @ParameterizedTest
  @CsvSource({"200, 6, 2, 0", "100, 30, 1, 150", "400, 12, 5, 300", "60, 40, 2, 0"})
  void matchesTheOracleThroughSplitsAndJoins(int width, int height, int longest, int loaded) {
    Random random = new Random(width);
    RandomSegments brief = new RandomSegments(random, width, height, longest);
    RandomSegments lengthy = new RandomSegments(random, width, 3 * height, width);
    load(brief, loaded);
    PanelledShooter shooter = new PanelledShooter(blocks, root, TINY);
    int splits = 0;
    int joins = 0;
    for (int step = 0; step < 200 || oracle.size() > 0; step++) {
      if (random.nextBoolean()) {
        shooter = new PanelledShooter(blocks, root, TINY);
      }
      int before = shooter.panelCount();
      int scale = step % 40 == 39 ? 12 : 1;
      List<Segment> deletions = delete(random, scale * random.nextInt(step < 200 ? 3 : 12));
      List<Segment> insertions = new ArrayList<>();
      for (int i = step < 280 ? scale * random.nextInt(step < 200 ? 8 : 3) : 0; i > 0; i--) {
        Segment fresh = (step > 150 && random.nextInt(3) == 0 ? lengthy : brief).nextFor(oracle);
        oracle.insert(fresh);
        insertions.add(fresh);
      }
      assertThat(shooter.apply(deletions, insertions)).isEqualTo(deletions.size());
      assertThat(shooter.delete(new Segment(0, 0, width, 1, 999, true))).isFalse();
      splits += shooter.panelCount() > before ? 1 : 0;
      joins += shooter.panelCount() < before ? 1 : 0;
      assertSound(shooter, brief);
    }
    assertThat(splits).isPositive();
    assertThat(joins).isPositive();
    assertThat(shooter.panelCount()).isOne();
  }

  /** Unit squares come, go and change their tops, so most lookups take the first run's word. */
  @Test
  void findsTheFaceAroundAPointThroughEdits() {
    int side = 40;
    Random random = new Random(1);
    double[] heights = new double[side * side];
    PanelledShooter shooter = new PanelledShooter(blocks, root, new PanelSizes(400));
    for (int step = 0; step < 4000; step++) {
      int face = random.nextInt(heights.length);
      double height = step > 3000 ? 0 : random.nextInt(3) / 2.0;
      List<Segment> before = square(face, side, heights[face]);
      List<Segment> after = square(face, side, height);
      shooter.apply(
          before.stream().filter(segment -> !after.contains(segment)).toList(),
          after.stream().filter(segment -> !before.contains(segment)).toList());
      heights[face] = height;
      for (int asked : new int[] {face, random.nextInt(heights.length)}) {
        for (double y = .25; y < 1; y += .5) {
          assertThat(
                  shooter.faceAround(
                      new RunProbe(), asked % side + .5, Math.floorDiv(asked, side) + y, Side.LEFT))
              .isEqualTo(y < heights[asked] ? asked : FaceCodes.GAP);
        }
      }
    }
    shooter.check();
  }

  private static List<Segment> square(int face, int side, double height) {
    int x = face % side;
    int y = face / side;
    return height == 0
        ? List.of()
        : List.of(
            new Segment(x, y, x + 1, y, face, false),
            new Segment(x, y + height, x + 1, y + height, face, true));
  }

  @ParameterizedTest
  @ValueSource(
      doubles = {
        Double.NaN,
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        Double.MAX_VALUE,
        -Double.MAX_VALUE
      })
  void anOutlandishXIsInNoFace(double x) {
    load(new RandomSegments(new Random(1), 200, 6, 2), 200);
    for (Side side : Side.values()) {
      PanelledShooter shooter = new PanelledShooter(blocks, root, TINY);
      assertThat(shooter.faceAround(new RunProbe(), x, 0, side)).isEqualTo(FaceCodes.GAP);
      assertThat(shooter.shoot(x, 0, side).next()).isNull();
    }
  }

  private void load(RandomSegments segments, int count) {
    for (int i = 0; i < count; i++) {
      oracle.insert(segments.nextFor(oracle));
    }
    try (SegmentSorter sorter = new SegmentSorter(blocks.scratchFolder())) {
      oracle.segments().forEach(sorter::add);
      new PanelledShooter(blocks, root, TINY).load(sorter.edges());
    }
    assertSound(new PanelledShooter(blocks, root, TINY), segments);
  }

  private List<Segment> delete(Random random, int count) {
    List<Segment> deletions = new ArrayList<>();
    while (deletions.size() < count && oracle.size() > 0) {
      Segment doomed = oracle.segments().get(random.nextInt((int) oracle.size()));
      oracle.delete(doomed);
      deletions.add(doomed);
    }
    return deletions;
  }

  private void assertSound(PanelledShooter shooter, RandomSegments probes) {
    shooter.check();
    List<Segment> stored = new ArrayList<>();
    shooter.forEachSegment(stored::add);
    assertThat(stored).hasSameSizeAs(oracle.segments());
    assertThat(new HashSet<>(stored).containsAll(oracle.segments())).isTrue();
    assertThat(shooter.size()).isEqualTo(oracle.size());
    probes.probe(oracle, shooter, 5);
    probes.probeVertices(oracle, shooter::nextVertex, 5);
    BitSet owned = new BitSet();
    shooter.forEachBlock(owned::set);
    assertThat(owned).isEqualTo(blocks.allocated());
  }
}
