package org.pointlocation.internal.layer.cell;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.BlockWriter;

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
    Builder body = new Builder(blocks, (long) Long.BYTES * tags.length);
    for (long tag : tags) {
      body.room(Long.BYTES).putLong(tag);
    }
    return body.finish();
  }

  /** Joins the edges of a cell that follow one another into chains. */
  static Body ofEdges(BlockWriter blocks, List<RingEdge> edges, Cell cell) {
    int mostEdges = (Layout.maxBodyBytes(blocks) - Layout.chainBytes(1)) / (2 * Double.BYTES);
    Builder body = new Builder(blocks, (long) Layout.chainBytes(2) * edges.size());
    for (int from = 0; from < edges.size(); ) {
      int to = from + 1;
      while (to < edges.size()
          && to - from < mostEdges
          && edges.get(to - 1).leadsTo(edges.get(to))) {
        to++;
      }
      RingEdge first = edges.get(from);
      ByteBuffer out = body.room(Layout.chainBytes(to - from + 1));
      out.putLong(first.ring() | endsAbove(first.y1(), edges.get(to - 1).y2(), cell));
      out.putChar((char) (to - from + 1)).putDouble(first.x1());
      for (int edge = from; edge < to; edge++) {
        out.putDouble(edges.get(edge).x2());
      }
      out.putDouble(first.y1());
      for (int edge = from; edge < to; edge++) {
        out.putDouble(edges.get(edge).y2());
      }
      from = to;
    }
    return body.finish();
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
    forEachItem(blocks, in -> tags.add(in.getLong()));
    return tags.toArray();
  }

  List<RingEdge> edges(BlockReader blocks) {
    List<RingEdge> edges = new ArrayList<>();
    forEachItem(
        blocks,
        in -> {
          long ring = Tags.ringOf(in.getLong());
          int vertices = in.getChar();
          int x = in.position();
          int y = x + Double.BYTES * vertices;
          for (int next = Double.BYTES; next < Double.BYTES * vertices; next += Double.BYTES) {
            int last = next - Double.BYTES;
            edges.add(
                new RingEdge(
                    ring,
                    in.getDouble(x + last),
                    in.getDouble(y + last),
                    in.getDouble(x + next),
                    in.getDouble(y + next)));
          }
          in.position(y + Double.BYTES * vertices);
        });
    return edges;
  }

  /** Verifies that each chain knows which of its ends are above the cell. */
  void checkChains(BlockReader blocks, Cell cell) {
    forEachItem(
        blocks,
        in -> {
          long flags = in.getLong() & Tags.EVERY_QUADRANT;
          int bytes = Double.BYTES * in.getChar();
          int ys = in.position() + bytes;
          double lastY = in.getDouble(ys + bytes - Double.BYTES);
          require(
              flags == endsAbove(in.getDouble(ys), lastY, cell),
              "a chain marks its ends above its cell");
          in.position(ys + bytes);
        });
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

  /** Calls the reader until it has consumed all bytes, those in overflow blocks too. */
  private void forEachItem(BlockReader blocks, Consumer<ByteBuffer> reader) {
    for (Body piece = this; ; ) {
      ByteBuffer in = ByteBuffer.wrap(piece.inline).order(ByteOrder.LITTLE_ENDIAN);
      while (in.hasRemaining()) {
        reader.accept(in);
      }
      if (piece.overflow == BlockReader.NONE) {
        return;
      }
      BlockView view = new BlockView();
      blocks.view(piece.overflow, view);
      piece = read(view, 0, Layout.LEAF_BODY);
    }
  }

  /** Gathers items, and turns to overflow blocks once they are too many for a node. */
  private static final class Builder {
    private final BlockWriter blocks;
    private final ByteBuffer piece;
    private int first = BlockReader.NONE;
    private int current = BlockReader.NONE;

    Builder(BlockWriter blocks, long mostBytes) {
      this.blocks = blocks;
      this.piece =
          ByteBuffer.allocate((int) Math.min(mostBytes, Layout.maxBodyBytes(blocks)))
              .order(ByteOrder.LITTLE_ENDIAN);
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
      piece.clear();
      return body;
    }
  }
}
