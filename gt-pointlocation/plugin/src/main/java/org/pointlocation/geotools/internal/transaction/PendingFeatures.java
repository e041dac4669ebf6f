package org.pointlocation.geotools.internal.transaction;

import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntLongHashMap;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.geotools.internal.view.Numbers;
import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.storage.block.MemoryBlocks;

/**
 * Which features of a layer a transaction has added, changed or removed, and their latest {@link
 * Version}s. The heap holds only offsets into the log, some tens of bytes for each feature.
 *
 * <p>Stored features keep their numbers. Added ones are numbered from {@link #FIRST_ADDED}, so they
 * sort after them, as they will once they are stored.
 */
final class PendingFeatures {
  /** Stored numbers stay below this. */
  static final int FIRST_ADDED = 1 << 30;

  private static final long UNTOUCHED = -1;
  private static final long REMOVED = -2;

  /** Up to this many pending features are searched one by one. */
  private static final int FEW = 32;

  private static final int BOX_BLOCK_BYTES = 1024;

  private final EditLog log;
  private final IntLongHashMap changed = new IntLongHashMap();
  private final LongArrayList added = new LongArrayList();

  /** From the hash of an id to an added number. A hash that is taken gives way to the next. */
  private final IntIntHashMap addedByHash = new IntIntHashMap();

  private final IntArrayList history = new IntArrayList();
  private final IntArrayList undoNumbers = new IntArrayList();
  private final LongArrayList undoStates = new LongArrayList();

  /** Built by the first search among many. It also keeps the boxes of earlier versions. */
  private @Nullable BoxTree boxes;

  private long countChange;

  PendingFeatures(EditLog log) {
    this.log = log;
  }

  boolean isEmpty() {
    return changed.isEmpty() && countChange == 0;
  }

  /** Features added less features removed. */
  long countChange() {
    return countChange;
  }

  /** The number that the next added feature will get. */
  int nextAdded() {
    return FIRST_ADDED + added.size();
  }

  /** The feature of each edit so far, undone ones and their undoing included. It only grows. */
  IntList history() {
    return history;
  }

  boolean isTouched(int number) {
    return state(number) != UNTOUCHED;
  }

  boolean isRemoved(int number) {
    return state(number) == REMOVED;
  }

  /** The pending version, or null if the feature is untouched or removed. */
  @Nullable Version get(int number) {
    long state = state(number);
    return state < 0 ? null : Version.decode(log.read(state));
  }

  /** The stored features that are changed or removed, ascending. */
  int[] touchedStored() {
    return changed.keySet().toSortedArray();
  }

  /** The features that were added so far and not removed again, ascending. */
  IntStream liveAdded() {
    return IntStream.range(FIRST_ADDED, nextAdded()).filter(n -> !isRemoved(n));
  }

  /** The added feature with this id, or {@link LayerView#ABSENT}. */
  int findAdded(String id) {
    for (int hash = hash(id); addedByHash.containsKey(hash); hash++) {
      int number = addedByHash.get(hash);
      Version version = get(number);
      if (version != null && version.id().equals(id)) {
        return number;
      }
    }
    return LayerView.ABSENT;
  }

  /** The features whose geometry is pending and has a box that meets the window, ascending. */
  int[] search(Envelope window) {
    if (boxes == null && changed.size() + added.size() > FEW) {
      MemoryBlocks blocks = new MemoryBlocks(BOX_BLOCK_BYTES);
      boxes = new BoxTree(blocks, BoxTree.create(blocks));
      all().forEachRemaining((int number) -> index(number));
    }
    IntArrayList candidates = new IntArrayList();
    if (boxes == null) {
      all().forEachRemaining((int number) -> candidates.add(number));
    } else {
      boxes.search(window, candidates::add);
    }
    IntArrayList found =
        candidates.select(
            number -> {
              Version version = get(number);
              return version != null
                  && version.hasNewGeometry()
                  && version.box().intersects(window);
            });
    return Numbers.union(List.of(found.toArray()));
  }

  /** All features that may have a version. */
  PrimitiveIterator.OfInt all() {
    return IntStream.concat(IntStream.of(touchedStored()), liveAdded()).iterator();
  }

  void add(Version version) {
    int number = nextAdded();
    added.add(REMOVED);
    int hash = hash(version.id());
    while (addedByHash.containsKey(hash)) {
      hash++;
    }
    addedByHash.put(hash, number);
    put(number, version);
  }

  void put(int number, Version version) {
    edit(number, log.append(version.encode()));
  }

  void remove(int number) {
    edit(number, REMOVED);
  }

  /** Makes the edits so far safe from {@link #undo}. */
  void keep() {
    undoNumbers.clear();
    undoStates.clear();
  }

  /** Takes back the edits since the last {@link #keep}. */
  void undo() {
    for (int i = undoNumbers.size() - 1; i >= 0; i--) {
      set(undoNumbers.get(i), undoStates.get(i));
    }
    keep();
  }

  private void edit(int number, long state) {
    undoNumbers.add(number);
    undoStates.add(state(number));
    set(number, state);
  }

  private void set(int number, long state) {
    countChange += (isRemoved(number) ? 1 : 0) - (state == REMOVED ? 1 : 0);
    if (number >= FIRST_ADDED) {
      added.set(number - FIRST_ADDED, state);
    } else if (state == UNTOUCHED) {
      changed.remove(number);
    } else {
      changed.put(number, state);
    }
    history.add(number);
    index(number);
  }

  private void index(int number) {
    Version version = boxes == null ? null : get(number);
    if (boxes != null && version != null && version.hasNewGeometry() && !version.box().isNull()) {
      boxes.insert(version.box(), number);
    }
  }

  private long state(int number) {
    return number >= FIRST_ADDED
        ? added.get(number - FIRST_ADDED)
        : changed.getIfAbsent(number, UNTOUCHED);
  }

  /** Unlike {@link String#hashCode}, this scatters ids that are alike, such as 1, 2, 3. */
  private static int hash(String id) {
    long hash = 0;
    for (int i = 0; i < id.length(); i++) {
      hash = (Long.rotateLeft(hash, 23) ^ id.charAt(i)) * 0x9E3779B97F4A7C15L;
    }
    return (int) (hash >>> Integer.SIZE);
  }
}
