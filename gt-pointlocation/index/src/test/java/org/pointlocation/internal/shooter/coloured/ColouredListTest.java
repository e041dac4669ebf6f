package org.pointlocation.internal.shooter.coloured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.internal.shooter.coloured.Audit.assertSound;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlocation.internal.shooter.coloured.ColouredList.Position;
import org.pointlocation.internal.shooter.telescoping.Parameters;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.internal.storage.block.MemoryBlocks;

/** The list form, reached through pointers alone, and the set, reached through keys. */
class ColouredListTest {
  private static final int SEGMENT_BYTES = 36;

  private record Item(int id, int firstColour, int endColour) {
    static Item random(int id, Random random, int colours) {
      // High colours are rare, so that searches for them go far.
      int first = (int) (colours * Math.pow(random.nextDouble(), 4));
      return new Item(id, first, Math.min(colours, first + random.nextInt(3)));
    }

    Element element() {
      return new Element(key(id), firstColour, endColour, (byte) id);
    }

    boolean has(int colour) {
      return firstColour <= colour && colour < endColour;
    }
  }

  @ParameterizedTest
  @CsvSource({
    // block size, colours, capacities, elements, steps per audit, always at the same place
    "512, 9, 4, 300, 1, false",
    "512, 9, 4, 1500, 100, true",
    "512, 20, 9, 2000, 100, false",
    "4090, 127, 160, 2000, 200, false"
  })
  void listMatchesAnArray(
      int blockSize, int colours, int capacity, int peak, int stepsPerAudit, boolean crowded) {
    Random random = new Random(peak);
    MemoryBlocks blocks = new MemoryBlocks(blockSize);
    ColouredShape shape = new ColouredShape(Integer.BYTES, colours, capacity, capacity, 2);
    ColouredList list = new ColouredList(blocks, new ListLoader(blocks, shape).finish(), shape);
    Map<Integer, Integer> pointers = new HashMap<>();
    List<Item> oracle = new ArrayList<>(List.of(new Item(0, 0, 0)));
    list.forEachLeaf((fence, leaf) -> pointers.put(0, leaf));
    list.insert(list.leaf(pointers.get(0)), 0, oracle.get(0).element());
    boolean growing = true;
    for (int step = 1; growing || oracle.size() > 1; step++) {
      growing &= oracle.size() < peak;
      int at = crowded ? Math.min(50, oracle.size() - 1) : random.nextInt(oracle.size());
      Position place = locate(list, pointers, oracle.get(at));
      boolean adding = oracle.size() == 1 || random.nextInt(6) < (growing ? 5 : 1);
      Regrouping moved;
      if (adding) {
        oracle.add(at, Item.random(step, random, colours));
        pointers.put(step, place.leaf().block());
        moved = list.insert(place.leaf(), place.index(), oracle.get(at).element());
      } else {
        oracle.remove(at);
        moved = list.remove(place.leaf(), place.index());
      }
      if (moved != null) {
        Leaf home = adding ? list.leaf(moved.upper()) : moved.lower();
        for (int index = 0; index < home.count(); index++) {
          pointers.put(id(home, index), home.block());
        }
      }
      compare(list, pointers, oracle, random.nextInt(oracle.size()), random.nextInt(colours));
      if (step % stepsPerAudit == 0) {
        assertSound(list, blocks);
      }
    }
    assertSound(list, blocks);
    assertThat(blocks.allocated().cardinality()).as("blocks for one element").isLessThan(16);
  }

  @ParameterizedTest
  @CsvSource({"512, 4, 100, 1", "512, 5, 1500, 100", "4090, 160, 3000, 500"})
  void setMatchesASortedMap(int blockSize, int capacity, int loaded, int stepsPerAudit) {
    int colours = 9;
    Random random = new Random(loaded);
    MemoryBlocks blocks = new MemoryBlocks(blockSize);
    ColouredShape shape = new ColouredShape(Integer.BYTES, colours, capacity, capacity, 2);
    TreeMap<Integer, Item> oracle = new TreeMap<>();
    ListLoader loader = new ListLoader(blocks, shape);
    for (int id = 0; id < loaded; id += 2) {
      oracle.put(id, Item.random(id, random, colours));
      loader.addLeaf(List.of(oracle.get(id).element()));
    }
    ColouredSet set = new ColouredSet(blocks, ColouredSet.create(blocks, loader, shape), shape);
    for (int step = 0; step < 3 * loaded; step++) {
      // Toggles at random, and then clears the keys from one end.
      int id = step < 2 * loaded ? random.nextInt(loaded) : step - 2 * loaded;
      Leaf leaf = set.leafOf(key(id));
      if (oracle.remove(id) != null) {
        set.remove(leaf, leaf.indexOf(key(id)));
      } else if (step < 2 * loaded) {
        oracle.put(id, Item.random(id, random, colours));
        set.insert(leaf, oracle.get(id).element());
      }
      int from = random.nextInt(loaded);
      int colour = random.nextInt(colours);
      leaf = set.leafOf(key(from));
      Position found =
          set.list().find(leaf, leaf.ceiling(key(from)), Colours.of(colour), Direction.FORWARD);
      assertThat(found == null ? -1 : id(found.leaf(), found.index()))
          .isEqualTo(first(oracle.tailMap(from).values(), colour));
      if (step % stepsPerAudit == 0) {
        assertSound(set, blocks);
      }
    }
    assertSound(set, blocks);
  }

  @Test
  void crossesAHundredThousandElementsInFourReads() {
    CountingBlocks blocks = new CountingBlocks(new MemoryBlocks(4090));
    ColouredShape shape = ColouredShape.filling(4090, Integer.BYTES, 2);
    ListLoader loader = new ListLoader(blocks, shape);
    List<Element> plain = new ArrayList<>();
    while (plain.size() < 200) {
      plain.add(new Item(0, 0, 1).element());
    }
    for (int leaf = 0; leaf < 500; leaf++) {
      loader.addLeaf(plain);
    }
    loader.addLeaf(List.of(new Item(7, 1, 2).element()));
    int root = loader.finish();
    ColouredList list = new ColouredList(blocks, root, shape);
    Leaf first = list.leaf(list.chunk(root).value(0));
    blocks.reset();
    Position found = list.find(first, 0, Colours.of(1), Direction.FORWARD);
    assertThat(id(found.leaf(), found.index())).isEqualTo(7);
    assertThat(blocks.reads()).isEqualTo(4);
  }

  /**
   * What the list would cost as a catalog of the telescoping tree, which reads nothing to find a
   * bridge. This is its best case: full leaves, and bridges to each child at half the widest gap.
   */
  @Test
  void findsABridgeOfATelescopingCatalogOnlyWithFurtherReads() {
    Parameters tree = Parameters.forBlockSize(4096);
    int gap = tree.bridgeSpacing() / 2;
    CountingBlocks blocks = new CountingBlocks(new MemoryBlocks(4096));
    ColouredShape shape = ColouredShape.filling(4096, SEGMENT_BYTES, tree.fanOut());
    ListLoader loader = new ListLoader(blocks, shape);
    List<Element> elements = new ArrayList<>();
    for (int i = 0; i < 1000 * shape.leafCapacity(); i++) {
      int child = i % gap;
      int endColour = child < tree.fanOut() ? child + 1 : 0;
      elements.add(new Element(new byte[SEGMENT_BYTES], child, endColour, (byte) 0));
      if (elements.size() == shape.leafCapacity()) {
        loader.addLeaf(elements);
        elements.clear();
      }
    }
    ColouredList list = new ColouredList(blocks, loader.finish(), shape);
    Random random = new Random(1);
    IntSummaryStatistics reads = new IntSummaryStatistics();
    list.forEachLeaf(
        (fence, block) -> {
          Leaf leaf = list.leaf(block);
          blocks.reset();
          Colours child = Colours.of(random.nextInt(tree.fanOut()));
          list.find(leaf, random.nextInt(leaf.count()), child, Direction.FORWARD);
          reads.accept(blocks.reads());
        });
    assertThat(reads.getAverage()).isBetween(1.35, 1.45);
    assertThat(reads.getMax()).isEqualTo(4);
  }

  private static void compare(
      ColouredList list, Map<Integer, Integer> pointers, List<Item> oracle, int at, int colour) {
    Position place = locate(list, pointers, oracle.get(at));
    for (Direction direction : Direction.values()) {
      int index = at;
      while (index >= 0 && index < oracle.size() && !oracle.get(index).has(colour)) {
        index += direction.step();
      }
      Position found = list.find(place.leaf(), place.index(), Colours.of(colour), direction);
      assertThat(found == null ? -1 : id(found.leaf(), found.index()))
          .isEqualTo(index >= 0 && index < oracle.size() ? oracle.get(index).id() : -1);
    }
  }

  private static Position locate(ColouredList list, Map<Integer, Integer> pointers, Item item) {
    Leaf leaf = list.leaf(pointers.get(item.id()));
    for (int index = 0; index < leaf.count(); index++) {
      if (id(leaf, index) == item.id()) {
        assertThat(leaf.mark(index)).isEqualTo((byte) item.id());
        return new Position(leaf, index);
      }
    }
    throw new AssertionError(item + " has moved without notice");
  }

  private static int first(Iterable<Item> items, int colour) {
    for (Item item : items) {
      if (item.has(colour)) {
        return item.id();
      }
    }
    return -1;
  }

  private static byte[] key(int id) {
    return ByteBuffer.allocate(Integer.BYTES).putInt(id).array();
  }

  private static int id(Leaf leaf, int index) {
    return ByteBuffer.wrap(leaf.key(index)).getInt();
  }
}
