package org.pointlocation.internal.shooter.coloured;

import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * A page whose entries have a key, any set of colours and an int: a node of a {@link ColouredTree},
 * or the directory of a chunk of a {@link ColouredList}. It is the paper's table R.
 *
 * <pre>
 * 0   u16  entries
 * 4   i32  each {@link Field} in turn, 0 where it does not apply
 * 24       entries: key, colours 0 to 63 (i64), colours 64 to 127 (i64), value (i32)
 * </pre>
 */
final class Branch extends Page {
  private static final int HEADER_BYTES = 24;
  private static final int VALUE = 2 * Long.BYTES;

  /** The header's fields. */
  enum Field {
    /** Of a tree's node: the levels below it. */
    HEIGHT(4),
    /** Of a chunk: its label. */
    LABEL(8),
    /** Of a chunk: the root of the universe of labels, or 0 if the list never had two chunks. */
    UNIVERSE(12),
    /** Of a chunk: the bits of a label. */
    LABEL_BITS(16),
    /** Of a set's first chunk: the root of the tree of the other chunks, or 0. */
    CHUNK_INDEX(20);

    private final int offset;

    Field(int offset) {
      this.offset = offset;
    }
  }

  private Branch(BlockReader blocks, int block, int keyBytes) {
    super(blocks, block, keyBytes, HEADER_BYTES, entryBytes(keyBytes));
  }

  /** An empty page for a block that is already allocated. */
  static Branch blank(BlockReader blocks, int block, int keyBytes) {
    return new Branch(blocks, block, keyBytes);
  }

  static Branch allocate(BlockReader blocks, int keyBytes) {
    return blank(blocks, Blocks.writable(blocks).allocate(), keyBytes);
  }

  static Branch read(BlockReader blocks, int block, int keyBytes) {
    Branch branch = blank(blocks, block, keyBytes);
    branch.load();
    return branch;
  }

  static int capacity(int blockSize, int keyBytes) {
    return (blockSize - HEADER_BYTES) / entryBytes(keyBytes) - 1;
  }

  private static int entryBytes(int keyBytes) {
    return keyBytes + VALUE + Integer.BYTES;
  }

  int get(Field field) {
    return buffer.getInt(field.offset);
  }

  void set(Field field, int value) {
    buffer.putInt(field.offset, value);
  }

  @Override
  public Colours colours(int index) {
    int at = offset(index) + keyBytes;
    return new Colours(buffer.getLong(at), buffer.getLong(at + Long.BYTES));
  }

  void setColours(int index, Colours colours) {
    int at = offset(index) + keyBytes;
    buffer.putLong(at, colours.low()).putLong(at + Long.BYTES, colours.high());
  }

  int value(int index) {
    return buffer.getInt(offset(index) + keyBytes + VALUE);
  }

  /** The index of the entry that stands for a page. */
  int indexOfChild(Page child) {
    for (int index = 0; index < count(); index++) {
      if (value(index) == child.block()) {
        return index;
      }
    }
    throw new IllegalStateException("Block " + block() + " does not list " + child.block());
  }

  void insert(int index, byte[] key, Colours colours, int value) {
    open(index, key);
    setColours(index, colours);
    buffer.putInt(offset(index) + keyBytes + VALUE, value);
  }

  /** Adds an entry that stands for a page, whose keys start at the fence. */
  void insertChild(int index, byte[] fence, Page child) {
    insert(index, fence, child.union(), child.block());
  }
}
