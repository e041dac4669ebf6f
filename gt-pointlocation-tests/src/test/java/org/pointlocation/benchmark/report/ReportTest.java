package org.pointlocation.benchmark.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.engine.Engine;
import org.pointlocation.benchmark.measure.Figure;
import org.pointlocation.benchmark.measure.Measure;
import org.pointlocation.benchmark.measure.Spread;

class ReportTest {
  private static final List<Figure> LOOKUPS =
      List.of(
          figure(Measure.LOCATOR, Engine.POINTLOCATION, Spread.UNIFORM, 999_900, 2.5),
          figure(Measure.LOCATOR, Engine.POINTLOCATION, Spread.CLUSTERED, 100_000, 30),
          figure(Measure.LOCATOR, Engine.JTS, Spread.UNIFORM, 100_000, 40),
          figure(Measure.LOCATOR, Engine.JTS, Spread.CLUSTERED, 200_000, 1500));
  private static final List<Figure> LOADS =
      List.of(
          figure(Measure.LOAD, Engine.POINTLOCATION, Spread.NONE, 6, Double.NaN),
          figure(Measure.LOAD, Engine.JTS, Spread.NONE, 4, Double.NaN));

  private Path page;

  @BeforeEach
  void copyTheManual(@TempDir Path folder) throws IOException {
    page = Files.copy(Path.of("../src-docs/performance.md"), folder.resolve("performance.md"));
  }

  @Test
  void showsLossesAndGapsAsPlainlyAsWins() {
    assertThat(Report.text(new Results("a machine", LOOKUPS)))
        .contains(
            "| parcels, uniform | **1M/s** (p99 2.5 µs) | 100k/s (p99 40 µs) | not measured |")
        .contains("| parcels, clustered | 100k/s (p99 30 µs) | **200k/s** (p99 1.5 ms) |")
        .contains("| Lookup rate ÷ JTS | parcels | ≥ 3 | 10 / 0.5 | missed |")
        .contains("| Lookup rate ÷ JTS, uniform | parcels | ≥ 6 | 10 | met |")
        .contains("| Lookup rate ÷ S2 | parcels | ≥ 1.5 |  | not measured |");
    assertThat(Report.text(new Results("a machine", LOADS)))
        .contains("| parcels | 6 s | **4 s** |", "| ≤ 1 | 1.5 | missed |");
  }

  @Test
  void keepsTheProseAndMarksLosses() throws Exception {
    String prose = prose();
    Report.rewrite(page, new Results("a machine", LOOKUPS));
    assertThat(page)
        .content()
        .contains("| parcels | 1M | 10 | 100k | **0.5** | – | – | – |", "one run: a machine.");
    String plot =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(page.resolveSibling("performance/locator.svg").toFile())
            .getDocumentElement()
            .getTextContent();
    assertThat(plot).contains("parcels, clustered", "200k");
    assertThat(page.resolveSibling("performance/targets.tsv"))
        .content()
        .contains("parcels\t≥ 3\t10 / 0.5\tmissed");
    assertThat(prose()).isEqualTo(prose);
  }

  @Test
  void aLaterRunReplacesItsDataSetsWholeAndIsToldApart() throws IOException {
    List<Figure> first = new ArrayList<>(LOOKUPS);
    Figure.Key strips =
        new Figure.Key(DataSet.STRIPS, Measure.LOAD, Engine.POINTLOCATION, Spread.NONE);
    first.add(new Figure(strips, 7, Double.NaN, 0, 0));
    Report.rewrite(page, new Results("Monday", first));
    Report.amend(page, new Results("Tuesday", LOADS));
    String amended = Files.readString(page);
    assertThat(amended)
        .contains("| strips | 7 | – |", "| parcels | 6 | **1.5** |")
        .contains("A run on strips: Monday.", "A run on parcels: Tuesday.")
        .doesNotContain("| parcels | 1M |", "All figures are from one run");
    Report.rewrite(page, Report.stored(page));
    assertThat(page).content().isEqualTo(amended);
  }

  @Test
  void refusesAPageThatLacksAMarkerAndLeavesIt() throws IOException {
    String damaged = Files.readString(page).replaceFirst("<!-- end -->", "");
    Files.writeString(page, damaged);
    assertThatThrownBy(() -> Report.rewrite(page, new Results("a machine", LOADS)))
        .hasMessageContaining("<!-- benchmark locator -->");
    assertThat(page).content().isEqualTo(damaged);
  }

  private String prose() throws IOException {
    return Files.readString(page).replaceAll("(?s)<!-- benchmark .*?<!-- end -->", "");
  }

  private static Figure figure(
      Measure measure, Engine engine, Spread spread, double value, double detail) {
    return new Figure(
        new Figure.Key(DataSet.PARCELS, measure, engine, spread), value, detail, 0, 0);
  }
}
