package org.pointlocation.internal.storage.table;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * A node of a {@link LongTree} on the heap, on its way to a block. It grows only at its end, so it
 * always knows its stored size. It may be larger than a block until it is cut.
 */
final class Node {
  /** What an entry weighs at least, which bounds the entries of a node of empty values. */
  private static final int MIN_ENTRY_BYTES = 2;

  private final int level;
  private long[] keys;
  private int[] ends;
  private boolean[] stubs;
  private byte[] values;
  private int count;
  private boolean uniform = true;

  Node(int level) {
    this(level, 0, 0);
  }

  private Node(int level, int entries, int valueBytes) {
    this.level = level;
    keys = new long[entries];
    ends = new int[entries];
    stubs = new boolean[entries];
    values = new byte[valueBytes];
  }

  static Node decode(BlockView view) {
    int count = NodeFormat.count(view);
    int start = NodeFormat.valueOffset(view, 0);
    Node node =
        new Node(NodeFormat.level(view), count, NodeFormat.valueOffset(view, count) - start);
    view.getBytes(start, node.values, 0, node.values.length);
    for (int index = 0; index < count; index++) {
      int end = NodeFormat.valueOffset(view, index + 1) - start;
      node.addKey(NodeFormat.key(view, index), end, NodeFormat.isStub(view, index));
    }
    return node;
  }

  int level() {
    return level;
  }

  int count() {
    return count;
  }

  long key(int index) {
    return keys[index];
  }

  /** Where a value starts among the values. For the index after the last, their total length. */
  int start(int index) {
    return index == 0 ? 0 : ends[index - 1];
  }

  boolean isStub(int index) {
    return stubs[index];
  }

  /** Whether all values have one length and none is a stub. */
  boolean isUniform() {
    return uniform;
  }

  int child(int index) {
    return LittleEndian.wrap(values).getInt(start(index));
  }

  void copyValues(ByteBuffer target, int at) {
    target.put(at, values, 0, start(count));
  }

  /** The part of a block that the node takes. */
  int weight() {
    return count == 0 ? 0 : weight(count, keys[count - 1], start(count), uniform);
  }

  /** What {@link #weight} would be after one more entry. The node must not be empty. */
  int weightWith(long key, int length, boolean stub) {
    return weight(count + 1, key, start(count) + length, uniform && !stub && length == ends[0]);
  }

  Node add(long key, byte[] value, boolean stub) {
    reserve(1, value.length);
    System.arraycopy(value, 0, values, start(count), value.length);
    addKey(key, start(count) + value.length, stub);
    return this;
  }

  /** Empties the node, and keeps its room. */
  Node clear() {
    count = 0;
    uniform = true;
    return this;
  }

  Node addChild(long key, int block) {
    return add(key, LittleEndian.wrap(new byte[Integer.BYTES]).putInt(block).array(), false);
  }

  Node addAll(Node source, int from, int to) {
    int bytes = source.start(to) - source.start(from);
    int shift = start(count) - source.start(from);
    reserve(to - from, bytes);
    System.arraycopy(source.values, source.start(from), values, start(count), bytes);
    for (int index = from; index < to; index++) {
      addKey(source.keys[index], source.ends[index] + shift, source.stubs[index]);
    }
    return this;
  }

  Node slice(int from, int to) {
    return new Node(level).addAll(this, from, to);
  }

  /** A copy in which other entries take the place of those in a range. */
  Node replace(int from, int to, Node entries) {
    return new Node(level, count + entries.count, start(count) + entries.start(entries.count))
        .addAll(this, 0, from)
        .addAll(entries, 0, entries.count)
        .addAll(this, to, count);
  }

  /**
   * Cuts the node into pieces that fit a block each; an empty node gives none. One new key can
   * widen all the others, so there may be more than two.
   *
   * @param ascending whether to cut off the last entry, since later ones will follow it
   */
  List<Node> cut(int blockSize, boolean ascending) {
    if (weight() <= blockSize) {
      return count == 0 ? List.of() : List.of(this);
    }
    int at = ascending ? count - 1 : middle();
    List<Node> pieces = new ArrayList<>(slice(0, at).cut(blockSize, false));
    pieces.addAll(slice(at, count).cut(blockSize, false));
    return pieces;
  }

  private int middle() {
    int half = (start(count) + count * MIN_ENTRY_BYTES) / 2;
    int at = 1;
    while (at < count - 1 && start(at) + at * MIN_ENTRY_BYTES < half) {
      at++;
    }
    return at;
  }

  private int weight(int entries, long lastKey, int valueBytes, boolean sameLengths) {
    int overhead =
        NodeFormat.keyWidth(lastKey - keys[0], entries) + (sameLengths ? 0 : NodeFormat.END_BYTES);
    return NodeFormat.HEADER_BYTES
        + Math.max(entries * overhead + valueBytes, entries * MIN_ENTRY_BYTES);
  }

  private void addKey(long key, int end, boolean stub) {
    keys[count] = key;
    ends[count] = end;
    stubs[count] = stub;
    uniform &= !stub && end - start(count) == ends[0];
    count++;
  }

  private void reserve(int entries, int bytes) {
    if (count + entries > keys.length) {
      int capacity = Math.max(count + entries, 2 * keys.length);
      keys = Arrays.copyOf(keys, capacity);
      ends = Arrays.copyOf(ends, capacity);
      stubs = Arrays.copyOf(stubs, capacity);
    }
    if (start(count) + bytes > values.length) {
      values = Arrays.copyOf(values, Math.max(start(count) + bytes, 2 * values.length));
    }
  }
}
