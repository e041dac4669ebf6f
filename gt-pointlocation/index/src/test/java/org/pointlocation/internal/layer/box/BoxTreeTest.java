package org.pointlocation.internal.layer.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.internal.storage.block.MemoryBlocks;

class BoxTreeTest {
  private static final double[] EXTREMES = {
    -1e300, -0.1, -1e-300, -0.0, 0.0, 1e-300, 0.1, Math.nextUp(0.1), 1e39, Double.MAX_VALUE
  };

  @TempDir Path scratch;

  /** The boxes by id. */
  private final List<Envelope> boxes = new ArrayList<>();

  private final List<Integer> live = new ArrayList<>();
  private MemoryBlocks memory;
  private CountingBlocks counted;
  private BoxTree tree;

  private void open(int blockSize) {
    memory = new MemoryBlocks(blockSize);
    counted = new CountingBlocks(memory);
    tree = new BoxTree(counted, BoxTree.create(counted));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void matchesAScanWhileGrowingAndShrinking(int seed) {
    Random random = new Random(seed);
    open(seed < 4 ? 160 : 512);
    boolean extreme = seed % 4 == 3;
    try (BoxTree.Loader loader = tree.loader(scratch)) {
      for (int left = seed % 3 * 217; left > 0; left--) {
        Envelope box = randomBox(random, extreme);
        loader.add(box, remember(box));
      }
    }
    for (int step = 0; step < 500 || !live.isEmpty(); step++) {
      if (live.isEmpty() || random.nextInt(100) < (step < 500 ? 80 : 10)) {
        Envelope box = randomBox(random, extreme);
        tree.insert(box, remember(box));
      } else {
        int id = live.remove(random.nextInt(live.size()));
        assertThat(tree.delete(boxes.get(id), id)).isTrue();
        assertThat(tree.delete(boxes.get(id), id)).isFalse();
      }
      if (!live.isEmpty()) {
        int id = live.get(random.nextInt(live.size()));
        Envelope moved = randomBox(random, extreme);
        if (random.nextInt(4) > 0) {
          moved = boxes.get(id).copy();
          moved.translate(random.nextInt(-1, 2), random.nextInt(-1, 2));
        }
        tree.replace(boxes.set(id, moved), moved, id);
      }
      tree.check();
      assertThat(tree.size()).isEqualTo(live.size());
      BitSet owned = new BitSet();
      tree.forEachBlock(owned::flip);
      assertThat(owned).isEqualTo(memory.allocated());
      checkSearch(randomBox(random, extreme), extreme);
    }
    assertThat(tree.bounds().isNull()).isTrue();
    assertThat(memory.allocated().cardinality()).isEqualTo(1);
  }

  @Test
  void aLoadedGridIsFullAndCheapToSearchAndEdit() {
    open(512);
    int side = 150;
    try (BoxTree.Loader loader = tree.loader(scratch)) {
      for (int id = 0; id < side * side; id++) {
        loader.add(cell(id % side, id / side), id);
      }
    }
    tree.check();
    assertThat((Object) tree.bounds()).isEqualTo(new Envelope(0, side, 0, side));
    int leaves = side * side / BoxNode.capacity(memory);
    assertThat(memory.allocated().cardinality()).isLessThan(leaves * 106 / 100);
    assertThat(meanReads(side)).isLessThan(6);
    counted.reset();
    tree.replace(cell(71, 71), new Envelope(71.5, 72, 71, 72), 71 * side + 71);
    assertThat(counted.writes()).isEqualTo(1);
    counted.reset();
    assertThat(tree.delete(cell(70, 70), 70 * side + 70)).isTrue();
    assertThat(counted.writes()).isEqualTo(2);
    assertThatThrownBy(() -> tree.loader(scratch)).hasMessageContaining("empty");
  }

  @Test
  void aGridInsertedRowByRowIsCheapToSearch() {
    open(512);
    int side = 80;
    for (int id = 0; id < side * side; id++) {
      tree.insert(cell(id % side, id / side), id);
    }
    assertThat(meanReads(side)).isLessThan(6);
  }

  @Test
  void stopsWhenToldAndFindsNothingInAnEmptyWindow() {
    open(160);
    for (int id = 0; id < 50; id++) {
      tree.insert(new Envelope(-5, 5, -5, 5), id);
    }
    List<Integer> seen = new ArrayList<>();
    assertThat(tree.search(cell(0, 0), id -> seen.add(id) && seen.size() < 20)).isFalse();
    assertThat(seen).hasSize(20);
    assertThat(tree.search(new Envelope(), id -> false)).isTrue();
    assertThat(tree.search(Double.NaN, 0, Double.NaN, 0, id -> false)).isTrue();
    assertThatThrownBy(() -> tree.insert(new Envelope(), 7)).hasMessageContaining("box of 7");
  }

  @Test
  void aDiscardedLoadLeavesTheTreeEmpty() {
    open(160);
    try (BoxTree.Loader loader = tree.loader(scratch)) {
      loader.add(cell(0, 0), 1);
      loader.discard();
    }
    assertThat(tree.size()).isZero();
  }

  @Test
  void checkNoticesALeafOutsideItsBox() {
    open(160);
    for (int id = 0; id < 10; id++) {
      tree.insert(cell(id, 0), id);
    }
    memory.write(2, memory.copy(3));
    assertThatThrownBy(tree::check).hasMessageContaining("tight");
  }

  /** Looks up the centre of every cell of a grid. */
  private double meanReads(int side) {
    long reads = 0;
    for (int id = 0; id < side * side; id++) {
      int row = id / side;
      double x = id % side + 0.5;
      List<Integer> found = new ArrayList<>();
      counted.reset();
      tree.search(x, row + 0.5, x, row + 0.5, found::add);
      assertThat(found).isEqualTo(List.of(id));
      reads += counted.reads();
    }
    return (double) reads / (side * side);
  }

  /** On small integers the answers are exact; otherwise they may err on the safe side. */
  private void checkSearch(Envelope window, boolean rounded) {
    BitSet found = new BitSet();
    tree.searchCandidates(
        window,
        (id, inside) -> {
          found.flip(id);
          boolean covered = window.covers(boxes.get(id));
          assertThat(inside == covered || (rounded && covered)).isTrue();
          return true;
        });
    for (int id : live) {
      boolean meets = window.intersects(boxes.get(id));
      if (meets || rounded) {
        assertThat(found.get(id) || !meets).isTrue();
        found.clear(id);
      }
    }
    assertThat(found.isEmpty()).isTrue();
  }

  private int remember(Envelope box) {
    live.add(boxes.size());
    boxes.add(box);
    return boxes.size() - 1;
  }

  private static Envelope cell(int x, int y) {
    return new Envelope(x, x + 1, y, y + 1);
  }

  private static Envelope randomBox(Random random, boolean extreme) {
    if (extreme) {
      double[] c = random.ints(4, 0, EXTREMES.length).mapToDouble(i -> EXTREMES[i]).toArray();
      return new Envelope(c[0], c[1], c[2], c[3]);
    }
    int x = random.nextInt(40) - 20;
    int y = random.nextInt(40) - 20;
    int reach = random.nextInt(10) == 0 ? 30 : 4;
    return new Envelope(x, x + random.nextInt(reach), y, y + random.nextInt(reach));
  }
}
