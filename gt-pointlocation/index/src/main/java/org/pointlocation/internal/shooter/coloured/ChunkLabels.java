package org.pointlocation.internal.shooter.coloured;

import static org.pointlocation.internal.shooter.coloured.Branch.Field.LABEL;
import static org.pointlocation.internal.shooter.coloured.Branch.Field.LABEL_BITS;
import static org.pointlocation.internal.shooter.coloured.Branch.Field.UNIVERSE;
import static org.pointlocation.internal.storage.block.BlockReader.NONE;
import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * Finds the nearest chunk of a {@link ColouredList} that has some colour. Each chunk has an integer
 * label, the labels ascend along the list, and a {@link ColouredUniverse} maps each label to its
 * chunk's colours and block. Every chunk also has one spare colour, by which its neighbours are
 * found.
 *
 * <p>To make room for a new chunk, the labels in the smallest aligned window around it that is
 * sparse enough are spread evenly (Itai, Konheim and Rodeh). That relabels O(log squared n) chunks,
 * amortised.
 */
final class ChunkLabels {
  private final BlockReader blocks;
  private final ColouredShape shape;
  private final Colours everyChunk;

  ChunkLabels(BlockReader blocks, ColouredShape shape) {
    this.blocks = blocks;
    this.shape = shape;
    this.everyChunk = Colours.of(shape.colours());
  }

  /** The nearest other chunk that has one of the colours. */
  @Nullable Branch find(Branch chunk, Colours wanted, Direction direction) {
    if (chunk.get(UNIVERSE) == NONE) {
      return null;
    }
    int from = chunk.get(LABEL) + direction.step();
    Match<Integer> match = universe(chunk).find(from, wanted, direction);
    return match == null ? null : chunk(match.value());
  }

  @Nullable Branch neighbour(Branch chunk, Direction direction) {
    return find(chunk, everyChunk, direction);
  }

  /** The colours that elements may have, out of the given ones. */
  Colours withoutSpare(Colours colours) {
    return colours.minus(everyChunk);
  }

  /** Writes a chunk that had the given colours when it was read. */
  void write(Branch chunk, Colours before) {
    chunk.write();
    Colours after = chunk.union();
    if (chunk.get(UNIVERSE) == NONE) {
      return;
    }
    if (!after.minus(before).isEmpty()) {
      universe(chunk).add(chunk.get(LABEL), after.minus(before), chunk.block());
    }
    if (!before.minus(after).isEmpty()) {
      universe(chunk).remove(chunk.get(LABEL), before.minus(after));
    }
  }

  /** Takes the label of a chunk, which must be as it was last written. */
  void remove(Branch chunk) {
    universe(chunk).remove(chunk.get(LABEL), chunk.union().union(everyChunk));
  }

  /** Labels a new chunk that follows another. Both have been written. */
  void addAfter(Branch chunk, int added) {
    if (chunk.get(UNIVERSE) == NONE) {
      labelAll(List.of(chunk.block(), added));
      return;
    }
    int bits = chunk.get(LABEL_BITS);
    for (int level = 1; ; level++) {
      int start = chunk.get(LABEL) >> level << level;
      List<Integer> window = chunksWithin(universe(chunk), start, 1 << level);
      // The density allowed falls from 1 in the smallest windows to a half in the whole universe.
      boolean sparse = (window.size() + 1L) * 2 * bits <= (2L * bits - level) << level;
      if (sparse || level == bits) {
        window.forEach(block -> remove(chunk(block)));
        window.add(window.indexOf(chunk.block()) + 1, added);
        if (sparse) {
          spread(window, chunk.get(UNIVERSE), bits, start, 1 << level);
        } else {
          universe(chunk).destroy(Blocks.writable(blocks));
          labelAll(window);
        }
        return;
      }
    }
  }

  /** Labels all the chunks of a list in a new universe, at most a quarter full. */
  void labelAll(List<Integer> chunks) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(4 * chunks.size() - 1);
    spread(chunks, ColouredUniverse.create(Blocks.writable(blocks)), bits, 0, 1 << bits);
  }

  private void spread(List<Integer> chunks, int universe, int bits, int start, int length) {
    for (int i = 0; i < chunks.size(); i++) {
      Branch chunk = chunk(chunks.get(i));
      chunk.set(UNIVERSE, universe);
      chunk.set(LABEL_BITS, bits);
      chunk.set(LABEL, start + (int) ((long) i * length / chunks.size()));
      chunk.write();
      universe(chunk).add(chunk.get(LABEL), chunk.union().union(everyChunk), chunk.block());
    }
  }

  private List<Integer> chunksWithin(ColouredUniverse universe, int start, int length) {
    List<Integer> chunks = new ArrayList<>();
    Match<Integer> match = universe.find(start, everyChunk, Direction.FORWARD);
    while (match != null && match.key() < start + length) {
      chunks.add(match.value());
      match = universe.find(match.key() + 1, everyChunk, Direction.FORWARD);
    }
    return chunks;
  }

  void forEachBlock(Branch first, IntConsumer action) {
    if (first.get(UNIVERSE) != NONE) {
      universe(first).forEachBlock(action);
    }
  }

  /** Verifies a chunk's entry in the universe, and with the first chunk the universe itself. */
  void check(Branch first, Branch chunk) {
    require(
        chunk.get(UNIVERSE) == first.get(UNIVERSE)
            && chunk.get(LABEL_BITS) == first.get(LABEL_BITS),
        "chunks share one universe");
    if (chunk.get(UNIVERSE) == NONE) {
      return;
    }
    ColouredUniverse universe = universe(chunk);
    if (chunk.block() == first.block()) {
      universe.check();
    }
    int label = chunk.get(LABEL);
    Match<Integer> own = new Match<>(label, chunk.block());
    Colours colours = chunk.union().union(everyChunk);
    colours.forEach(
        colour ->
            require(
                own.equals(universe.find(label, Colours.of(colour), Direction.FORWARD)),
                "a label has its chunk's colours"));
    require(
        !own.equals(universe.find(label, Colours.ALL.minus(colours), Direction.FORWARD)),
        "a label has no other colours");
  }

  private ColouredUniverse universe(Branch chunk) {
    return ColouredUniverse.open(blocks, chunk.get(UNIVERSE), chunk.get(LABEL_BITS), shape);
  }

  private Branch chunk(int block) {
    return Branch.read(blocks, block, shape.keyBytes());
  }
}
