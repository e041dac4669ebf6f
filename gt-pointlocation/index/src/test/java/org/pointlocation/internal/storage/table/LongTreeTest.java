package org.pointlocation.internal.storage.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.internal.storage.block.MemoryBlocks;

class LongTreeTest {
  private static final int REAL_BLOCK = 4090;

  private final TreeMap<Long, byte[]> oracle = new TreeMap<>();
  private MemoryBlocks memory;
  private CountingBlocks counted;
  private LongTree tree;
  private int root;

  private void open(int blockSize) {
    memory = new MemoryBlocks(blockSize);
    counted = new CountingBlocks(memory);
    root = LongTree.create(counted);
    tree = new LongTree(counted, root);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void matchesASortedMapWhileGrowingAndShrinking(int seed) {
    Random random = new Random(seed);
    open(seed < 9 ? 72 + seed : 512);
    for (int step = 0; step < 1200; step++) {
      long key = randomKey(random, seed % 4);
      int choice = random.nextInt(100);
      if (choice == 0) {
        appendSome(random, seed % 3);
      } else if (choice < (step < 600 ? 75 : 15)) {
        byte[] value = randomValue(random, seed % 3);
        tree.put(key, value);
        oracle.put(key, value);
      } else {
        Long stored = oracle.ceilingKey(key);
        key = stored != null && choice % 8 != 0 ? stored : key;
        assertThat(tree.remove(key)).isEqualTo(oracle.remove(key) != null);
      }
      checkStructure();
      checkAround(key);
      checkAround(randomKey(random, seed % 4));
    }
    LongTree.Cursor cursor = tree.from(Long.MIN_VALUE);
    while (cursor.next()) {
      assertThat(cursor.key()).isEqualTo(oracle.firstKey());
      assertThat(cursor.value()).isEqualTo(oracle.remove(cursor.key()));
      assertThat(tree.remove(cursor.key())).isTrue();
    }
    checkStructure();
    assertThat(tree.lastKey()).isEmpty();
    assertThat(memory.allocated().cardinality()).isEqualTo(1);
  }

  @Test
  void keepsValuesOfEveryLengthAroundTheBlockSize() {
    open(100);
    Random random = new Random(1);
    for (int length = 0; length < 400; length++) {
      byte[] value = bytes(random, length);
      tree.put(length % 3, value);
      oracle.put((long) length % 3, value);
      checkStructure();
      checkAround(length % 3);
    }
  }

  @Test
  void aFarKeyWidensALeafOfConsecutiveKeysIntoSeveral() {
    open(512);
    for (long key = 0; key < 240; key++) {
      tree.put(key, new byte[0]);
      oracle.put(key, new byte[0]);
    }
    assertThat(memory.allocated().cardinality()).isEqualTo(1);
    tree.put(Long.MIN_VALUE, new byte[0]);
    oracle.put(Long.MIN_VALUE, new byte[0]);
    checkStructure();
    List.copyOf(oracle.keySet()).forEach(this::checkAround);
  }

  @Test
  void appendingAndAscendingPutsFillBlocks() {
    int count = 10_000;
    long payloadBlocks = count * 41L / REAL_BLOCK;
    open(REAL_BLOCK);
    for (int key = 0; key < count; key++) {
      tree.put(key, new byte[40 + key % 3]);
    }
    int afterPuts = memory.allocated().cardinality();
    assertThat((long) afterPuts).isLessThanOrEqualTo(payloadBlocks * 109 / 100);
    open(REAL_BLOCK);
    try (LongTree.Appender appender = tree.appender()) {
      for (int key = 0; key < count; key++) {
        appender.append(key, new byte[40 + key % 3]);
      }
      assertThatThrownBy(() -> appender.append(count - 1, new byte[0]))
          .hasMessageContaining("not above");
    }
    tree.check();
    assertThat(memory.allocated().cardinality()).isEqualTo(afterPuts);
  }

  @Test
  void writesOnlyWhatChanges() {
    open(512);
    for (int key = 0; key < 4000; key++) {
      tree.put(2L * key, new byte[20]);
    }
    byte[] large = new byte[5000];
    tree.put(-1, large);
    assertThat(writesOf(() -> tree.put(4000, new byte[20]))).isZero();
    assertThat(writesOf(() -> tree.remove(4001))).isZero();
    assertThat(writesOf(() -> tree.put(4000, bytes(new Random(1), 20)))).isEqualTo(1);
    assertThat(writesOf(() -> tree.remove(4002))).isEqualTo(2);
    large[2000] = 1;
    assertThat(writesOf(() -> tree.put(-1, large))).isEqualTo(1);
    assertThat(tree.get(-1)).isEqualTo(large);
    assertThat(writesOf(() -> assertThat(tree.contains(6000)).isTrue())).isZero();
    assertThat(counted.reads()).isEqualTo(3);
  }

  @Test
  void removalGivesSpaceBack() {
    open(512);
    List<Long> keys = new ArrayList<>();
    for (long key = 0; key < 5000; key++) {
      tree.put(key, new byte[20]);
      keys.add(key);
    }
    int full = memory.allocated().cardinality();
    Collections.shuffle(keys, new Random(1));
    keys.subList(0, 4500).forEach(tree::remove);
    tree.check();
    assertThat(memory.allocated().cardinality()).isLessThan(full / 3);
  }

  @Test
  void checkNoticesSwappedLeaves() {
    open(512);
    for (int key = 0; key < 100; key++) {
      tree.put(key, new byte[20]);
    }
    memory.write(root + 1, memory.copy(root + 2));
    assertThatThrownBy(tree::check).hasMessageContaining("parent's bounds");
  }

  private int writesOf(Runnable operation) {
    counted.reset();
    operation.run();
    return counted.writes();
  }

  private void appendSome(Random random, int valueKind) {
    long key = tree.lastKey().orElse(0);
    try (LongTree.Appender appender = tree.appender()) {
      for (int left = random.nextInt(60); left > 0 && key < Long.MAX_VALUE - 2; left--) {
        key += 1 + random.nextInt(10) / 9;
        oracle.put(key, randomValue(random, valueKind));
        appender.append(key, oracle.get(key));
      }
    }
  }

  private void checkStructure() {
    tree.check();
    assertThat(tree.size()).isEqualTo(oracle.size());
    BitSet owned = new BitSet();
    tree.forEachBlock(owned::flip);
    assertThat(owned).isEqualTo(memory.allocated());
  }

  private void checkAround(long key) {
    byte[] expected = oracle.get(key);
    assertThat(tree.get(key)).isEqualTo(expected);
    assertThat(tree.contains(key)).isEqualTo(expected != null);
    BlockView view = new BlockView();
    assertThat(shown(view, tree.view(key, view))).isEqualTo(expected);
    LongTree.Cursor cursor = tree.from(key);
    Map.Entry<Long, byte[]> entry = oracle.ceilingEntry(key);
    for (int step = 0; step < 4 && entry != null; step++) {
      assertThat(cursor.next()).isTrue();
      assertThat(cursor.key()).isEqualTo(entry.getKey());
      assertThat(Arrays.equals(shown(view, cursor.view(view)), entry.getValue())).isTrue();
      entry = oracle.higherEntry(entry.getKey());
    }
    assertThat(cursor.next()).isEqualTo(entry != null);
  }

  private static byte[] shown(BlockView view, int length) {
    if (length == LongTree.ABSENT) {
      return null;
    }
    byte[] value = new byte[length];
    view.getBytes(0, value, 0, length);
    return value;
  }

  private static long randomKey(Random random, int kind) {
    return switch (kind) {
      case 0 -> random.nextInt(400) - 200;
      case 1 -> random.nextLong();
      case 2 -> random.nextLong() >> random.nextInt(Long.SIZE);
      default -> Long.MAX_VALUE + (random.nextInt(300) - 150); // wraps to both ends of the range
    };
  }

  private byte[] randomValue(Random random, int kind) {
    return switch (kind) {
      case 0 -> new byte[0];
      case 1 -> bytes(random, 8);
      default ->
          bytes(random, random.nextInt(random.nextInt(8) == 0 ? 3 * memory.blockSize() : 20));
    };
  }

  private static byte[] bytes(Random random, int length) {
    byte[] value = new byte[length];
    random.nextBytes(value);
    return value;
  }
}
