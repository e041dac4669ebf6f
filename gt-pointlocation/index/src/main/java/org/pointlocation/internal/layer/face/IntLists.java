package org.pointlocation.internal.layer.face;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.table.LongTree;

/** A table from a number to a list of ints, which are stored one after another. */
record IntLists(LongTree tree) {
  int @Nullable [] get(int key) {
    byte[] stored = tree.get(key);
    if (stored == null) {
      return null;
    }
    int[] list = new int[stored.length / Integer.BYTES];
    ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(list);
    return list;
  }

  void put(int key, int[] list) {
    ByteBuffer stored =
        ByteBuffer.allocate(list.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    stored.asIntBuffer().put(list);
    tree.put(key, stored.array());
  }
}
