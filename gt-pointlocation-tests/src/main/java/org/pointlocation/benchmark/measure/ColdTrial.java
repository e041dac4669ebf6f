package org.pointlocation.benchmark.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.pointlocation.benchmark.data.QueryPoints;
import org.pointlocation.benchmark.engine.Subject;

/**
 * Counts the bytes that a query for attributes reads from the disk, in a file that has just been
 * dropped from the cache and opened. It needs Linux's counters and GNU {@code dd}, and records
 * nothing where the file system reads no disk.
 */
final class ColdTrial {
  private static final Path COUNTERS = Path.of("/proc/self/io");
  private static final int QUERIES = 20;
  private static final double KIBIBYTE = 1024;

  private ColdTrial() {}

  /** Measures on a file that nothing has open. */
  static void run(Trial trial, Path file, Callable<Subject.PointReader> opener) throws Exception {
    if (!Files.isReadable(COUNTERS)) {
      return;
    }
    QueryPoints points = trial.points(Spread.BORDER);
    Answers answers = new Answers();
    long opening = 0;
    long querying = 0;
    // The round before the first loads the classes.
    for (int index = -1; index < QUERIES; index++) {
      new ProcessBuilder("dd", "if=" + file, "iflag=nocache", "count=0").start().waitFor();
      long start = bytesRead();
      try (Subject.PointReader reader = opener.call()) {
        long opened = bytesRead();
        IntStream.Builder found = IntStream.builder();
        int point = Math.max(0, index);
        reader.queryPoint(points.x(point), points.y(point), Subject.Columns.ATTRIBUTES, found);
        if (index >= 0) {
          opening += opened - start;
          querying += bytesRead() - opened;
          answers.add(found.build());
        }
      }
    }
    if (opening > 0) {
      Figure.Key key = trial.key(Measure.COLD, Spread.BORDER);
      answers.write(trial.folder().answers(key));
      trial.folder().add(key, querying / KIBIBYTE / QUERIES, opening / KIBIBYTE / QUERIES);
    }
  }

  private static long bytesRead() throws IOException {
    return Files.readAllLines(COUNTERS).stream()
        .filter(line -> line.startsWith("read_bytes: "))
        .mapToLong(line -> Long.parseLong(line.substring(line.indexOf(' ') + 1)))
        .sum();
  }
}
