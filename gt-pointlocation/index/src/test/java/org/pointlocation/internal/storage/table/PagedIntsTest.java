package org.pointlocation.internal.storage.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pointlocation.internal.storage.block.MemoryBlocks;

class PagedIntsTest {
  @Test
  void matchesAMapAndGivesEmptyPagesBack() {
    Random random = new Random(1);
    MemoryBlocks blocks = new MemoryBlocks(64);
    PagedInts ints = new PagedInts(blocks, PagedInts.create(blocks));
    Map<Integer, Integer> model = new HashMap<>();
    for (int step = 0; step < 1000; step++) {
      int index =
          random.nextInt(Integer.MAX_VALUE) >> random.nextInt(Math.max(0, 30 - step / 20), 31);
      assertThat(ints.get(index)).isEqualTo(model.getOrDefault(index, 0));
      model.put(index, random.nextInt(-1, 2));
      ints.set(index, model.get(index));
      ints.check();
    }
    model.forEach((index, value) -> assertThat(ints.get(index)).isEqualTo(value));
    BitSet owned = new BitSet();
    ints.forEachBlock(owned::set);
    assertThat(owned).isEqualTo(blocks.allocated());
    model.keySet().forEach(index -> ints.set(index, 0));
    assertThat(blocks.allocated().cardinality()).isEqualTo(1);
  }
}
