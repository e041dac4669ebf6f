package org.pointlocation.internal.layer.geometry;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.layer.geometry.Directory.Entry;
import org.pointlocation.internal.storage.block.BlockWriter;

/**
 * Cuts sequences into blocks, keeping each block of the feature's old geometry whose content still
 * occurs, wherever it has moved to. So an edit writes only the blocks around each change. New
 * geometry fills its blocks, and edits leave them at least about a third full.
 */
final class NodePacker {
  private static final int MIN_FILL_DIVISOR = 3;

  /** A block of the old geometry. A chunk has the items of {@code edges} from {@code from} on. */
  record OldNode(int block, int items, @Nullable EdgeSequence edges, int from) {}

  private final BlockWriter blocks;
  private final ByteBuffer buffer;
  private final Map<Long, Deque<OldNode>> candidates = new HashMap<>();
  private final Set<Integer> unused = new LinkedHashSet<>();

  NodePacker(BlockWriter blocks) {
    this.blocks = blocks;
    this.buffer = blocks.newBuffer();
  }

  /** Offers a block of the old geometry, to be kept or freed. */
  void offer(OldNode node, long signature) {
    candidates.computeIfAbsent(signature, key -> new ArrayDeque<>()).add(node);
    unused.add(node.block());
  }

  /** Frees the offered blocks that were not kept. */
  void freeUnused() {
    if (!unused.isEmpty()) {
      unused.forEach(blocks::free);
      unused.clear();
      candidates.clear();
    }
  }

  /** Puts all items in blocks. */
  List<Entry> pack(Sequence sequence) {
    List<Entry> entries = new ArrayList<>();
    fill(sequence, keepOld(sequence, entries), sequence.length(), entries);
    return entries;
  }

  /**
   * Puts items in blocks, but for a tail that would leave an eighth of its block empty.
   *
   * @return the first item of the tail
   */
  int packAllButTail(Sequence sequence, List<Entry> entries) {
    int from = keepOld(sequence, entries);
    int nearlyFull = blocks.blockSize() - blocks.blockSize() / 8;
    while (from < sequence.length() && sequence.reach(from, nearlyFull) < sequence.length()) {
      int to = sequence.reach(from, blocks.blockSize());
      entries.add(write(sequence, from, to));
      from = to;
    }
    return from;
  }

  /** Packs up to the end of the last old block that is kept, and returns that place. */
  private int keepOld(Sequence sequence, List<Entry> entries) {
    int packed = 0;
    int at = 0;
    while (at < sequence.length() && !candidates.isEmpty()) {
      // Each old block is compared once, which bounds the work where vertices repeat.
      Deque<OldNode> nodes = candidates.get(sequence.signature(at));
      OldNode old = nodes == null ? null : nodes.poll();
      if (old == null || !matches(old, sequence, at)) {
        at++;
        continue;
      }
      int end = at + old.items();
      if (packed == at || !isSparse(sequence, packed, at)) {
        fill(sequence, packed, at, entries);
        entries.add(Entry.of(sequence, at, end, old.block()));
        unused.remove(old.block());
        packed = end;
      }
      at = end;
    }
    return packed;
  }

  private boolean matches(OldNode old, Sequence sequence, int at) {
    if (old.edges() != null) {
      return sequence instanceof EdgeSequence edges
          && edges.repeats(at, old.edges(), old.from(), old.items());
    }
    return at + old.items() <= sequence.reach(at, blocks.blockSize())
        && encode(sequence, at, at + old.items()).equals(blocks.read(old.block()));
  }

  private boolean isSparse(Sequence sequence, int from, int to) {
    return sequence.reach(from, blocks.blockSize() / MIN_FILL_DIVISOR) >= to;
  }

  private void fill(Sequence sequence, int start, int end, List<Entry> entries) {
    int size = blocks.blockSize();
    int from = start;
    while (from < end) {
      int to = Math.min(end, sequence.reach(from, size));
      if (to < end && isSparse(sequence, to, end)) {
        to = sequence.reach(from, size / 2);
      }
      entries.add(write(sequence, from, to));
      from = to;
    }
  }

  private Entry write(Sequence sequence, int from, int to) {
    return Entry.of(sequence, from, to, blocks.add(encode(sequence, from, to)));
  }

  private ByteBuffer encode(Sequence sequence, int from, int to) {
    sequence.encode(from, to, buffer.clear());
    buffer.put(new byte[buffer.remaining()]);
    return buffer.clear();
  }
}
