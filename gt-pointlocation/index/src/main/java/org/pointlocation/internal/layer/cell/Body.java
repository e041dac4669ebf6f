package org.pointlocation.internal.layer.cell;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.packed.Bits;
import org.pointlocation.internal.storage.packed.Frame;
import org.pointlocation.internal.storage.packed.FrameFitter;

/**
 * A leaf's chains or a branch's tags, as {@link Layout} stores them. A body that an edit does not
 * change is never decoded, and its overflow blocks stay as they are.
 *
 * @param inline the bytes in the node itself
 * @param overflow the first overflow block, or {@code NONE}
 */
@SuppressWarnings("ArrayRecordComponent") // Bodies are never compared, and the bytes never changed.
record Body(byte[] inline, int overflow) {
  static final Body EMPTY = new Body(new byte[0], BlockReader.NONE);

  /** Copies the body of the node at an offset, which begins so many bytes into the node. */
  static Body read(BlockView view, int node, int bodyAt) {
    byte[] inline = new byte[view.getUnsignedShort(node + Layout.BODY_BYTES)];
    view.getBytes(node + bodyAt, inline, 0, inline.length);
    return new Body(inline, view.getInt(node + Layout.OVERFLOW));
  }

  static Body ofTags(BlockWriter blocks, long[] tags) {
    Builder body = new Builder(blocks, (long) Long.BYTES * tags.length, List.of());
    for (long tag : tags) {
      body.room(Long.BYTES).putLong(tag);
    }
    return body.finish();
  }

  /** Joins the edges of a cell that follow one another into chains. */
  static Body ofEdges(BlockWriter blocks, List<RingEdge> edges, Cell cell) {
    if (edges.isEmpty()) {
      return EMPTY;
    }
    Frame x = fit(edges, RingEdge::x1, RingEdge::x2);
    Frame y = fit(edges, RingEdge::y1, RingEdge::y2);
    int vertexBits = x.width() + y.width();
    int room = Layout.maxBodyBytes(blocks) - Layout.FRAMES_BYTES - Layout.CHAIN_XS;
    int mostEdges = Byte.SIZE * room / vertexBits - 1;
    Builder body =
        new Builder(blocks, (long) Layout.chainBytes(2, vertexBits) * edges.size(), List.of(x, y));
    for (int from = 0; from < edges.size(); ) {
      int to = from + 1;
      while (to < edges.size()
          && to - from < mostEdges
          && edges.get(to - 1).leadsTo(edges.get(to))) {
        to++;
      }
      RingEdge first = edges.get(from);
      ByteBuffer out = body.room(Layout.chainBytes(to - from + 1, vertexBits));
      out.putLong(first.ring() | endsAbove(first.y1(), edges.get(to - 1).y2(), cell));
      Bits bits = new Bits(out.putChar((char) (to - from + 1)));
      x.put(bits, first.x1());
      for (int edge = from; edge < to; edge++) {
        x.put(bits, edges.get(edge).x2());
      }
      y.put(bits, first.y1());
      for (int edge = from; edge < to; edge++) {
        y.put(bits, edges.get(edge).y2());
      }
      bits.finish();
      from = to;
    }
    return body.finish();
  }

  private static Frame fit(
      List<RingEdge> edges, ToDoubleFunction<RingEdge> start, ToDoubleFunction<RingEdge> end) {
    FrameFitter fitter = new FrameFitter();
    for (RingEdge edge : edges) {
      fitter.include(start.applyAsDouble(edge));
      fitter.include(end.applyAsDouble(edge));
    }
    return fitter.frame();
  }

  boolean isEmpty() {
    return inline.length == 0 && overflow == BlockReader.NONE;
  }

  /** Writes the body of the node at an offset. */
  void write(ByteBuffer out, int node, int bodyAt) {
    out.putChar(node + Layout.BODY_BYTES, (char) inline.length)
        .putInt(node + Layout.OVERFLOW, overflow)
        .put(node + bodyAt, inline);
  }

  long[] tags(BlockReader blocks) {
    LongArrayList tags = new LongArrayList();
    forEachPiece(
        blocks,
        (view, bytes) -> {
          for (int at = 0; at < bytes; at += Long.BYTES) {
            tags.add(view.getLong(at));
          }
        });
    return tags.toArray();
  }

  List<RingEdge> edges(BlockReader blocks) {
    List<RingEdge> edges = new ArrayList<>();
    forEachChain(
        blocks,
        (head, xs, ys) -> {
          for (int end = 1; end < xs.length; end++) {
            edges.add(new RingEdge(Tags.ringOf(head), xs[end - 1], ys[end - 1], xs[end], ys[end]));
          }
        });
    return edges;
  }

  /** Verifies that each chain knows which of its ends are above the cell. */
  void checkChains(BlockReader blocks, Cell cell) {
    forEachChain(
        blocks,
        (head, xs, ys) ->
            require(
                (head & Tags.EVERY_QUADRANT) == endsAbove(ys[0], ys[ys.length - 1], cell),
                "a chain marks its ends above its cell"));
  }

  /** Spares a lookup the cache lines of the y values, in chains that do not pass over its point. */
  private static int endsAbove(double firstY, double lastY, Cell cell) {
    return (firstY > cell.maxY() ? Layout.STARTS_ABOVE : 0)
        | (lastY > cell.maxY() ? Layout.ENDS_ABOVE : 0);
  }

  /** Reports the overflow blocks. The action may free them. */
  void forEachBlock(BlockReader blocks, IntConsumer action) {
    for (int block = overflow; block != BlockReader.NONE; ) {
      int next = blocks.read(block).getInt(Layout.OVERFLOW);
      action.accept(block);
      block = next;
    }
  }

  private interface ChainVisitor {
    void chain(long head, double[] xs, double[] ys);
  }

  private void forEachChain(BlockReader blocks, ChainVisitor visitor) {
    forEachPiece(
        blocks,
        (view, bytes) -> {
          Frame x = Frame.read(view, 0);
          Frame y = Frame.read(view, Frame.BYTES);
          for (int at = Layout.FRAMES_BYTES; at < bytes; ) {
            int vertices = view.getUnsignedShort(at + Layout.CHAIN_VERTICES);
            int xs = Byte.SIZE * (at + Layout.CHAIN_XS);
            visitor.chain(
                view.getLong(at),
                x.get(view, xs, vertices),
                y.get(view, xs + vertices * x.width(), vertices));
            at += Layout.chainBytes(vertices, x.width() + y.width());
          }
        });
  }

  /** Shows the reader the bytes in the node and in each overflow block, if there are any. */
  private void forEachPiece(BlockReader blocks, ObjIntConsumer<BlockView> reader) {
    BlockView view = new BlockView();
    for (Body piece = this; ; ) {
      if (piece.inline.length > 0) {
        view.show(ByteBuffer.wrap(piece.inline).order(ByteOrder.LITTLE_ENDIAN), 0);
        reader.accept(view, piece.inline.length);
      }
      if (piece.overflow == BlockReader.NONE) {
        return;
      }
      blocks.view(piece.overflow, view);
      piece = read(view, 0, Layout.LEAF_BODY);
    }
  }

  /** Gathers items, and turns to overflow blocks once they are too many for a node. */
  private static final class Builder {
    private final BlockWriter blocks;
    private final ByteBuffer piece;
    private final int headerBytes;
    private int first = BlockReader.NONE;
    private int current = BlockReader.NONE;

    /** Prepares for items of at most so many bytes in all. Each piece starts with the frames. */
    Builder(BlockWriter blocks, long mostBytes, List<Frame> frames) {
      this.blocks = blocks;
      headerBytes = frames.size() * Frame.BYTES;
      piece =
          ByteBuffer.allocate((int) Math.min(headerBytes + mostBytes, Layout.maxBodyBytes(blocks)))
              .order(ByteOrder.LITTLE_ENDIAN);
      frames.forEach(frame -> frame.write(piece));
    }

    /** The buffer into which to put an item of so many bytes. */
    ByteBuffer room(int bytes) {
      if (piece.remaining() < bytes) {
        if (first == BlockReader.NONE) {
          first = blocks.allocate();
          current = first;
        }
        writePiece(blocks.allocate());
      }
      return piece;
    }

    Body finish() {
      if (first == BlockReader.NONE) {
        return takePiece(BlockReader.NONE);
      }
      writePiece(BlockReader.NONE);
      return new Body(EMPTY.inline, first);
    }

    private void writePiece(int next) {
      ByteBuffer out = blocks.newBuffer();
      takePiece(next).write(out, 0, Layout.LEAF_BODY);
      blocks.write(current, out);
      current = next;
    }

    private Body takePiece(int next) {
      Body body = new Body(Arrays.copyOf(piece.array(), piece.position()), next);
      piece.position(headerBytes);
      return body;
    }
  }
}
