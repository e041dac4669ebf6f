package org.pointlocation.internal.shooter.telescoping.portion;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.shooting.Segment;

/** Turns the nodes of a biased tree into blocks of the {@link Layout}, and back. */
final class NodeCodec {
  private NodeCodec() {}

  static Leaf readLeaf(BlockView view, double weightDivisor) {
    int slabs = Layout.slabs(view);
    int count = Layout.count(view);
    int bridges = Layout.extras(view);
    int segments = Layout.bridge(slabs, count, bridges);
    List<Piece> pieces = new ArrayList<>(count + slabs);
    for (int i = 0; i < count; i++) {
      int units = view.getUnsignedShort(Layout.units(slabs, i));
      pieces.add(new Piece(Segments.get(view, segments + i * Segments.BYTES), units));
    }
    for (int i = 0; i < bridges; i++) {
      int at = Layout.bridge(slabs, count, i);
      int position = view.getUnsignedShort(at);
      int slab = view.getUnsignedByte(at + Layout.BRIDGE_SLAB);
      Piece.Bridge bridge = new Piece.Bridge(slab, link(view, at + Layout.BRIDGE_LINK));
      pieces.set(position, pieces.get(position).withBridge(bridge));
    }
    List<Link> exits = new ArrayList<>(slabs);
    for (int slab = 0; slab < slabs; slab++) {
      exits.add(link(view, Layout.exit(slabs, count, slab)));
    }
    return new Leaf(pieces, exits, weightDivisor);
  }

  static Branch readBranch(BlockView view) {
    int slabs = Layout.slabs(view);
    int count = Layout.count(view);
    List<Subtree> children = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      @Nullable Segment[] routers = new Segment[slabs];
      for (int rest = view.getUnsignedShort(Layout.units(slabs, i)); rest != 0; rest &= rest - 1) {
        int slab = Integer.numberOfTrailingZeros(rest);
        routers[slab] = Segments.get(view, Layout.router(slabs, count, slab, i));
      }
      int at = Layout.child(slabs, count, i);
      boolean leaf = view.getUnsignedByte(at + Layout.CHILD_IS_LEAF) != 0;
      children.add(new Subtree.Stored(link(view, at), leaf, routers));
    }
    List<Update> buffer = new ArrayList<>();
    for (int i = 0; i < Layout.extras(view); i++) {
      int at = Layout.buffer(slabs, count) + i * Layout.UPDATE_BYTES;
      boolean deletes = view.getUnsignedByte(at + Layout.UPDATE_DELETES) != 0;
      buffer.add(
          new Update(
              Segments.get(view, at + Layout.UPDATE_SEGMENT),
              view.getUnsignedShort(at),
              deletes ? Update.Kind.DELETE : Update.Kind.INSERT));
    }
    return new Branch(children, buffer);
  }

  static void write(Leaf leaf, ByteBuffer block) {
    List<Piece> pieces = leaf.pieces();
    int slabs = leaf.exits().size();
    int count = pieces.size();
    int bridges = 0;
    for (int i = 0; i < count; i++) {
      block.putChar(Layout.units(slabs, i), (char) pieces.get(i).units());
      Piece.Bridge bridge = pieces.get(i).bridge();
      if (bridge != null) {
        int at = Layout.bridge(slabs, count, bridges++);
        block.putChar(at, (char) i).put(at + Layout.BRIDGE_SLAB, (byte) bridge.slab());
        put(block, at + Layout.BRIDGE_LINK, bridge.link());
      }
    }
    for (int slab = 0; slab < slabs; slab++) {
      put(block, Layout.exit(slabs, count, slab), leaf.exits().get(slab));
    }
    int segments = Layout.bridge(slabs, count, bridges);
    for (int i = 0; i < count; i++) {
      Segments.put(block, segments + i * Segments.BYTES, pieces.get(i).segment());
    }
    putCounts(block, Layout.LEAF, slabs, count, bridges);
  }

  static void write(Branch branch, int slabs, ToIntFunction<Subtree> blockOf, ByteBuffer block) {
    int count = branch.children().size();
    for (int i = 0; i < count; i++) {
      Subtree child = branch.children().get(i);
      int units = 0;
      for (int slab = 0; slab < slabs; slab++) {
        Segment router = child.router(slab);
        if (router != null) {
          units |= 1 << slab;
          Segments.put(block, Layout.router(slabs, count, slab, i), router);
        }
      }
      block.putChar(Layout.units(slabs, i), (char) units);
      int at = Layout.child(slabs, count, i);
      put(block, at, new Link(blockOf.applyAsInt(child), child.weight()));
      block.put(at + Layout.CHILD_IS_LEAF, (byte) (child.isLeaf() ? 1 : 0));
    }
    putCounts(block, Layout.BRANCH, slabs, count, 0);
    for (Update update : branch.buffer()) {
      append(update, block);
    }
  }

  /** Adds an update to the buffer of a branch's block. */
  static void append(Update update, ByteBuffer block) {
    int waiting = block.getChar(Layout.EXTRAS);
    int start = Layout.buffer(block.get(Layout.SLABS), block.getChar(Layout.COUNT));
    int at = start + waiting * Layout.UPDATE_BYTES;
    block.putChar(Layout.EXTRAS, (char) (waiting + 1)).putChar(at, (char) update.units());
    block.put(at + Layout.UPDATE_DELETES, (byte) (update.inserts() ? 0 : 1));
    Segments.put(block, at + Layout.UPDATE_SEGMENT, update.segment());
  }

  static Link link(BlockView view, int at) {
    return new Link(view.getInt(at), view.getFloat(at + Layout.LINK_WEIGHT));
  }

  private static void put(ByteBuffer block, int at, Link link) {
    block.putInt(at, link.block()).putFloat(at + Layout.LINK_WEIGHT, link.weight());
  }

  private static void putCounts(ByteBuffer block, int kind, int slabs, int count, int extras) {
    block.put(Layout.KIND, (byte) kind).put(Layout.SLABS, (byte) slabs);
    block.putChar(Layout.COUNT, (char) count).putChar(Layout.EXTRAS, (char) extras);
  }
}
