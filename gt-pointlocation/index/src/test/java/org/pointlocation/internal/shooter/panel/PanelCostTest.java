package org.pointlocation.internal.shooter.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.planar.sweep.EdgeSource;
import org.pointlocation.internal.planar.sweep.SegmentSorter;
import org.pointlocation.internal.shooter.run.RunProbe;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/** What panels are for, in blocks of 512 bytes, where a panel has about 1,300 segments. */
class PanelCostTest {
  private static final int ROWS = 20;

  private final MemoryBlocks memory = new MemoryBlocks(512);
  private final CountingBlocks blocks = new CountingBlocks(memory);
  private final int root = PanelledShooter.create(blocks);
  private final PanelledShooter shooter = new PanelledShooter(blocks, root);

  @Test
  void aSetThatGrowsIsSplitSoThatNoBatchRewritesIt() {
    int mostWrites = 0;
    for (int x = 0; x < 1400; x++) {
      blocks.reset();
      shooter.apply(List.of(), column(x));
      mostWrites = Math.max(mostWrites, blocks.writes());
    }
    assertThat(mostWrites).isLessThan(used() / 8);
  }

  /** Each batch replaces one segment in every panel, so all trees fill in the same batch. */
  @Test
  void panelsThatFillTogetherAreRewrittenInTurn() {
    load(1000);
    int panels = shooter.panelCount();
    int mostWrites = 0;
    for (int batch = 0; batch < 500; batch++) {
      List<Segment> deletions = new ArrayList<>();
      List<Segment> insertions = new ArrayList<>();
      for (int panel = 0; panel < panels - 1; panel++) {
        int x = 1000 * panel / (panels - 1) + 8 + batch / ROWS;
        deletions.add(unit(x, batch % ROWS));
        insertions.add(unit(x, batch % ROWS + .5));
      }
      blocks.reset();
      assertThat(shooter.apply(deletions, insertions)).isEqualTo(deletions.size());
      mostWrites = Math.max(mostWrites, blocks.writes());
    }
    assertThat(mostWrites).isLessThan(used() / 3);
    shooter.check();
  }

  @Test
  void aSmallPanelIsKeptAsOneRun() {
    load(200);
    for (int x = 0; x < 200; x++) {
      shooter.insert(unit(x % 40, ROWS + Math.floorDiv(x, 40)));
      assertThat(shooter.runCount()).isOne();
    }
  }

  @Test
  void aSmallPanelIsRewrittenLongBeforeItsTreeIsFull() {
    load(200);
    long most = 0;
    for (int y = ROWS; y < ROWS + 100; y++) {
      shooter.insert(unit(3, y));
      most = Math.max(most, shooter.dynamicSize());
    }
    assertThat(most).isBetween(1L, PanelSizes.forBlockSize(blocks.blockSize()).target() / 50);
  }

  @Test
  void aDeadStackInASmallPanelIsDroppedAndNotRanked() {
    List<Segment> stack = strips(0, 900);
    shooter.apply(List.of(), stack);
    int fresh = used();
    shooter.apply(stack.subList(0, 300), List.of());
    assertThat(used()).isLessThan(fresh);
    blocks.reset();
    assertThat(shooter.shoot(1, -1, Side.RIGHT).next()).isEqualTo(stack.get(300));
    assertThat(blocks.reads()).isLessThanOrEqualTo(8);
  }

  @Test
  void longSegmentsJoinThePanelsThatTheyCrossAndSoTakeLinearSpace() {
    load(1000);
    for (int y = ROWS; y < ROWS + 3000; y += 100) {
      shooter.apply(List.of(), strips(y, y + 100));
    }
    long plainBytes = shooter.size() * (4 * Double.BYTES + Long.BYTES);
    assertThat((long) used() * blocks.blockSize()).isLessThan(4 * plainBytes);
    shooter.check();
  }

  @Test
  void aFloodOfLongSegmentsIsNotCopiedIntoEveryPanelFirst() {
    load(1000);
    blocks.reset();
    shooter.apply(List.of(), strips(ROWS, ROWS + 5000));
    // Freed numbers are used again, so the blocks written tell how many were held at once.
    assertThat(blocks.writes()).isLessThan(2 * used());
  }

  @Test
  void panelsThatAreEmptiedAreJoined() {
    load(1000);
    for (int x = 0; x < 1000; x++) {
      shooter.apply(column(x).subList(x % 50 == 0 ? 1 : 0, ROWS), List.of());
    }
    assertThat(used()).isLessThan(20);
  }

  @Test
  void openingReadsOneBlockAndALookupOpensOnePanel() {
    load(4200);
    assertThat(shooter.panelCount()).isGreaterThan(50);
    blocks.reset();
    PanelledShooter opened = new PanelledShooter(blocks, root);
    assertThat(opened.size()).isEqualTo(4200 * ROWS);
    assertThat(blocks.reads()).isOne();
    assertThat(opened.faceAround(new RunProbe(), 1500.5, 3.5, Side.RIGHT))
        .isEqualTo(unit(1500, 4).face());
    assertThat(blocks.reads()).isLessThanOrEqualTo(12);
  }

  /** The source holds back its later edges until another thread has swept the first panel. */
  @Test
  @Timeout(60)
  void aLoadWritesPanelsWhileItReadsOn() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
    try (SegmentSorter sorter = new SegmentSorter(blocks.scratchFolder())) {
      IntStream.range(0, 200).forEach(x -> column(x).forEach(sorter::add));
      EdgeSource edges = sorter.edges();
      Thread reader = Thread.currentThread();
      CountDownLatch writtenElsewhere = new CountDownLatch(1);
      BlockWriter watched =
          (BlockWriter)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {BlockWriter.class},
                  (proxy, method, arguments) -> {
                    if (!reader.equals(Thread.currentThread())
                        && method.getName().equals("write")) {
                      writtenElsewhere.countDown();
                    }
                    return method.invoke(memory, arguments);
                  });
      new PanelledShooter(watched, root)
          .load(
              () -> {
                Edge edge = edges.next();
                if (edge != null && edge.x1() == 100) {
                  assertThatCode(writtenElsewhere::await).doesNotThrowAnyException();
                }
                return edge;
              });
    }
    new PanelledShooter(memory, root).check();
  }

  private int used() {
    return memory.allocated().cardinality();
  }

  private void load(int columns) {
    try (SegmentSorter sorter = new SegmentSorter(blocks.scratchFolder())) {
      IntStream.range(0, columns).forEach(x -> column(x).forEach(sorter::add));
      shooter.load(sorter.edges());
    }
  }

  private static List<Segment> strips(int fromY, int toY) {
    return IntStream.range(fromY, toY).mapToObj(y -> new Segment(0, y, 2000, y, y, true)).toList();
  }

  private static List<Segment> column(int x) {
    return IntStream.range(0, ROWS).mapToObj(y -> unit(x, y)).toList();
  }

  private static Segment unit(int x, double y) {
    return new Segment(x, y, x + 1, y, ((int) y) * 100_000 + x, true);
  }
}
