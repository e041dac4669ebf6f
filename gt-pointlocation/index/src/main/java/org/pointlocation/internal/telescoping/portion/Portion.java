package org.pointlocation.internal.telescoping.portion;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.pointlocation.internal.block.BlockReader;
import org.pointlocation.internal.block.BlockView;
import org.pointlocation.internal.block.Blocks;
import org.pointlocation.internal.telescoping.order.Segments;
import org.pointlocation.shooting.Segment;

/**
 * The part of an augmented catalog between two up-bridges. Its last piece is the upper one, its
 * <i>ceiling</i>. A portion is known by the block of its root, and a catalog's portions are chained
 * from the top down. Every change is written through.
 *
 * <p>An update waits in the root's buffer, so it usually writes one block. After half as many
 * updates as it had segments, the portion is rebuilt: new segments become old, one piece each.
 */
public final class Portion {
  private final BlockReader blocks;
  private final Limits limits;
  private final int block;
  private final double[] boundaries;
  private final NodeStore store;
  private final BiasedTree tree;
  private final BlockView view = new BlockView();

  /** Opens a portion of a catalog with these slab boundaries, or a block to write one to. */
  public Portion(BlockReader blocks, Limits limits, double[] boundaries, int block) {
    this.blocks = blocks;
    this.limits = limits;
    this.block = block;
    this.boundaries = boundaries;
    this.store = new NodeStore(blocks, slabs(), limits.bridgeSpacing());
    this.tree = new BiasedTree(store, limits, blocks.blockSize(), slabs());
  }

  public int block() {
    return block;
  }

  /** The block of the next portion down, or {@link BlockReader#NONE}. */
  public int below() {
    return root().getInt(Layout.BELOW);
  }

  /** A link to this portion with its present weight. */
  public Link link() {
    return new Link(block, root().getFloat(Layout.WEIGHT));
  }

  public Segment ceiling() {
    BlockView root = root();
    int count = Layout.count(root);
    return Segments.get(
        root,
        Layout.isLeaf(root)
            ? Layout.bridge(slabs(), count, Layout.extras(root)) + (count - 1) * Segments.BYTES
            : Layout.router(slabs(), count, 0, count - 1));
  }

  public void insert(Segment segment, int units) {
    update(new Update(segment, units, Update.Kind.INSERT));
  }

  /**
   * Deletes a segment that is no bridge: at once if it {@code routes}, else through the buffers.
   */
  public void delete(Segment segment, int units, boolean routes) {
    update(new Update(segment, units, routes ? Update.Kind.DELETE_NOW : Update.Kind.DELETE));
  }

  /** Flushes the updates that concern a gap. */
  public void settle(Gap gap) {
    visit(gap, leaf -> {});
  }

  /** Makes this portion's part of a gap lead to a link, and the gap's ceiling its only bridge. */
  public void relink(Gap gap, Link link) {
    visit(gap, leaf -> leaf.relink(gap, link));
  }

  /**
   * This portion's part of a gap. Once the gap is settled, these are exactly its pieces, ascending.
   * Before, they also include those with an update pending.
   */
  public List<Piece> piecesIn(Gap gap) {
    List<Piece> pieces = new ArrayList<>();
    collect(store.read(block), gap, pieces);
    return pieces;
  }

  /** The live segments, one piece each, in no order. */
  public Contents contents() {
    Map<Segment, Piece> live = new LinkedHashMap<>();
    List<Link> exits = gather(store.read(block), live);
    return new Contents(new ArrayList<>(live.values()), exits);
  }

  /** Fills a block that is new or {@linkplain #clear cleared} with pieces that are in order. */
  public void write(Contents ordered, int below) {
    List<Piece> pieces = new ArrayList<>(ordered.pieces());
    int credit = Math.max(pieces.size(), limits.leafSize()) / 2;
    Leaf all = new Leaf(pieces, new ArrayList<>(ordered.exits()), limits.bridgeSpacing());
    save(tree.cut(all), below, credit);
  }

  /** Frees every block but the root. */
  public void clear() {
    List<Integer> owned = new ArrayList<>();
    store.forEachBlock(store.read(block), owned::add);
    owned.forEach(Blocks.writable(blocks)::free);
  }

  public void forEachBlock(IntConsumer action) {
    store.forEachBlock(store.read(block), action);
    action.accept(block);
  }

  /**
   * Verifies the biased tree, its order, buffers and links.
   *
   * @param ahead for each slab, the link of the first bridge after this portion; it is left as that
   *     for the portion below
   */
  public void check(List<Link> ahead) {
    new PortionChecker(store, tree, limits, ahead).check(root(), boundaries, store.read(block));
  }

  private void update(Update update) {
    int credit = root().getInt(Layout.CREDIT) - 1;
    if (fitsRootBuffer(update)) {
      ByteBuffer content = blocks.copy(block).putInt(Layout.CREDIT, credit);
      NodeCodec.append(update, content);
      Blocks.writable(blocks).write(block, content);
    } else {
      save(tree.push(store.read(block), List.of(update), null), below(), credit);
    }
    if (credit <= 0) {
      Contents live = contents();
      int below = below();
      clear();
      write(new Contents(SlabOrder.sort(live.pieces(), slabs()), live.exits()), below);
    }
  }

  /** Whether an update can simply be appended to the root's block, without decoding it. */
  private boolean fitsRootBuffer(Update update) {
    BlockView root = root();
    int waiting = Layout.extras(root);
    if (Layout.isLeaf(root)
        || waiting >= limits.bufferSize()
        || update.kind() == Update.Kind.DELETE_NOW) {
      return false;
    }
    int first = Layout.buffer(slabs(), Layout.count(root)) + Layout.UPDATE_SEGMENT;
    for (int i = 0; i < waiting; i++) {
      if (Segments.isAt(root, first + i * Layout.UPDATE_BYTES, update.segment())) {
        return false;
      }
    }
    return true;
  }

  private void visit(Gap gap, Consumer<Leaf> edit) {
    List<Subtree> parts = tree.push(store.read(block), List.of(), new BiasedTree.Visit(gap, edit));
    save(parts, below(), root().getInt(Layout.CREDIT));
  }

  private void save(List<Subtree> parts, int below, int credit) {
    Subtree top = tree.build(parts);
    ByteBuffer content = store.save(top);
    content.putInt(Layout.BELOW, below).putInt(Layout.CREDIT, credit);
    content.putFloat(Layout.WEIGHT, top.weight());
    for (int i = 0; i < boundaries.length; i++) {
      content.putDouble(Layout.BOUNDARIES + i * Double.BYTES, boundaries[i]);
    }
    Blocks.writable(blocks).write(block, content);
  }

  private void collect(Subtree node, Gap gap, List<Piece> pieces) {
    if (node instanceof Leaf leaf) {
      for (Piece piece : leaf.pieces()) {
        if (gap.holds(piece.segment(), piece.units())) {
          pieces.add(piece);
        }
      }
      return;
    }
    Branch branch = (Branch) node;
    branch.childrenIn(gap).stream()
        .forEach(i -> collect(store.peek(branch.children().get(i)), gap, pieces));
    for (Update update : branch.buffer()) {
      if (update.inserts() && gap.holds(update.segment(), update.units())) {
        pieces.add(new Piece(update.segment(), update.units()));
      }
    }
  }

  /** Replays a subtree from its leaves up, and returns the exits of its last leaf. */
  private List<Link> gather(Subtree node, Map<Segment, Piece> live) {
    if (node instanceof Leaf leaf) {
      leaf.pieces().forEach(piece -> live.merge(piece.segment(), piece, Portion::join));
      return leaf.exits();
    }
    Branch branch = (Branch) node;
    List<Link> exits = List.of();
    for (Subtree child : branch.children()) {
      exits = gather(store.peek(child), live);
    }
    for (Update update : branch.buffer()) {
      Segment segment = update.segment();
      if (update.inserts()) {
        live.merge(segment, new Piece(segment, update.units()), Portion::join);
        continue;
      }
      Piece stored = Objects.requireNonNull(live.get(segment), "a pending deletion's segment");
      int left = stored.units() & ~update.units();
      if (left == 0) {
        live.remove(segment);
      } else {
        live.put(segment, stored.withUnits(left));
      }
    }
    return exits;
  }

  private static Piece join(Piece a, Piece b) {
    return (a.bridge() != null ? a : b).withUnits(a.units() | b.units());
  }

  private int slabs() {
    return boundaries.length + 1;
  }

  private BlockView root() {
    blocks.view(block, view);
    return view;
  }
}
