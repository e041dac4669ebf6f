package org.pointlocation.benchmark.cost;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;
import picocli.CommandLine;

class SpaceBenchmarkTest {
  @Test
  void tenTimesTheSegmentsTakeAboutTenTimesTheSpace() {
    StringWriter out = new StringWriter();
    CommandLine command = new CommandLine(new SpaceBenchmark()).setOut(new PrintWriter(out));
    assertThat(command.execute("--sizes=10000,100000", "--workloads=STRIPS")).isZero();

    List<Double> bytes =
        out.toString().lines().skip(1).map(row -> Double.valueOf(row.split(",", -1)[3])).toList();
    assertThat(bytes).hasSize(2);
    assertThat(bytes.get(1) / bytes.get(0)).isBetween(1 / 1.3, 1.3);
  }

  @Test
  void theRasterIsASubdivision() {
    List<Segment> segments = Workload.RASTER.segments(2000);
    for (int x = 0; x < 100; x++) {
      double column = x;
      List<Segment> met =
          segments.stream()
              .filter(segment -> Side.RIGHT.spans(segment.x1(), segment.x2(), column))
              .sorted(Comparator.comparing(Segment::y1).thenComparing(Segment::compareAlongRay))
              .toList();
      assertThat(met).hasSizeGreaterThan(2);
      for (int i = 1; i < met.size(); i++) {
        Segment lower = met.get(i - 1);
        Segment upper = met.get(i);
        assertThat(upper.interiorBelow()).isNotEqualTo(lower.interiorBelow());
        // A bottom side is followed by its face's top, and a top at once by another's bottom.
        assertThat(upper.face() == lower.face()).isEqualTo(upper.interiorBelow());
        assertThat(upper.y1() == lower.y1()).isEqualTo(lower.interiorBelow());
      }
    }
  }
}
