package org.pointlocation.internal.storage.mapdb;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * The blocks that a transaction has written and that have no page yet. Rewriting one is a copy in
 * memory. When there are too many, those least recently written go to the file.
 */
final class DirtyBlocks {
  /** 16 MiB, or a sixteenth of a small heap. */
  static final int DEFAULT_CAPACITY =
      (int) Math.min(4096, Runtime.getRuntime().maxMemory() / 16 / Pages.SIZE);

  /** An eviction makes this share of the room, so that its writes are large. */
  private static final int EVICTED_SHARE = 4;

  private final TableEditor table;
  private final int capacity;
  private final Map<Integer, Content> blocks = new LinkedHashMap<>();
  private final ArrayDeque<Content> spare = new ArrayDeque<>();

  DirtyBlocks(TableEditor table, int capacity) {
    this.table = table;
    this.capacity = capacity;
  }

  void show(int block, BlockView view) {
    Content content = blocks.get(block);
    if (content == null) {
      throw new IllegalStateException("Block " + block + " has no content");
    }
    content.lent = true;
    view.show(content.bytes, 0);
  }

  void put(int block, ByteBuffer source) {
    remove(block);
    if (blocks.size() >= capacity) {
      evict(Math.max(1, capacity / EVICTED_SHARE));
    }
    Content content = spare.isEmpty() ? new Content() : spare.pop();
    ByteBuffer whole = source.limit() < Pages.SIZE ? source.duplicate().clear() : source;
    content.bytes.put(0, whole, 0, Pages.SIZE);
    blocks.put(block, content);
  }

  /** A block's own buffer, for changes in place, or null if the block is not here. */
  @Nullable ByteBuffer content(int block) {
    Content content = blocks.get(block);
    return content == null ? null : content.bytes;
  }

  void remove(int block) {
    Content content = blocks.remove(block);
    if (content != null) {
      recycle(content);
    }
  }

  /** Gives every block a page. */
  void flush() {
    evict(blocks.size());
  }

  private void evict(int count) {
    Iterator<Map.Entry<Integer, Content>> eldest = blocks.entrySet().iterator();
    for (int i = 0; i < count; i++) {
      Map.Entry<Integer, Content> block = eldest.next();
      table.place(block.getKey(), block.getValue().array);
      recycle(block.getValue());
      eldest.remove();
    }
  }

  private void recycle(Content content) {
    if (!content.lent) {
      spare.push(content);
    }
  }

  private static final class Content {
    final byte[] array = new byte[Pages.SIZE];
    final ByteBuffer bytes = Pages.wrap(array);

    /** Whether a view may still show the buffer, which then must not hold another block. */
    boolean lent;
  }
}
