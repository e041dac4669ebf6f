package org.pointlocation.internal.storage.sort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.store.StoreException;

class ScratchListTest {
  private static final int HEAP_LIMIT = 256;

  @TempDir Path folder;

  private record Pair(int key, int serial) {}

  private static final class PairCodec implements ScratchList.Codec<Pair> {
    @Override
    public int width() {
      return 2;
    }

    @Override
    public void encode(Pair pair, long[] words, int at) {
      words[at] = pair.key();
      words[at + 1] = pair.serial();
    }

    @Override
    public Pair decode(long[] words, int at) {
      return new Pair((int) words[at], (int) words[at + 1]);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 256, 257, 384, 385, 512, 513, 5000})
  void behavesAsAnArrayListAndSortsStably(int size) {
    Random random = new Random(size);
    List<Pair> expected = new ArrayList<>();
    try (ScratchList<Pair> list = new ScratchList<>(() -> folder, new PairCodec(), HEAP_LIMIT)) {
      for (int round = 0; round < 2; round++) {
        for (int i = 0; i < size; i++) {
          Pair pair = new Pair(random.nextInt(50), i);
          list.add(pair);
          expected.add(pair);
          int index = random.nextInt(expected.size());
          Pair other = new Pair(random.nextInt(50), -i);
          assertThat(list.set(index, other)).isEqualTo(expected.set(index, other));
        }
        assertThat(List.copyOf(list)).isEqualTo(expected);
        list.sort(Comparator.comparingInt(Pair::key));
        expected.sort(Comparator.comparingInt(Pair::key));
        assertThat(List.copyOf(list)).isEqualTo(expected);
      }
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void needsItsFolderOnlyBeyondTheLimit() {
    Path missing = folder.resolve("missing");
    try (ScratchList<Pair> list = new ScratchList<>(() -> missing, new PairCodec(), HEAP_LIMIT)) {
      for (int i = 0; i < HEAP_LIMIT; i++) {
        list.add(new Pair(-i, i));
      }
      list.sort(Comparator.comparingInt(Pair::key));
      assertThatThrownBy(() -> list.add(new Pair(0, 0)))
          .isInstanceOf(StoreException.class)
          .hasMessageContaining("missing");
    }
  }
}
