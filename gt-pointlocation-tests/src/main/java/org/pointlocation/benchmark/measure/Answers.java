package org.pointlocation.benchmark.measure;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pointlocation.benchmark.data.DataFiles;

/** The regions that an engine found for each of the first queries of a workload. */
final class Answers {
  private final List<int[]> found = new ArrayList<>();

  /**
   * How a comparison ended.
   *
   * @param excused the answers that differ only about invalid polygons
   * @param wrong a description of each other answer that differs
   */
  record Verdict(int compared, int excused, List<String> wrong) {}

  static Answers read(Path file) throws IOException {
    Answers answers = new Answers();
    try (DataInputStream in = DataFiles.input(file)) {
      for (int left = in.readInt(); left > 0; left--) {
        int[] regions = new int[in.readInt()];
        for (int index = 0; index < regions.length; index++) {
          regions[index] = in.readInt();
        }
        answers.found.add(regions);
      }
    }
    return answers;
  }

  void write(Path file) throws IOException {
    try (DataOutputStream out = DataFiles.output(file)) {
      out.writeInt(found.size());
      for (int[] regions : found) {
        out.writeInt(regions.length);
        for (int region : regions) {
          out.writeInt(region);
        }
      }
    }
  }

  void add(IntStream regions) {
    found.add(regions.sorted().distinct().toArray());
  }

  int size() {
    return found.size();
  }

  IntStream get(int query) {
    return Arrays.stream(found.get(query));
  }

  /**
   * Compares the answers with a reference that is at least as long.
   *
   * @param anyOne whether an answer need only name one of the reference's regions, if there are any
   * @param invalid tells the regions that engines may read differently
   */
  Verdict compare(Answers reference, boolean anyOne, IntPredicate invalid) {
    int excused = 0;
    List<String> wrong = new ArrayList<>();
    for (int query = 0; query < size(); query++) {
      int[] actual = found.get(query);
      int[] expected = reference.found.get(query);
      IntStream missed =
          anyOne && actual.length > 0 ? IntStream.empty() : without(expected, actual);
      int[] disputed = IntStream.concat(without(actual, expected), missed).toArray();
      if (!Arrays.stream(disputed).allMatch(invalid)) {
        wrong.add("query " + query + " disagrees about regions " + Arrays.toString(disputed));
      } else if (disputed.length > 0) {
        excused++;
      }
    }
    return new Verdict(size(), excused, wrong);
  }

  private static IntStream without(int[] regions, int[] others) {
    return Arrays.stream(regions).filter(region -> Arrays.binarySearch(others, region) < 0);
  }
}
