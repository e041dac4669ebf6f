package org.pointlocation.internal.shooter.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.internal.storage.block.BlockReader.NONE;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.mapdb.MapDbBlockStore;
import org.pointlocation.shooting.Segment;

/**
 * A cycle of commits on a stored shooter. Each step asserts that it has done what its name says.
 */
enum PanelScript {
  SPLIT,
  INSERT,
  MERGE,
  JOIN;

  private static final PanelSizes SIZES = new PanelSizes(1500);
  private static final int ROWS = 20;
  private static final int LOADED = 4000;

  void run(BlockStore store) {
    try (BlockStore.Transaction blocks = store.begin()) {
      if (blocks.root() == NONE) {
        blocks.setRoot(PanelledShooter.create(blocks));
      }
      PanelledShooter shooter = new PanelledShooter(blocks, blocks.root(), SIZES);
      int panels = shooter.panelCount();
      long dynamic = shooter.dynamicSize();
      shooter.apply(without(before(), after()), without(after(), before()));
      switch (this) {
        case SPLIT -> assertThat(shooter.panelCount()).isGreaterThan(panels);
        case INSERT -> assertThat(shooter.dynamicSize()).isGreaterThan(dynamic);
        case MERGE -> assertThat(shooter.dynamicSize()).isLessThan(dynamic);
        case JOIN -> assertThat(shooter.panelCount()).isLessThan(panels);
      }
      blocks.commit();
    }
  }

  /**
   * Requires what a crash during this step has left to be sound, to own every stored block, and to
   * hold the segments from before the step or from after it. Returns whether it is the latter.
   */
  boolean verify(Path file, boolean recover) {
    Set<Segment> found = new HashSet<>();
    try (BlockStore store = MapDbBlockStore.open(file, recover);
        BlockStore.Snapshot blocks = store.snapshot()) {
      if (blocks.root() != NONE) {
        PanelledShooter shooter = new PanelledShooter(blocks, blocks.root(), SIZES);
        shooter.check();
        shooter.forEachSegment(found::add);
        BitSet unowned = new BitSet();
        blocks.forEachBlock(unowned::set);
        shooter.forEachBlock(unowned::flip);
        assertThat(unowned.isEmpty()).as("every block is owned once").isTrue();
      }
    }
    boolean happened = found.equals(after());
    assertThat(happened || found.equals(before())).as("a commit's segments, in %s", this).isTrue();
    return happened;
  }

  private Set<Segment> before() {
    return switch (this) {
      case SPLIT -> JOIN.after();
      case INSERT -> SPLIT.after();
      case MERGE -> INSERT.after();
      case JOIN -> MERGE.after();
    };
  }

  private Set<Segment> after() {
    IntStream faces =
        switch (this) {
          case SPLIT -> IntStream.range(0, LOADED);
          case INSERT -> IntStream.range(0, LOADED + ROWS);
          case MERGE -> IntStream.range(0, LOADED + ROWS).filter(face -> face % ROWS < 4);
          case JOIN -> IntStream.empty();
        };
    return faces.mapToObj(PanelScript::segment).collect(Collectors.toSet());
  }

  /** Rows are staggered, so that segments cross every border. */
  private static Segment segment(int face) {
    double x = Math.floorDiv(face, ROWS) + face % 4 / 4.0;
    return new Segment(x, face % ROWS, x + 1, face % ROWS, face, true);
  }

  private static List<Segment> without(Set<Segment> all, Set<Segment> some) {
    return all.stream().filter(segment -> !some.contains(segment)).toList();
  }
}
