package org.pointlocation.internal.layer.cell;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.pointlocation.internal.planar.exact.Predicates;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.packed.Frame;
import org.pointlocation.store.Boundary;

/**
 * One thread's lookups in a tree, read in place. A lookup notes each flip of a ring's parity that
 * the tags on its path and the chains in its leaf make, and each ring that touches the point. That
 * is all that the three boundary rules need.
 */
public final class CellLookup {
  /** Set in a note that its ring touches the point. Any other note is a flip. */
  private static final int TOUCHES = 1;

  /** The branches of a subtree follow its top. This many bytes usually hold those of one block. */
  private static final int PREFETCHED_BYTES = 512;

  private final BlockView view = new BlockView();
  private final BlockView overflow = new BlockView();
  private double x;
  private double y;
  private long[] notes = new long[6];
  private int count;

  /** Follows a point's path from the root. */
  void descend(BlockReader blocks, int rootBlock, double pointX, double pointY) {
    x = pointX;
    y = pointY;
    count = 0;
    blocks.view(rootBlock, view);
    int node = Layout.FIRST_NODE;
    while (view.getUnsignedShort(node + Layout.IS_BRANCH) != 0) {
      int quadrant =
          (x >= view.getDouble(node + Layout.SPLIT_X) ? Cell.RIGHT : 0)
              | (y >= view.getDouble(node + Layout.SPLIT_Y) ? Cell.UPPER : 0);
      if (view.getLong(node) != Layout.BARE_BRANCH) {
        readAllTags(blocks, node, quadrant);
      }
      int block = Layout.childBlock(view, node, quadrant);
      node = Layout.childOffset(view, node, quadrant);
      if (node == 0) {
        return;
      }
      if (block != BlockReader.NONE) {
        blocks.view(block, view);
        view.prefetch(node, Math.min(node + PREFETCHED_BYTES, blocks.blockSize()));
      }
    }
    readChains(node);
    for (int more = view.getInt(node + Layout.OVERFLOW); more != BlockReader.NONE; ) {
      blocks.view(more, view);
      readChains(0);
      more = view.getInt(Layout.OVERFLOW);
    }
  }

  /**
   * Reports the faces that hold the point, in ascending order. A face is its shell less its holes.
   */
  void report(Boundary rule, IntConsumer found) {
    if (count > 1) {
      Arrays.sort(notes, 0, count);
    }
    for (int at = 0; at < count; ) {
      int face = RingEdge.faceOf(notes[at]);
      boolean inside = false;
      boolean onShell = false;
      while (at < count && RingEdge.faceOf(notes[at]) == face) {
        long ring = notes[at] & ~TOUCHES;
        boolean odd = false;
        boolean touches = false;
        for (; at < count && (notes[at] & ~TOUCHES) == ring; at++) {
          odd ^= notes[at] == ring;
          touches |= notes[at] != ring;
        }
        if (RingEdge.isShell(ring)) {
          inside = odd && !(touches && rule == Boundary.NONE);
          onShell = touches;
        } else if (touches && rule != Boundary.ONE) {
          inside &= rule == Boundary.ALL;
        } else {
          inside &= !odd;
        }
      }
      if (inside || (onShell && rule == Boundary.ALL)) {
        found.accept(face);
      }
    }
  }

  private void readAllTags(BlockReader blocks, int node, int quadrant) {
    readTags(view, node, Layout.BRANCH_BODY, quadrant);
    for (int more = view.getInt(node + Layout.OVERFLOW); more != BlockReader.NONE; ) {
      blocks.view(more, overflow);
      readTags(overflow, 0, Layout.LEAF_BODY, quadrant);
      more = overflow.getInt(Layout.OVERFLOW);
    }
  }

  /** Notes the quadrant's tags. It does so without a branch, which no processor could predict. */
  private void readTags(BlockView view, int node, int bodyAt, int quadrant) {
    int tags = view.getUnsignedShort(node + Layout.BODY_BYTES) / Long.BYTES;
    long[] target = roomFor(tags);
    int end = count;
    for (int i = 0; i < tags; i++) {
      long tag = view.getLong(node + bodyAt + Long.BYTES * i);
      target[end] = Tags.ringOf(tag);
      end += (int) (tag >> quadrant & 1);
    }
    count = end;
  }

  private void readChains(int node) {
    int body = node + Layout.LEAF_BODY;
    int end = body + view.getUnsignedShort(node + Layout.BODY_BYTES);
    if (end == body) {
      return;
    }
    view.prefetch(body, end);
    int xForm = Frame.formAt(view, body);
    long xBase = Frame.baseAt(view, body);
    int yForm = Frame.formAt(view, body + Frame.BYTES);
    long yBase = Frame.baseAt(view, body + Frame.BYTES);
    int xBits = Frame.widthOf(xForm);
    int yBits = Frame.widthOf(yForm);
    for (int chain = body + Layout.FRAMES_BYTES; chain < end; ) {
      // The sum of RingEdge.flips over a chain, of whose vertices only the two ends count.
      long head = view.getLong(chain);
      long ring = Tags.ringOf(head);
      int vertices = view.getUnsignedShort(chain + Layout.CHAIN_VERTICES);
      int first = Byte.SIZE * (chain + Layout.CHAIN_XS);
      double x2 = Frame.get(view, first, xForm, xBase);
      boolean odd = (head & Layout.STARTS_ABOVE) != 0 && x2 <= x;
      for (int vertex = 1; vertex < vertices; vertex++) {
        double x1 = x2;
        x2 = Frame.get(view, first + vertex * xBits, xForm, xBase);
        // Positive only if both ends are on one side. Underflow and overflow go to the exact test.
        if (!((x1 - x) * (x2 - x) > 0)) {
          int at = first + vertices * xBits + vertex * yBits;
          double y1 = Frame.get(view, at - yBits, yForm, yBase);
          odd ^= passesAbove(ring, x1, y1, x2, Frame.get(view, at, yForm, yBase));
        }
      }
      if (odd ^ ((head & Layout.ENDS_ABOVE) != 0 && x2 <= x)) {
        note(ring);
      }
      chain += Layout.chainBytes(vertices, xBits + yBits);
    }
  }

  /** Whether an edge passes above the point. If it touches the point, that is noted. */
  private boolean passesAbove(long ring, double x1, double y1, double x2, double y2) {
    if ((x1 < x && x2 < x) || (x1 > x && x2 > x) || (y1 < y && y2 < y)) {
      return false;
    }
    boolean spans = (x1 <= x) != (x2 <= x);
    if (y1 > y && y2 > y) {
      return spans;
    }
    // The edge's box holds the point, so on its line means on the edge.
    int turn = Predicates.orientation(x1, y1, x2, y2, x, y);
    if (turn == 0) {
      note(ring | TOUCHES);
    }
    return spans && turn == (x1 < x2 ? -1 : 1);
  }

  private void note(long note) {
    roomFor(1)[count++] = note;
  }

  private long[] roomFor(int more) {
    if (count + more > notes.length) {
      notes = Arrays.copyOf(notes, 2 * (count + more) + notes.length);
    }
    return notes;
  }
}
