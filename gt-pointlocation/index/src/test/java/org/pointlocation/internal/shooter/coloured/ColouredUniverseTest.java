package org.pointlocation.internal.shooter.coloured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.internal.shooter.coloured.Audit.assertSound;

import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.internal.storage.block.MemoryBlocks;

/** Covers the coloured B-tree too, which is the whole universe when the base case is as large. */
class ColouredUniverseTest {
  @ParameterizedTest
  @CsvSource({
    // block size, colours, branch capacity, bits, base bits, keys, steps per audit
    "512, 5, 4, 10, 10, 400, 1",
    "512, 5, 4, 7, 1, 100, 1",
    "512, 12, 4, 12, 2, 800, 100",
    "512, 3, 4, 20, 3, 500, 100",
    "4090, 127, 160, 14, 14, 2000, 200",
    "4090, 127, 160, 16, 14, 500, 1000"
  })
  void matchesASortedMap(
      int blockSize, int colours, int capacity, int bits, int base, int keys, int stepsPerAudit) {
    Random random = new Random(bits);
    MemoryBlocks blocks = new MemoryBlocks(blockSize);
    ColouredShape shape = new ColouredShape(Integer.BYTES, colours, 4, capacity, base);
    ColouredUniverse universe =
        ColouredUniverse.open(blocks, ColouredUniverse.create(blocks), bits, shape);
    TreeMap<Integer, Colours> oracle = new TreeMap<>();
    boolean growing = true;
    for (int step = 0; growing || !oracle.isEmpty(); step++) {
      growing &= oracle.size() < keys;
      int key = random.nextInt(1 << bits);
      Colours some = someColours(random, colours);
      if (growing && random.nextInt(4) > 0) {
        universe.add(key, some.minus(oracle.getOrDefault(key, Colours.NONE)), ~key);
        oracle.merge(key, some, Colours::union);
      } else if (!oracle.isEmpty()) {
        key = oracle.ceilingKey(Math.min(key, oracle.lastKey()));
        Colours kept = random.nextBoolean() ? Colours.NONE : oracle.get(key).minus(some);
        universe.remove(key, oracle.get(key).minus(kept));
        oracle.compute(key, (unused, old) -> kept.isEmpty() ? null : kept);
      }
      for (int from : new int[] {key, random.nextInt(-1, (1 << bits) + 1)}) {
        Colours wanted = someColours(random, colours);
        assertThat(universe.find(from, wanted, Direction.FORWARD))
            .isEqualTo(first(oracle.tailMap(from, true), wanted));
        assertThat(universe.find(from, wanted, Direction.BACKWARD))
            .isEqualTo(first(oracle.headMap(from, true).descendingMap(), wanted));
      }
      if (step % stepsPerAudit == 0) {
        assertSound(universe, blocks);
      }
    }
    assertSound(universe, blocks);
    assertThat(universe.find(0, Colours.ALL, Direction.FORWARD)).isNull();
    assertThat(blocks.allocated().cardinality()).as("blocks when empty").isLessThan(bits);
  }

  @Test
  void squaringTheUniverseAddsAConstantToASearch() {
    ColouredShape shape = new ColouredShape(Integer.BYTES, 3, 4, 4, 1);
    for (int levels = 1; levels <= 4; levels++) {
      int bits = 1 << levels;
      Random random = new Random(levels);
      CountingBlocks blocks = new CountingBlocks(new MemoryBlocks(2048));
      ColouredUniverse universe =
          ColouredUniverse.open(blocks, ColouredUniverse.create(blocks), bits, shape);
      for (int key = 0; key < 1 << bits; key += 1 + random.nextInt(bits * 2)) {
        universe.add(key, Colours.of(random.nextInt(3)), key);
      }
      for (int search = 0; search < 500; search++) {
        blocks.reset();
        universe.find(random.nextInt(1 << bits), Colours.of(search % 3), Direction.BACKWARD);
        // A level reads its array, the key's cluster and perhaps the answer's.
        assertThat(blocks.reads()).isLessThanOrEqualTo(3 * levels + 1);
      }
    }
  }

  private static Colours someColours(Random random, int colours) {
    int from = random.nextInt(colours);
    return Colours.interval(from, Math.min(colours, from + 1 + random.nextInt(2)));
  }

  private static Match<Integer> first(Map<Integer, Colours> keys, Colours wanted) {
    for (Map.Entry<Integer, Colours> entry : keys.entrySet()) {
      if (entry.getValue().meets(wanted)) {
        return new Match<>(entry.getKey(), ~entry.getKey());
      }
    }
    return null;
  }
}
