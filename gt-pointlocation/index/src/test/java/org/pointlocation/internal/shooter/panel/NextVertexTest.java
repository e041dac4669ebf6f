package org.pointlocation.internal.shooter.panel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlocation.internal.shooter.run.RandomSegments;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.shooting.BruteForceShooter;
import org.pointlocation.shooting.Segment;

class NextVertexTest {

  @ParameterizedTest
  @CsvSource({"512, 30, 30, 4", "512, 8, 120, 8", "512, 120, 40, 30", "1024, 300, 9, 3"})
  void matchesTheOracleAmongRunsDeadSegmentsAndTheTree(
      int blockSize, int width, int height, int longest) {
    Random random = new Random(width);
    RandomSegments segments = new RandomSegments(random, width, height, longest);
    BruteForceShooter oracle = new BruteForceShooter();
    MemoryBlocks blocks = new MemoryBlocks(blockSize);
    PanelledShooter shooter = new PanelledShooter(blocks, PanelledShooter.create(blocks));
    for (int step = 0; step < 900; step++) {
      Segment fresh = segments.nextFor(oracle);
      oracle.insert(fresh);
      shooter.insert(fresh);
      if (step % 3 == 2) {
        Segment doomed = oracle.segments().get(random.nextInt((int) oracle.size()));
        assertThat(shooter.delete(doomed)).isEqualTo(oracle.delete(doomed));
      }
      segments.probeVertices(oracle, shooter::nextVertex, 10);
    }
  }

  @Test
  void anEmptyTrapezoidAmongLongSlantedStripsReadsFewBlocks() {
    int n = 200_000;
    List<Segment> strips = new ArrayList<>();
    for (int y = 0; y < n; y++) {
      strips.add(slanted(-y % 7, n + y % 5, y, y));
    }
    CountingBlocks blocks = new CountingBlocks(new MemoryBlocks(4096));
    PanelledShooter shooter = new PanelledShooter(blocks, PanelledShooter.create(blocks));
    shooter.apply(List.of(), strips);
    for (int y = 0; y < n - 1; y += 997) {
      shooter.insert(slanted(0, n, y + .75, y));
    }
    shooter.insert(slanted(5000, 5002, 77.75, 77));
    for (int y = 77; y < n - 1; y += 1009) {
      blocks.reset();
      assertThat(shooter.nextVertex(slanted(0, n, y + .5, y), strips.get(y + 1), 0, n))
          .isEqualTo(y == 77 ? 5000 : n);
      assertThat(blocks.reads()).isLessThanOrEqualTo(16);
    }
  }

  private static Segment slanted(double from, double to, double y, int face) {
    return new Segment(from, y + from / 2, to, y + to / 2, face, true);
  }
}
