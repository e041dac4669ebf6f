package org.pointlocation.benchmark.measure;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files through which the JVMs that work on one data set talk. */
record RunFolder(Path path) {
  Path regions() {
    return path.resolve("regions");
  }

  /** For {@link Spread#NONE}, the corners of the boxes. */
  Path points(Spread spread) {
    return path.resolve("points-" + spread);
  }

  Path answers(Figure.Key key) {
    return path.resolve("answers-" + key.measure() + "-" + key.engine() + "-" + key.spread());
  }

  /** The answers against which those of a measurement are held. */
  Path reference(Measure measure, Spread spread) {
    return switch (measure) {
      case EDITED -> path.resolve("reference-edited-" + spread);
      case BOX, NAMED, TILE, FULL_TILE -> path.resolve("reference-" + measure);
      case HEAP -> reference(Measure.LOCATOR, Spread.CLUSTERED);
      default -> path.resolve("reference-" + spread);
    };
  }

  void add(Figure.Key key, double value, double detail) throws IOException {
    Files.write(figureFile(), List.of(new Figure(key, value, detail, 0, 0).line()), CREATE, APPEND);
  }

  List<Figure> figures() throws IOException {
    return Files.exists(figureFile()) ? Figure.read(figureFile()) : List.of();
  }

  private Path figureFile() {
    return path.resolve("figures");
  }
}
