package org.pointlocation.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The grids for datum shifts, as a picocli mixin of the commands that convert points. */
final class GridOptions {
  @Option(
      names = "--grid",
      paramLabel = "FILE[=FROM,TO]",
      description =
          "An NTv2 (.gsb) or NADCON (.las) grid for datum shifts, with the EPSG codes that it links if its name does not tell. Repeatable.")
  List<String> files = new ArrayList<>();
}
