package org.pointlocation.internal.layer.face;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.table.LongTree;
import org.pointlocation.internal.storage.table.PagedInts;

/**
 * Gives each polygon part a face number, which it keeps through edits.
 *
 * <p>A feature's first part gets twice the feature's number, so that a lookup in a layer of plain
 * polygons reads no table. Further parts get odd numbers. {@code owners} holds at 0 how many of
 * those have been given out, and at k the feature of face 2k - 1, plus one. {@code lists} holds a
 * feature's faces as ints, in the order of its parts, unless it has only the even one.
 */
final class FaceTable implements BlockStructure {
  private static final int GIVEN_OUT = 0;

  private final IntLists lists;
  private final PagedInts owners;

  FaceTable(BlockReader blocks, int listsRoot, int ownersRoot) {
    lists = new IntLists(new LongTree(blocks, listsRoot));
    owners = new PagedInts(blocks, ownersRoot);
  }

  int featureOf(int face) {
    return featureOf(face, new BlockView());
  }

  /** The same, through a view that this moves. */
  int featureOf(int face, BlockView view) {
    return face % 2 == 0 ? face / 2 : owners.get(face / 2 + 1, view) - 1;
  }

  /** The faces of a feature that has this many parts. */
  int[] facesOf(int feature, int parts) {
    if (parts == 0) {
      return new int[0];
    }
    int[] faces = lists.get(feature);
    return faces == null ? new int[] {2 * feature} : faces;
  }

  /** A number for a new part, which is {@code first} if its feature has no other. */
  int newFace(int feature, boolean first) {
    if (first) {
      return 2 * feature;
    }
    int serial = owners.get(GIVEN_OUT) + 1;
    owners.set(GIVEN_OUT, serial);
    owners.set(serial, feature + 1);
    return Math.multiplyExact(2, serial) - 1;
  }

  void release(int face) {
    if (face % 2 == 1) {
      owners.set(face / 2 + 1, 0);
    }
  }

  void replace(int feature, int[] before, int[] after) {
    if (Arrays.equals(before, after)) {
      return;
    }
    if (isListed(after)) {
      lists.put(feature, after);
    } else if (isListed(before)) {
      lists.tree().remove(feature);
    }
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    lists.tree().forEachBlock(action);
    owners.forEachBlock(action);
  }

  @Override
  public void check() {
    lists.tree().check();
    owners.check();
  }

  private static boolean isListed(int[] faces) {
    return faces.length > 1 || (faces.length == 1 && faces[0] % 2 == 1);
  }
}
