package org.pointlocation.internal.shooter.coloured;

import java.util.Arrays;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * A page of {@link Element}s. Its block number is the paper's pointer to each of them.
 *
 * <pre>
 * 0   u16  elements
 * 4   i32  its chunk
 * 8   i32  the next leaf, or 0
 * 12  key  the next leaf's fence: the key with which that leaf began
 *          elements: key, first colour (u8), the colour after the last (u8), mark (i8)
 * </pre>
 */
public final class Leaf extends Page {
  private static final int CHUNK = 4;
  private static final int NEXT = 8;
  private static final int NEXT_FENCE = 12;
  private static final int END_COLOUR = 1;
  private static final int MARK = 2;
  private static final int TAIL_BYTES = 3;

  private Leaf(BlockReader blocks, int block, int keyBytes) {
    super(blocks, block, keyBytes, NEXT_FENCE + keyBytes, keyBytes + TAIL_BYTES);
  }

  /** An empty leaf in a new block, which belongs to no list yet. */
  public static Leaf allocate(BlockReader blocks, int keyBytes) {
    return new Leaf(blocks, Blocks.writable(blocks).allocate(), keyBytes);
  }

  public static Leaf read(BlockReader blocks, int block, int keyBytes) {
    Leaf leaf = new Leaf(blocks, block, keyBytes);
    leaf.load();
    return leaf;
  }

  static int capacity(int blockSize, int keyBytes) {
    return (blockSize - NEXT_FENCE - keyBytes) / (keyBytes + TAIL_BYTES) - 1;
  }

  @Override
  public Colours colours(int index) {
    int at = offset(index) + keyBytes;
    return Colours.interval(bytes[at] & 0xFF, bytes[at + END_COLOUR] & 0xFF);
  }

  /** Eight bytes of an element's key, the first being the most significant. */
  public long keyWord(int index, int at) {
    return Long.reverseBytes(buffer.getLong(offset(index) + at));
  }

  public byte mark(int index) {
    return bytes[offset(index) + keyBytes + MARK];
  }

  /** Marks concern no search, so the owner may change one and write the leaf. */
  public void setMark(int index, byte mark) {
    bytes[offset(index) + keyBytes + MARK] = mark;
  }

  /** Changes this page alone. A leaf of a list takes its elements through the list. */
  public void insert(int index, Element element) {
    open(index, element.key);
    int at = offset(index) + keyBytes;
    bytes[at] = (byte) element.firstColour;
    bytes[at + END_COLOUR] = (byte) element.endColour;
    bytes[at + MARK] = element.mark;
  }

  /** Whether, in a sorted list, the key belongs to a later leaf. */
  public boolean endsBefore(byte[] key) {
    return next() != BlockReader.NONE
        && Arrays.compareUnsigned(bytes, NEXT_FENCE, NEXT_FENCE + keyBytes, key, 0, keyBytes) <= 0;
  }

  int chunk() {
    return buffer.getInt(CHUNK);
  }

  void setChunk(int chunk) {
    buffer.putInt(CHUNK, chunk);
  }

  int next() {
    return buffer.getInt(NEXT);
  }

  byte[] nextFence() {
    return Arrays.copyOfRange(bytes, NEXT_FENCE, NEXT_FENCE + keyBytes);
  }

  void link(int next, byte[] fence) {
    buffer.putInt(NEXT, next).put(NEXT_FENCE, fence);
  }
}
