package org.pointlocation.internal.layer.sheet;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.table.LongTree;

/**
 * The {@link Placement} of each face that is not on the first sheet, so nothing for a clean layer.
 * One box index finds the loose faces for lookups. Another finds the displaced ones, which are
 * valid, to try them again when their surroundings change.
 */
final class Placements implements BlockStructure {
  final BoxTree loose;
  final BoxTree displaced;

  private final LongTree records;

  Placements(BlockReader blocks, int recordsRoot, int looseRoot, int displacedRoot) {
    records = new LongTree(blocks, recordsRoot);
    loose = new BoxTree(blocks, looseRoot);
    displaced = new BoxTree(blocks, displacedRoot);
  }

  @Nullable Placement get(int face) {
    byte[] bytes = records.get(face);
    return bytes == null ? null : Placement.decode(bytes);
  }

  int sheetOf(int face) {
    Placement placement = get(face);
    return placement == null ? 0 : placement.sheet();
  }

  /** {@link Placement#part} of a face that has a placement, read in place. */
  int partOf(int face) {
    BlockView view = new BlockView();
    records.view(face, view);
    return view.getInt(0);
  }

  long size() {
    return records.size();
  }

  /** Sets a face's placement; null is for a face that is on the first sheet, or gone. */
  void put(int face, @Nullable Placement placement) {
    Placement old = get(face);
    if (Objects.equals(old, placement)) {
      return;
    }
    move(loose, face, looseBox(old), looseBox(placement));
    move(displaced, face, displacedBox(old), displacedBox(placement));
    if (placement == null) {
      records.remove(face);
    } else {
      records.put(face, placement.encode());
    }
  }

  void forEach(ObjIntConsumer<Placement> action) {
    for (LongTree.Cursor cursor = records.from(0); cursor.next(); ) {
      action.accept(Placement.decode(cursor.value()), (int) cursor.key());
    }
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    List.of(records, loose, displaced).forEach(structure -> structure.forEachBlock(action));
  }

  @Override
  public void check() {
    List.of(records, loose, displaced).forEach(BlockStructure::check);
    long[] entries = {0};
    forEach(
        (placement, face) ->
            entries[0] +=
                entries(loose, face, looseBox(placement))
                    + entries(displaced, face, displacedBox(placement)));
    require(entries[0] == loose.size() + displaced.size(), "only placed faces are indexed");
  }

  private static int entries(BoxTree tree, int face, @Nullable Envelope box) {
    require(box == null || !tree.search(box, id -> id != face), "placed faces are indexed");
    return box == null ? 0 : 1;
  }

  private static void move(BoxTree tree, int face, @Nullable Envelope from, @Nullable Envelope to) {
    if (from != null && !from.equals(to)) {
      tree.delete(from, face);
    }
    if (to != null && !to.equals(from)) {
      tree.insert(to, face);
    }
  }

  private static @Nullable Envelope looseBox(@Nullable Placement placement) {
    return placement != null && placement.isLoose() ? placement.box() : null;
  }

  private static @Nullable Envelope displacedBox(@Nullable Placement placement) {
    return placement != null && placement.valid() ? placement.box() : null;
  }
}
