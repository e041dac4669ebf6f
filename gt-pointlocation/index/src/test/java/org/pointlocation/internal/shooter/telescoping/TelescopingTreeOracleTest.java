package org.pointlocation.internal.shooter.telescoping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pointlocation.shooting.Segment;

/**
 * Seeded runs against the brute-force oracle and the invariant checker. With {@code
 * -Dtelescoping.seeds=N} every scene runs with every shape under N seeds, checked after each step.
 */
class TelescopingTreeOracleTest {
  private static final int SEEDS = Integer.getInteger("telescoping.seeds", 0);

  record Shape(int blockSize, Parameters parameters, int draws) {
    Trial trial(long seed) {
      int interval = Integer.getInteger("telescoping.interval", SEEDS > 0 ? 1 : draws / 3);
      return new Trial(blockSize, parameters, seed, interval);
    }
  }

  private static final List<Shape> SHAPES =
      List.of(
          new Shape(512, new Parameters(3, 6, 3, 2, 4), 150),
          new Shape(1024, new Parameters(6, 6, 3, 4, 6), 200),
          new Shape(4090, new Parameters(16, 8, 5, 12, 8), 250),
          new Shape(1024, new Parameters(4, 7, 4, 0, 5), 150),
          new Shape(512, Parameters.forBlockSize(512), 250),
          new Shape(4090, Parameters.forBlockSize(4090), 1200));

  static Stream<Arguments> shapes() {
    return seeds().flatMap(seed -> SHAPES.stream().map(shape -> Arguments.of(shape, seed)));
  }

  static Stream<Arguments> scenes() {
    List<Arguments> runs = new ArrayList<>();
    for (Scene scene : Scene.values()) {
      for (int i = 0; i < SHAPES.size(); i++) {
        Shape shape = SHAPES.get(i);
        if (SEEDS > 0 || (i + scene.name().length()) % 2 == 0) {
          seeds().forEach(seed -> runs.add(Arguments.of(scene, shape, seed)));
        }
      }
    }
    return runs.stream();
  }

  private static Stream<Long> seeds() {
    return LongStream.rangeClosed(1, Math.max(1, SEEDS)).boxed();
  }

  @ParameterizedTest
  @MethodSource("scenes")
  void growsChurnsAndEmpties(Scene scene, Shape shape, long seed) {
    Trial trial = shape.trial(seed);
    trial.grow(scene, shape.draws());
    for (int i = 0; i < shape.draws(); i++) {
      Segment gone = trial.any();
      trial.delete(gone);
      trial.grow(scene, 1);
      if (trial.oracle.size() == 0 || trial.random.nextInt(3) == 0) {
        trial.offer(gone);
      }
    }
    trial.verify();
    trial.rebuild();
    while (trial.oracle.size() > 0) {
      trial.delete(trial.any());
    }
    trial.verify();
  }

  @Test
  void holdsAfterEveryStep() {
    Shape tiny = SHAPES.get(0);
    Trial trial = new Trial(tiny.blockSize(), tiny.parameters(), 1, 1);
    trial.grow(Scene.SLANTS, 80);
    while (trial.oracle.size() > 0) {
      trial.delete(trial.any());
    }
  }

  /** With blocks of 512 bytes, lists of more than 256 segments go to disk. */
  @Test
  void rebuildsFromListsOnDisk() {
    Trial trial = new Trial(512, Parameters.forBlockSize(512), 1, 500);
    trial.grow(Scene.STRIPS, 1200);
    trial.rebuild();
    while (trial.oracle.size() > 500) {
      trial.delete(trial.any());
    }
    trial.verify();
  }

  /** Short segments make large portions, which the long ones then split and merge. */
  @ParameterizedTest
  @MethodSource("shapes")
  void takesLongSegmentsThroughLargePortions(Shape shape, long seed) {
    Trial trial = shape.trial(seed);
    for (int i = 0; i < shape.draws(); i++) {
      double x = trial.random.nextInt(3) * 60 + 20 * trial.random.nextDouble();
      int y = trial.random.nextInt(Scene.SIZE);
      trial.offer(new Segment(x, y, x + 20 * trial.random.nextDouble() + 1, y, i, true));
      if (i % 4 == 3) {
        trial.delete(trial.any());
      }
    }
    List<Segment> wide = new ArrayList<>();
    for (int i = 0; i < shape.draws() / 2; i++) {
      int y = trial.random.nextInt(Scene.SIZE);
      wide.add(new Segment(-1, y, Scene.SIZE, y, i, false));
      trial.offer(wide.get(wide.size() - 1));
      if (wide.size() > shape.parameters().bridgeSpacing() + 2) {
        trial.delete(wide.remove(trial.random.nextInt(wide.size())));
        Segment moved = trial.any();
        trial.delete(moved);
        trial.offer(moved);
      }
    }
    trial.verify();
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void survivesDeletingOnlyBridges(Shape shape, long seed) {
    Trial trial = shape.trial(seed);
    trial.grow(Scene.STRIPS, shape.draws());
    int deleted = 0;
    for (int step = 0; step < shape.draws() / 4; step++) {
      List<Segment> bridges = trial.bridges();
      if (bridges.isEmpty()) {
        trial.grow(Scene.STRIPS, 10);
      } else {
        trial.delete(bridges.get(trial.random.nextInt(bridges.size())));
        deleted++;
      }
    }
    assertThat(deleted).as("steps that found a bridge").isGreaterThan(shape.draws() / 8);
    trial.verify();
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void takesSegmentsAcrossThoseJustDeleted(Shape shape, long seed) {
    Trial trial = shape.trial(seed);
    double lane = (double) Scene.SIZE / shape.draws();
    for (int i = 0; i < shape.draws(); i++) {
      double x = trial.random.nextInt(Scene.SIZE / 2);
      double length = 1 + trial.random.nextInt(Scene.SIZE / 2);
      trial.offer(new Segment(x, i * lane, x + length, (i + 0.9) * lane, i, true));
    }
    Segment flipped = trial.any();
    for (int i = 0; i < shape.draws() * 3 / 2; i++) {
      Segment s = trial.random.nextInt(3) == 0 ? flipped : trial.any();
      trial.delete(s);
      flipped = new Segment(s.x1(), s.y2(), s.x2(), s.y1(), s.face(), true);
      assertThat(trial.offer(flipped)).isTrue();
      assertThat(trial.tree().delete(s)).isFalse();
    }
    trial.verify();
  }
}
