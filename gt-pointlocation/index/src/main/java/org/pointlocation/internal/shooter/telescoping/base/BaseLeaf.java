package org.pointlocation.internal.shooter.telescoping.base;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.pointlocation.internal.shooter.telescoping.order.Probe;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/**
 * A leaf of the base tree: one block with the segments that have an endpoint strictly inside its
 * slab. They ascend by their lower endpoint's height, so a search looks only at those near the
 * probe.
 *
 * <pre>
 *  0  u8      kind, 1 (no block of a portion starts with it)
 *  2  u16     number of segments
 *  4  double  at least the height of the tallest segment
 * 12  the segments, 36 bytes each
 * </pre>
 */
public final class BaseLeaf {
  private static final int KIND = 1;
  private static final int COUNT = 2;
  private static final int TALLEST = 4;
  private static final int SEGMENTS = 12;

  private BaseLeaf() {}

  /** The segments that fit a block. */
  public static int capacity(int blockSize) {
    return (blockSize - SEGMENTS) / Segments.BYTES;
  }

  public static boolean isShownBy(BlockView view) {
    return view.getUnsignedByte(0) == KIND;
  }

  /** Writes a new leaf and returns its block. */
  public static int create(BlockWriter blocks, List<Segment> segments) {
    List<Segment> sorted = new ArrayList<>(segments);
    sorted.sort(Comparator.comparingDouble(Segments::low));
    ByteBuffer content = blocks.newBuffer().put(0, (byte) KIND);
    content.putChar(COUNT, (char) sorted.size());
    for (int i = 0; i < sorted.size(); i++) {
      put(content, i, sorted.get(i));
    }
    return blocks.add(content);
  }

  public static List<Segment> segments(BlockReader blocks, int block) {
    BlockView view = show(blocks, block);
    List<Segment> segments = new ArrayList<>();
    for (int i = 0; i < count(view); i++) {
      segments.add(Segments.get(view, offset(i)));
    }
    return segments;
  }

  public static void insert(BlockWriter blocks, int block, Segment segment) {
    BlockView view = show(blocks, block);
    int count = count(view);
    int index = firstFrom(view, Segments.low(segment));
    ByteBuffer content = blocks.copy(block).putChar(COUNT, (char) (count + 1));
    content.put(offset(index + 1), content, offset(index), offset(count) - offset(index));
    put(content, index, segment);
    blocks.write(block, content);
  }

  public static void delete(BlockWriter blocks, int block, Segment segment) {
    BlockView view = show(blocks, block);
    int last = count(view) - 1;
    int index = firstFrom(view, Segments.low(segment));
    while (index <= last && !Segments.isAt(view, offset(index), segment)) {
      index++;
    }
    require(index <= last, "a segment is in the base leaves of its endpoints");
    ByteBuffer content = blocks.copy(block).putChar(COUNT, (char) last);
    content.put(offset(index), content, offset(index + 1), offset(last) - offset(index));
    blocks.write(block, content);
  }

  /** The first along the ray of {@code best} and the leaf's segments that the probe reaches. */
  public static Segment successor(BlockView view, double x, Side side, Probe probe, Segment best) {
    Segment lowest = best;
    double limit = Segments.high(lowest);
    int end = offset(count(view));
    int start = offset(firstFrom(view, Math.nextDown(probe.low() - view.getDouble(TALLEST))));
    for (int at = start; at < end && low(view, at) <= limit; at += Segments.BYTES) {
      if (side.spans(view.getDouble(at + Segments.X1), view.getDouble(at + Segments.X2), x)
          && probe.reaches(view, at)) {
        Segment hit = Segments.get(view, at);
        if (Segments.compare(hit, lowest) < 0) {
          lowest = hit;
          limit = Segments.high(hit);
        }
      }
    }
    return lowest;
  }

  /** Verifies what a search relies on. */
  public static void check(BlockReader blocks, int block) {
    double tallest = show(blocks, block).getDouble(TALLEST);
    double previous = Double.NEGATIVE_INFINITY;
    for (Segment segment : segments(blocks, block)) {
      require(Segments.low(segment) >= previous, "a base leaf ascends by height");
      require(height(segment) <= tallest, "a base leaf knows its tallest segment");
      previous = Segments.low(segment);
    }
  }

  private static int firstFrom(BlockView view, double y) {
    int from = 0;
    int to = count(view);
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (low(view, offset(middle)) < y) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from;
  }

  private static void put(ByteBuffer content, int index, Segment segment) {
    Segments.put(content, offset(index), segment);
    content.putDouble(TALLEST, Math.max(content.getDouble(TALLEST), height(segment)));
  }

  private static double height(Segment segment) {
    return Math.nextUp(Segments.high(segment) - Segments.low(segment));
  }

  private static double low(BlockView view, int at) {
    return Math.min(view.getDouble(at + Segments.Y1), view.getDouble(at + Segments.Y2));
  }

  private static BlockView show(BlockReader blocks, int block) {
    BlockView view = new BlockView();
    blocks.view(block, view);
    return view;
  }

  private static int count(BlockView view) {
    return view.getUnsignedShort(COUNT);
  }

  private static int offset(int index) {
    return SEGMENTS + index * Segments.BYTES;
  }
}
