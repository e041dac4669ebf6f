package org.pointlocation.benchmark.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
        .contains("| Lookup rate ÷ JTS | parcels | ≥ 3 | 10 / 0.5 | **missed** |")
        .contains("| Lookup rate ÷ S2 | parcels | ≥ 1.5 |  | not measured |");
    assertThat(Report.text(new Results("a machine", LOADS)))
        .contains("| parcels | 6 s | **4 s** |", "| ≤ 2 | 1.5 | met |");
  }

  @Test
  void keepsTheProseAndOnlyFiguresFromTheSameConditions() throws Exception {
    String prose = prose();
    Report.rewrite(page, new Results("a machine", LOOKUPS));
    Report.rewrite(page, new Results("a machine", LOADS));
    assertThat(page).content().contains("**1M/s**", "**4 s**", "(performance/locator.svg)");
    String plot =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(page.resolveSibling("performance/locator.svg").toFile())
            .getDocumentElement()
            .getTextContent();
    assertThat(plot).contains("parcels, clustered", "200k");
    Report.rewrite(page, new Results("another machine", LOADS));
    assertThat(page)
        .content()
        .contains("**4 s**", "another machine")
        .doesNotContain("1M/s", ".svg");
    assertThat(prose()).isEqualTo(prose);
  }

  @Test
  void refusesAPageThatLacksAMarkerAndLeavesIt() throws IOException {
    String damaged = Files.readString(page).replaceFirst("<!-- end -->", "");
    Files.writeString(page, damaged);
    assertThatThrownBy(() -> Report.rewrite(page, new Results("a machine", LOADS)))
        .hasMessageContaining("<!-- benchmark conditions -->");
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
