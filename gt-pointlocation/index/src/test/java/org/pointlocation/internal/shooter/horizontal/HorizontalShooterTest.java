package org.pointlocation.internal.shooter.horizontal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.pointlocation.internal.shooter.coloured.Audit.assertSound;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pointlocation.internal.shooter.coloured.Leaf;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.shooting.BruteForceShooter;
import org.pointlocation.shooting.RayCursor;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

class HorizontalShooterTest {
  /** Raise it with -Dhorizontal.seeds=N for a longer search. */
  private static final int SEEDS = Integer.getInteger("horizontal.seeds", 1);

  private static final HorizontalShape TINY = new HorizontalShape(4, 4, 4, 1, true);

  static Stream<Arguments> tinyCases() {
    return IntStream.range(0, SEEDS)
        .boxed()
        .flatMap(seed -> Stream.of(Pattern.values()).map(pattern -> Arguments.of(pattern, seed)));
  }

  @ParameterizedTest
  @MethodSource("tinyCases")
  void keepsItsInvariantsAfterEveryUpdate(Pattern pattern, int seed) {
    new Trial(pattern, seed, 512, TINY, 0).growAndEmpty(120, 1);
  }

  @ParameterizedTest
  @MethodSource("tinyCases")
  void matchesTheOracleInDeepTrees(Pattern pattern, int seed) {
    HorizontalShape shape = new HorizontalShape(4 + seed % 4, 6 + seed % 5, 4, 2, true);
    new Trial(pattern, seed, 512, shape, 500).growAndEmpty(900, 100);
  }

  @ParameterizedTest
  @EnumSource
  void matchesTheOracleAtDefaultBlockSize(Pattern pattern) {
    new Trial(pattern, 1, 4090, HorizontalShape.of(4090), 1000).growAndEmpty(1500, 500);
  }

  @Test
  void matchesTheOracleWithoutCascading() {
    new Trial(Pattern.LONG, 1, 512, HorizontalShape.of(512).withoutCascading(), 800)
        .growAndEmpty(1500, 500);
  }

  @Test
  void agreesWithExactArithmeticAtExtremeCoordinates() {
    double[] values = {-Double.MAX_VALUE, -1, -Double.MIN_VALUE, -0.0, Double.MIN_VALUE, 1, 1e308};
    MemoryBlocks blocks = new MemoryBlocks(512);
    HorizontalShooter shooter = build(blocks, TINY, List.of());
    BruteForceShooter oracle = new BruteForceShooter();
    for (int from = 0; from < values.length; from++) {
      for (int to = from + 1; to < values.length; to++) {
        double y = values[(from + to) % values.length];
        Segment segment = new Segment(values[from], y, values[to], y, Integer.MAX_VALUE, to > 4);
        shooter.insert(segment);
        oracle.insert(segment);
      }
    }
    for (double x : values) {
      for (double y : values) {
        oracle.assertSameRays(shooter, x, y);
      }
    }
    assertThat(shooter.shoot(0, Double.NEGATIVE_INFINITY, Side.LEFT).next())
        .isEqualTo(oracle.shoot(0, -Double.MAX_VALUE, Side.LEFT).next());
    assertThat(shooter.shoot(Double.POSITIVE_INFINITY, 0, Side.RIGHT).next()).isNull();
    assertThat(shooter.shoot(0, Double.NaN, Side.RIGHT).next()).isNull();
  }

  @Test
  void buildsFromMoreSegmentsAtOneHeightThanItSortsOnTheHeap() {
    List<Segment> row = new ArrayList<>();
    IntStream.range(0, 20_000).forEach(x -> row.add(new Segment(x, 1, x + 2, 1, 7, true)));
    Collections.shuffle(row, new Random(1));
    MemoryBlocks blocks = new MemoryBlocks(4090);
    HorizontalShooter shooter = build(blocks, HorizontalShape.of(4090), row);
    assertSound(shooter, blocks);
    assertThat(BruteForceShooter.drain(shooter.shoot(500, 0, Side.RIGHT)))
        .extracting(Segment::x1)
        .containsExactly(499.0, 500.0);
  }

  @Test
  void refusesSlopedAndRepeatedSegmentsAndChangesNothing() {
    Segment flat = new Segment(0, 1, 2, 1, 0, true);
    Segment sloped = new Segment(0, 1, 2, 3, 0, true);
    MemoryBlocks blocks = new MemoryBlocks(512);
    HorizontalShooter shooter = new HorizontalShooter(blocks, HorizontalShooter.create(blocks));
    shooter.insert(flat);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> shooter.insert(sloped))
        .withMessageContaining("not horizontal");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> shooter.insert(flat))
        .withMessageContaining("stored already");
    assertThat(shooter.delete(sloped)).isFalse();
    assertThat(shooter.size()).isOne();
    assertSound(shooter, blocks);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> build(blocks, TINY, List.of(flat, flat)))
        .withMessageContaining("twice");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> build(blocks, HorizontalShape.of(4090), List.of()))
        .withMessageContaining("does not fit");
  }

  @Test
  void checkNoticesAnyEntryThatIsLostFromACatalog() {
    MemoryBlocks blocks = new MemoryBlocks(512);
    List<Segment> segments = Pattern.LONG.take(60, new Random(1));
    int root = HorizontalShooter.build(blocks, TINY, segments::forEach);
    BaseTree tree = new BaseTree(blocks, root, TINY);
    List<Integer> leaves = new ArrayList<>();
    for (Node node : List.of(tree.node(root), tree.node(tree.node(root).childNode(1)))) {
      tree.catalog(node).list().forEachLeaf((fence, leaf) -> leaves.add(leaf));
    }
    assertThat(leaves).hasSizeGreaterThan(20);
    for (int block : leaves) {
      for (int index = 0; index < tree.page(block).count(); index++) {
        MemoryBlocks damaged = blocks.fork();
        Leaf leaf = Leaf.read(damaged, block, Keys.BYTES);
        leaf.remove(index);
        leaf.write();
        assertThatIllegalStateException().isThrownBy(new HorizontalShooter(damaged, root)::check);
      }
    }
  }

  private static HorizontalShooter build(
      MemoryBlocks blocks, HorizontalShape shape, List<Segment> all) {
    return new HorizontalShooter(blocks, HorizontalShooter.build(blocks, shape, all::forEach));
  }

  /** A shooter beside a plain list of its segments. */
  private static final class Trial {
    private static final int HITS_COMPARED = 3;

    private final Pattern pattern;
    private final Random random;
    private final MemoryBlocks blocks;
    private final HorizontalShooter shooter;
    private final List<Segment> live;
    private int made;

    Trial(Pattern pattern, int seed, int blockSize, HorizontalShape shape, int loaded) {
      this.pattern = pattern;
      this.random = new Random(seed);
      this.blocks = new MemoryBlocks(blockSize);
      this.live = pattern.take(loaded, random);
      this.shooter = build(blocks, shape, live);
      this.made = loaded;
    }

    void growAndEmpty(int peak, int stepsPerAudit) {
      audit();
      boolean growing = true;
      for (int step = 1; growing || !live.isEmpty(); step++) {
        growing &= live.size() < peak;
        Segment changed = live.isEmpty() || random.nextInt(6) < (growing ? 5 : 1) ? add() : drop();
        compare(changed.x1(), changed.y1());
        if (step % stepsPerAudit == 0) {
          audit();
        }
      }
      audit();
      assertThat(blocks.allocated().cardinality()).as("blocks when empty").isEqualTo(3);
    }

    private Segment add() {
      Segment segment = pattern.next(made++, random);
      assertThat(shooter.delete(segment)).isFalse();
      shooter.insert(segment);
      live.add(segment);
      return segment;
    }

    /** Half of the deletions take the oldest segment, which in some patterns opens a gap. */
    private Segment drop() {
      Segment segment = live.remove(random.nextBoolean() ? 0 : random.nextInt(live.size()));
      assertThat(shooter.delete(segment)).isTrue();
      return segment;
    }

    private void audit() {
      assertSound(shooter, blocks);
      Set<Segment> stored = new HashSet<>();
      shooter.forEachSegment(segment -> assertThat(stored.add(segment)).isTrue());
      assertThat(stored.equals(new HashSet<>(live))).isTrue();
      assertThat(shooter.size()).isEqualTo(live.size());
      Segment probe = pattern.next(random.nextInt(made + 1), random);
      compare(probe.x2(), probe.y1());
      compare(probe.x1() + random.nextDouble(), -1);
    }

    private void compare(double x, double y) {
      Side side = random.nextBoolean() ? Side.LEFT : Side.RIGHT;
      TreeSet<Segment> expected = new TreeSet<>(Pattern.ALONG_RAY);
      for (Segment segment : live) {
        if (segment.y1() >= y && side.spans(segment.x1(), segment.x2(), x)) {
          expected.add(segment);
          if (expected.size() > HITS_COMPARED) {
            expected.pollLast();
          }
        }
      }
      RayCursor ray = shooter.shoot(x, y, side);
      for (int hit = 0; hit < HITS_COMPARED; hit++) {
        assertThat(ray.next()).as("%s of (%s, %s)", side, x, y).isEqualTo(expected.pollFirst());
      }
    }
  }
}
