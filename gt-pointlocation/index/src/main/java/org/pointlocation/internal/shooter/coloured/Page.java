package org.pointlocation.internal.shooter.coloured;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * A private copy of a block of coloured entries. Changes reach the block at {@link #write}.
 *
 * <p>The block starts with the number of entries (u16). After the rest of its header come entries
 * of one width, each starting with its key. Keys compare as unsigned bytes. A page has room for one
 * entry more than its capacity, so that it can take an entry first and split afterwards.
 */
public abstract sealed class Page permits Leaf, Branch {
  final BlockReader blocks;
  final byte[] bytes;
  final ByteBuffer buffer;
  final int keyBytes;
  private final int block;
  private final int headerBytes;
  private final int entryBytes;

  Page(BlockReader blocks, int block, int keyBytes, int headerBytes, int entryBytes) {
    this.blocks = blocks;
    this.block = block;
    this.bytes = new byte[blocks.blockSize()];
    this.buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    this.keyBytes = keyBytes;
    this.headerBytes = headerBytes;
    this.entryBytes = entryBytes;
  }

  public abstract Colours colours(int index);

  final void load() {
    BlockView view = new BlockView();
    blocks.view(block, view);
    view.getBytes(0, bytes, 0, bytes.length);
  }

  public final void write() {
    Blocks.writable(blocks).write(block, buffer);
  }

  public final void free() {
    Blocks.writable(blocks).free(block);
  }

  public final int block() {
    return block;
  }

  public final int count() {
    return buffer.getChar(0);
  }

  public final byte[] key(int index) {
    return Arrays.copyOfRange(bytes, offset(index), offset(index) + keyBytes);
  }

  /** The index of the first entry whose key is not below this one, or the count. */
  public final int ceiling(byte[] key) {
    int low = 0;
    int high = count();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (compare(middle, key) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The index of the last entry whose key is not above this one, or -1. */
  final int floor(byte[] key) {
    int index = ceiling(key);
    return index < count() && compare(index, key) == 0 ? index : index - 1;
  }

  /** The index of the entry with this key, or -1. */
  public final int indexOf(byte[] key) {
    int index = floor(key);
    return index >= 0 && compare(index, key) == 0 ? index : -1;
  }

  /** The nearest index, from {@code from} on, whose entry has one of the colours, or -1. */
  final int find(int from, Colours wanted, Direction direction) {
    for (int index = from; index >= 0 && index < count(); index += direction.step()) {
      if (colours(index).meets(wanted)) {
        return index;
      }
    }
    return -1;
  }

  /** The same, from the end of the page at which a search in that direction enters it. */
  final int findFirst(Colours wanted, Direction direction) {
    return find(direction == Direction.FORWARD ? 0 : count() - 1, wanted, direction);
  }

  /** The colours of all entries. */
  final Colours union() {
    long low = 0;
    long high = 0;
    for (int index = count() - 1; index >= 0; index--) {
      Colours colours = colours(index);
      low |= colours.low();
      high |= colours.high();
    }
    return new Colours(low, high);
  }

  public final void remove(int index) {
    int end = offset(count());
    System.arraycopy(bytes, offset(index + 1), bytes, offset(index), end - offset(index + 1));
    setCount(count() - 1);
  }

  /** Moves the entries from an index on to the end of another page of the same kind. */
  final void moveTail(int from, Page target) {
    int moved = count() - from;
    System.arraycopy(
        bytes, offset(from), target.bytes, target.offset(target.count()), moved * entryBytes);
    target.setCount(target.count() + moved);
    setCount(from);
  }

  /** Makes room for an entry, and gives it its key. */
  final void open(int index, byte[] key) {
    if (key.length != keyBytes) {
      throw new IllegalArgumentException("A key has " + key.length + " bytes, not " + keyBytes);
    }
    int end = offset(count());
    System.arraycopy(bytes, offset(index), bytes, offset(index + 1), end - offset(index));
    System.arraycopy(key, 0, bytes, offset(index), keyBytes);
    setCount(count() + 1);
  }

  /** Verifies that the keys ascend. */
  public final void checkOrder() {
    for (int index = 1; index < count(); index++) {
      BlockStructure.require(compare(index, key(index - 1)) > 0, "keys ascend within a page");
    }
  }

  final int compare(int index, byte[] key) {
    return Arrays.compareUnsigned(bytes, offset(index), offset(index) + keyBytes, key, 0, keyBytes);
  }

  final int offset(int index) {
    return headerBytes + index * entryBytes;
  }

  private void setCount(int count) {
    buffer.putChar(0, (char) count);
  }
}
