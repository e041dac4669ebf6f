package org.pointlocation.internal.layer.face;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.planar.conflict.Conflict;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.sort.RecordCursor;
import org.pointlocation.internal.storage.sort.RecordSorter;
import org.pointlocation.internal.storage.table.LongTree;

/**
 * The {@link Obstacle} of each face that has one, so nothing for a clean layer. One table holds
 * them by face. A second holds each overlap again under its blocker in the key's high half and its
 * face in the low, so that an edit finds the faces that it may set free.
 */
final class Obstacles implements BlockStructure {
  private final LongTree byFace;
  private final LongTree byBlocker;

  Obstacles(BlockReader blocks, int byFaceRoot, int byBlockerRoot) {
    byFace = new LongTree(blocks, byFaceRoot);
    byBlocker = new LongTree(blocks, byBlockerRoot);
  }

  long size() {
    return byFace.size();
  }

  boolean has(int face) {
    return byFace.contains(face);
  }

  @Nullable Obstacle get(int face) {
    byte[] stored = byFace.get(face);
    return stored == null ? null : Obstacle.decode(stored);
  }

  /** Sets a face's obstacle, or with null takes it away. */
  void put(int face, @Nullable Obstacle obstacle) {
    Obstacle old = get(face);
    if (Objects.equals(old, obstacle)) {
      return;
    }
    if (old != null && old.isOverlap()) {
      byBlocker.remove(key(old.blocker(), face));
    }
    if (obstacle == null) {
      byFace.remove(face);
      return;
    }
    byFace.put(face, obstacle.encode());
    if (obstacle.isOverlap()) {
      byBlocker.put(key(obstacle.blocker(), face), obstacle.encode());
    }
  }

  void forEach(ObjIntConsumer<Obstacle> action) {
    for (LongTree.Cursor cursor = byFace.from(0); cursor.next(); ) {
      action.accept(Obstacle.decode(cursor.value()), (int) cursor.key());
    }
  }

  /** Reports the faces that a blocker keeps off the sheet, if their obstacles pass a test. */
  void forEachBlockedBy(int blocker, Predicate<Obstacle> test, IntConsumer action) {
    LongTree.Cursor cursor = byBlocker.from(key(blocker, 0));
    while (cursor.next() && cursor.key() >> Integer.SIZE == blocker) {
      if (test.test(Obstacle.decode(cursor.value()))) {
        action.accept((int) cursor.key());
      }
    }
  }

  /** Starts to fill empty tables. */
  Loader loader(Path scratchFolder) {
    return new Loader(scratchFolder);
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    byFace.forEachBlock(action);
    byBlocker.forEachBlock(action);
  }

  @Override
  public void check() {
    byFace.check();
    byBlocker.check();
    long[] overlaps = {0};
    forEach(
        (obstacle, face) -> {
          if (obstacle.isOverlap()) {
            overlaps[0]++;
            require(
                Arrays.equals(byBlocker.get(key(obstacle.blocker(), face)), obstacle.encode()),
                "each overlap is listed under its blocker");
          }
        });
    require(overlaps[0] == byBlocker.size(), "only overlaps are listed under blockers");
  }

  private static long key(int blocker, int face) {
    return (long) blocker << Integer.SIZE | face;
  }

  /** Takes obstacles in any order, sorts them on disk, and writes each block once. */
  final class Loader implements AutoCloseable {
    private static final int RECORD_LONGS = 5;

    private final RecordSorter faceOrder;
    private final RecordSorter blockerOrder;

    private Loader(Path scratchFolder) {
      faceOrder = new RecordSorter(scratchFolder, RECORD_LONGS);
      blockerOrder = new RecordSorter(scratchFolder, RECORD_LONGS);
    }

    void add(int face, Obstacle obstacle) {
      add(faceOrder, face, obstacle);
      if (obstacle.isOverlap()) {
        add(blockerOrder, key(obstacle.blocker(), face), obstacle);
      }
    }

    void finish() {
      write(faceOrder, byFace);
      write(blockerOrder, byBlocker);
    }

    @Override
    public void close() {
      faceOrder.close();
      blockerOrder.close();
    }

    private static void add(RecordSorter records, long key, Obstacle obstacle) {
      Conflict place = obstacle.place();
      records.add(
          key,
          obstacle.blocker(),
          Double.doubleToRawLongBits(place.sweepX()),
          Double.doubleToRawLongBits(place.x()),
          Double.doubleToRawLongBits(place.y()));
    }

    private static void write(RecordSorter records, LongTree table) {
      try (LongTree.Appender appender = table.appender()) {
        for (RecordCursor record = records.cursor(); record.next(); ) {
          Conflict place =
              new Conflict(
                  Double.longBitsToDouble(record.get(2)),
                  Double.longBitsToDouble(record.get(3)),
                  Double.longBitsToDouble(record.get(4)));
          appender.append(record.get(0), new Obstacle((int) record.get(1), place).encode());
        }
      }
    }
  }
}
