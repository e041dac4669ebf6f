package org.pointlocation.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.data.GeoJsonExport;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Exports a data set. */
@Command(name = "data", description = "Writes a data set as GeoJSON.")
final class DataCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "NAME", description = "One of: ${COMPLETION-CANDIDATES}.")
  DataSet data = DataSet.PARCELS;

  @Parameters(index = "1", paramLabel = "FILE", description = "The file to write.")
  Path file = Path.of("");

  @Option(names = "--scale", description = "The share of the features; made-up layers go beyond 1.")
  double scale = 1;

  @Override
  public Integer call() throws IOException {
    GeoJsonExport.write(data.regions(scale), file);
    return ExitCode.OK;
  }
}
