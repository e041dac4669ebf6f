package org.pointlocation.geotools.internal.transaction;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.pointlocation.internal.layer.attribute.KeyRange;
import org.pointlocation.internal.layer.attribute.PendingKeys;

/**
 * Finds a transaction's pending features by the value of an attribute. An attribute's index is made
 * on the heap at its first search, and catches up with the edits at each later one, so many edits
 * by a key do not each read all that came before.
 */
final class PendingIndexes {
  private final DraftLayer layer;
  private final Map<Integer, Following> indexes = new HashMap<>();

  PendingIndexes(DraftLayer layer) {
    this.layer = layer;
  }

  /** As {@link LayerView#searchPending}. */
  IntStream search(int attribute, KeyRange range) {
    Following index = indexes.computeIfAbsent(attribute, Following::new);
    index.catchUp();
    return index.keys.search(range);
  }

  private final class Following {
    private final int attribute;
    private final PendingKeys keys;
    private int editsSeen;

    Following(int attribute) {
      this.attribute = attribute;
      keys = new PendingKeys(layer.type().schema().attributes().get(attribute).type());
    }

    void catchUp() {
      for (IntList edited = layer.versions().history(); editsSeen < edited.size(); editsSeen++) {
        int number = edited.get(editsSeen);
        if (!layer.wasRemoved(number)) {
          keys.add(layer.attributes(number)[attribute], number);
        }
      }
    }
  }
}
