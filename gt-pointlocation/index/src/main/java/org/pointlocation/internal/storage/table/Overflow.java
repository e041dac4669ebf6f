package org.pointlocation.internal.storage.table;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.BlockWriter;

/**
 * A value too long for a leaf of a {@link LongTree}: a chain of blocks, and a stub in the leaf.
 *
 * <pre>
 * stub   0  i32  length of the value
 *        4  i32  first block of the chain
 *        8  the value's tail: what would not fill a block, if it fits a leaf
 * block  0  i32  next block, or 0
 *        4  the next bytes of the value
 * </pre>
 */
final class Overflow {
  private static final int LENGTH = 0;
  private static final int FIRST = 4;
  private static final int TAIL = 8;
  private static final int NEXT = 0;
  private static final int CONTENT = 4;

  private Overflow() {}

  /** The longest value that a leaf holds whole. */
  static int maxInlineBytes(BlockReader blocks) {
    return blocks.blockSize() - NodeFormat.HEADER_BYTES - NodeFormat.END_BYTES;
  }

  static byte[] read(BlockReader blocks, byte[] stub) {
    ByteBuffer fields = LittleEndian.wrap(stub);
    byte[] value = new byte[fields.getInt(LENGTH)];
    int chained = value.length - (stub.length - TAIL);
    int payload = blocks.blockSize() - CONTENT;
    BlockView view = new BlockView();
    int block = fields.getInt(FIRST);
    for (int at = 0; at < chained; at += payload) {
      blocks.view(block, view);
      view.getBytes(CONTENT, value, at, Math.min(payload, chained - at));
      block = view.getInt(NEXT);
    }
    System.arraycopy(stub, TAIL, value, chained, stub.length - TAIL);
    return value;
  }

  static List<Integer> chain(BlockReader blocks, byte[] stub) {
    List<Integer> chain = new ArrayList<>();
    BlockView view = new BlockView();
    int block = LittleEndian.wrap(stub).getInt(FIRST);
    for (; block != BlockReader.NONE; block = view.getInt(NEXT)) {
      chain.add(block);
      blocks.view(block, view);
    }
    return chain;
  }

  /** Whether the chain is as long as the stub says. */
  static boolean isWhole(BlockReader blocks, byte[] stub) {
    int chained = LittleEndian.wrap(stub).getInt(LENGTH) - (stub.length - TAIL);
    return chain(blocks, stub).size() == links(blocks, chained);
  }

  /** Stores a value in place of an old chain, writing the blocks that differ. Returns the stub. */
  static byte[] write(BlockWriter blocks, byte[] value, List<Integer> oldChain) {
    int payload = blocks.blockSize() - CONTENT;
    int rest = value.length % payload;
    int tail = TAIL + rest <= maxInlineBytes(blocks) ? rest : 0;
    int chained = value.length - tail;
    int[] chain = new int[links(blocks, chained)];
    for (int link = 0; link < chain.length; link++) {
      chain[link] = link < oldChain.size() ? oldChain.get(link) : blocks.allocate();
    }
    oldChain.stream().skip(chain.length).forEach(blocks::free);
    for (int link = 0; link < chain.length; link++) {
      ByteBuffer content = blocks.newBuffer();
      content.putInt(NEXT, link + 1 < chain.length ? chain[link + 1] : BlockReader.NONE);
      content.put(CONTENT, value, link * payload, Math.min(payload, chained - link * payload));
      if (link >= oldChain.size() || !content.equals(blocks.read(chain[link]))) {
        blocks.write(chain[link], content);
      }
    }
    byte[] stub = new byte[TAIL + tail];
    LittleEndian.wrap(stub)
        .putInt(LENGTH, value.length)
        .putInt(FIRST, chain[0])
        .put(TAIL, value, chained, tail);
    return stub;
  }

  private static int links(BlockReader blocks, int chainedBytes) {
    return (chainedBytes - 1) / (blocks.blockSize() - CONTENT) + 1;
  }
}
