package org.pointlocation.benchmark.cost;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import picocli.CommandLine;

class CostBenchmarkTest {
  @TempDir Path folder;

  @Test
  void measuresEveryShooterAndKeepsEarlierRows() throws Exception {
    assertThat(run("--sizes=400")).contains("per log_B n");
    run("--sizes=400,800", "--shooters=telescoping", "--workloads=STRIPS");

    List<Result> rows =
        Files.readAllLines(folder.resolve("costs.csv")).stream()
            .skip(1)
            .map(Result::parse)
            .toList();
    int series = Subject.SHOOTERS.stream().mapToInt(subject -> subject.workloads().size()).sum();
    assertThat(rows).hasSize(series + 1);
    assertThat(rows).allMatch(row -> row.queryReads() >= 1 && row.updateTransfers() >= 2);
    Document plot =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("queries.svg").toFile());
    assertThat(plot.getElementsByTagName("circle").getLength()).isEqualTo(rows.size());
  }

  private String run(String... options) {
    StringWriter out = new StringWriter();
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("--blocks=4096", folder.toString()));
    CommandLine command = new CommandLine(new CostBenchmark()).setOut(new PrintWriter(out));
    assertThat(command.execute(arguments.toArray(String[]::new))).isZero();
    return out.toString();
  }
}
