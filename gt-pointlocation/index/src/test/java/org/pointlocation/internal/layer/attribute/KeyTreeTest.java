package org.pointlocation.internal.layer.attribute;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.internal.storage.block.MemoryBlocks;

class KeyTreeTest {
  private static final int BLOCK_SIZE = 128;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 40, 700})
  void agreesWithATreeSetWhileItGrowsAndEmpties(int built) {
    Random random = new Random(built);
    TreeSet<byte[]> model = new TreeSet<>(Arrays::compareUnsigned);
    while (model.size() < built) {
      model.add(key(random));
    }
    MemoryBlocks blocks = new MemoryBlocks(BLOCK_SIZE);
    KeyTree tree = new KeyTree(blocks, KeyTree.build(blocks, model));
    for (int step = 0; step < 600 || !model.isEmpty(); step++) {
      byte[] key = key(random);
      if (random.nextInt(5) < (step < 600 ? 4 : 1)) {
        model.add(key);
        tree.add(key);
      } else {
        byte[] gone =
            random.nextInt(8) == 0
                ? key
                : Objects.requireNonNullElse(
                    model.ceiling(key), model.isEmpty() ? key : model.first());
        model.remove(gone);
        tree.remove(gone);
      }
      tree.check();
      byte[] probe = key(random);
      assertThat(tree.lower(probe)).isEqualTo(model.lower(probe));
      KeyTree.Cursor cursor = tree.from(probe);
      model.tailSet(probe).stream()
          .limit(20)
          .forEach(expected -> assertThat(cursor.next()).isEqualTo(expected));
      BitSet owned = new BitSet();
      tree.forEachBlock(owned::set);
      assertThat(owned).isEqualTo(blocks.allocated());
    }
    assertThat(tree.from(new byte[0]).next()).isNull();
    assertThat(blocks.allocated().cardinality()).isOne();
  }

  @Test
  void sparseNodesAreMerged() {
    List<byte[]> keys =
        IntStream.range(0, 2000).mapToObj(i -> ByteBuffer.allocate(4).putInt(i).array()).toList();
    MemoryBlocks blocks = new MemoryBlocks(BLOCK_SIZE);
    KeyTree tree = new KeyTree(blocks, KeyTree.build(blocks, keys));
    int full = blocks.allocated().cardinality();
    IntStream.range(0, keys.size()).filter(i -> i % 20 > 0).forEach(i -> tree.remove(keys.get(i)));

    assertThat(blocks.allocated().cardinality()).isLessThan(full / 4);
  }

  private static byte[] key(Random random) {
    byte[] key = new byte[1 + random.nextInt(BLOCK_SIZE / 8 + Integer.BYTES)];
    for (int i = 0; i < key.length; i++) {
      key[i] = (byte) (85 * random.nextInt(4));
    }
    return key;
  }
}
