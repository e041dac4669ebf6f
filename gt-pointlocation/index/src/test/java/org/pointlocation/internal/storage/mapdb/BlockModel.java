package org.pointlocation.internal.storage.mapdb;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.block.BlockWriter;

/** What a store should hold: for each block, the seed from which its content is made. */
final class BlockModel {
  private final Map<Integer, Long> seeds = new HashMap<>();
  private final List<Integer> numbers = new ArrayList<>();

  BlockModel copy() {
    BlockModel copy = new BlockModel();
    copy.seeds.putAll(seeds);
    copy.numbers.addAll(numbers);
    return copy;
  }

  static ByteBuffer content(BlockReader blocks, long seed) {
    ByteBuffer content = blocks.newBuffer();
    for (int at = 0; at < blocks.blockSize(); at += Long.BYTES) {
      content.putLong(at, seed * (at + 1));
    }
    return content;
  }

  void add(BlockWriter blocks, int count, Random random) {
    for (int i = 0; i < count; i++) {
      long seed = random.nextLong();
      int block = blocks.add(content(blocks, seed));
      assertThat(seeds.put(block, seed)).isNull();
      numbers.add(block);
    }
  }

  void rewrite(BlockWriter blocks, int count, Random random) {
    for (int i = 0; i < count; i++) {
      long seed = random.nextLong();
      int block = numbers.get(random.nextInt(numbers.size()));
      ByteBuffer content = content(blocks, seed);
      if (seed % 2 == 0) {
        blocks.write(block, content);
      } else {
        ByteBuffer before = content(blocks, seeds.get(block));
        blocks.change(
            block,
            stored -> {
              assertThat(stored).isEqualTo(before);
              stored.put(0, content, 0, blocks.blockSize());
            });
      }
      seeds.put(block, seed);
    }
  }

  /** Notes that every block has been given content that follows from one seed. */
  void fill(long seed) {
    seeds.replaceAll((block, earlier) -> seed + block);
  }

  /** Adds, rewrites, frees and reads blocks at random. */
  void edit(BlockWriter blocks, int steps, Random random) {
    for (int step = 0; step < steps; step++) {
      switch (numbers.isEmpty() ? 0 : random.nextInt(7)) {
        case 0, 1 -> add(blocks, 1, random);
        case 2, 3 -> rewrite(blocks, 1, random);
        case 4 -> {
          int block = numbers.remove(random.nextInt(numbers.size()));
          seeds.remove(block);
          blocks.free(block);
        }
        default -> assertBlock(blocks, numbers.get(random.nextInt(numbers.size())));
      }
    }
  }

  /** Makes one commit of random edits. */
  void commit(BlockStore store, int steps, Random random) {
    try (BlockStore.Transaction transaction = store.begin()) {
      edit(transaction, steps, random);
      transaction.commit();
    }
  }

  int size() {
    return numbers.size();
  }

  int number(int index) {
    return numbers.get(index);
  }

  void assertHeldAndSound(MapDbBlockStore store) {
    assertHeldBy(store);
    List<String> problems = new ArrayList<>();
    assertThat(FileAudit.run(store, problems::add).blocks()).isEqualTo(size());
    assertThat(problems).isEmpty();
  }

  void assertHeldBy(BlockStore store) {
    try (BlockStore.Snapshot snapshot = store.snapshot()) {
      assertHeldBy(snapshot);
    }
  }

  void assertHeldBy(BlockStore.Snapshot snapshot) {
    List<Integer> stored = new ArrayList<>();
    snapshot.forEachBlock(stored::add);
    assertThat(stored).isEqualTo(numbers.stream().sorted().toList());
    stored.forEach(block -> assertBlock(snapshot, block));
  }

  private void assertBlock(BlockReader blocks, int block) {
    if (!blocks.read(block).equals(content(blocks, seeds.get(block)))) {
      throw new AssertionError("Block " + block + " has the wrong content");
    }
  }
}
