package org.pointlocation.internal.layer.geometry;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.planar.distance.Frontier;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.table.LongTree;

/**
 * The box of a feature and the way to its parts, for a feature that is more than one small part.
 *
 * <pre>
 * 0  i32 parts
 * 4  the box of the shells (4 f64)
 * 36 i32 the root of a {@link BoxTree} of the parts that are not empty, or 0
 * 40 without that tree, the box of each part (4 f32)
 * </pre>
 */
final class Summary {
  private static final int BOX = Integer.BYTES;
  private static final int TREE = BOX + StoredBoxes.EXACT_BYTES;
  private static final int PART_BOXES = TREE + Integer.BYTES;

  private final BlockView view;

  Summary(LongTree records, int feature) {
    view = Keys.view(records, Keys.summary(feature));
  }

  /** The size of a summary that lists the boxes of so many parts. */
  static int bytesWithoutTree(int parts) {
    return PART_BOXES + parts * StoredBoxes.ROUGH_BYTES;
  }

  static void encode(Shape shape, int tree, ByteBuffer out) {
    List<Part> parts = shape.parts();
    out.putInt(parts.size());
    StoredBoxes.putExact(out, shape.box());
    out.putInt(tree);
    if (tree == BlockReader.NONE) {
      parts.forEach(part -> StoredBoxes.putRough(out, part.box()));
    }
  }

  int partCount() {
    return view.getInt(0);
  }

  Envelope box() {
    return StoredBoxes.exact(view, BOX);
  }

  int tree() {
    return view.getInt(TREE);
  }

  /** The {@link Frontier#bound} of a part of a feature that has no tree. */
  double bound(int part, Frontier frontier) {
    return StoredBoxes.roughBound(view, bytesWithoutTree(part), frontier);
  }

  /** Whether any part passes the test, of those whose box may meet the window. */
  boolean anyPart(BlockReader blocks, Envelope window, IntPredicate test) {
    if (tree() != BlockReader.NONE) {
      return !new BoxTree(blocks, tree()).search(window, test.negate());
    }
    for (int part = 0; part < partCount(); part++) {
      int box = bytesWithoutTree(part);
      if (StoredBoxes.roughMeets(
              view, box, window.getMinX(), window.getMaxX(), window.getMinY(), window.getMaxY())
          && test.test(part)) {
        return true;
      }
    }
    return false;
  }
}
