package org.pointlocation.geotools;

import java.util.List;
import java.util.stream.IntStream;

/** The seeds of a property test. {@code -Dpointlocation.seeds=N} asks for a longer run. */
final class Seeds {
  private Seeds() {}

  static List<Integer> upTo(int usual) {
    int count = Integer.getInteger("pointlocation.seeds", usual);
    return IntStream.rangeClosed(1, count).boxed().toList();
  }
}
