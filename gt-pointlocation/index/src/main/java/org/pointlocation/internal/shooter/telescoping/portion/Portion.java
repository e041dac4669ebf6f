package org.pointlocation.internal.shooter.telescoping.portion;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.pointlocation.internal.shooter.telescoping.order.Probe;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.Blocks;
import org.pointlocation.shooting.Segment;

/**
 * The part of an augmented catalog between two up-bridges. Its last piece is the upper one, its
 * <i>ceiling</i>. A portion is known by the block of its root, and a catalog's portions are chained
 * from the top down. Every change is written through.
 *
 * <p>An update waits in the root's buffer, so it usually writes one block. After half as many
 * updates as it had segments, the portion is rebuilt: new segments become old, one piece each. The
 * paper rebuilds after n/r updates, which at r = 12 is six times as often.
 */
public final class Portion {
  private final BlockReader blocks;
  private final PortionSizes limits;
  private final int block;
  private final double[] boundaries;
  private final NodeStore store;
  private final BiasedTree tree;
  private final BlockView view = new BlockView();

  /** Opens a portion of a catalog with these slab boundaries, or a block to write one to. */
  public Portion(BlockReader blocks, PortionSizes limits, double[] boundaries, int block) {
    this.blocks = blocks;
    this.limits = limits;
    this.block = block;
    this.boundaries = boundaries;
    this.store = new NodeStore(blocks, slabs(), limits.weightDivisor());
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

  /** Makes a segment that spans every slab the ceiling of a new portion, cut from this one. */
  public Portion splitAt(Segment bridge) {
    PortionSearch search = new PortionSearch(blocks);
    List<Link> exits = new ArrayList<>();
    for (int slab = 0; slab < slabs(); slab++) {
      search.enter(block);
      search.successor(slab, Probe.from(bridge), Segments.SKY);
      exits.add(search.link());
    }
    List<Subtree> below = new ArrayList<>();
    List<Subtree> above = new ArrayList<>();
    tree.split(store.read(block), bridge, below, above);
    List<Piece> ceiling = new ArrayList<>(List.of(new Piece(bridge, allUnits())));
    below.add(new Leaf(ceiling, exits, limits.weightDivisor()));
    Portion lower = new Portion(blocks, limits, boundaries, Blocks.writable(blocks).allocate());
    int credit = credit();
    lower.saveSpliced(below, below(), credit);
    saveSpliced(above, lower.block, credit);
    return lower;
  }

  /** Takes in the portion below, but for its ceiling, which must not be a down-bridge. */
  public void absorb(Portion lower) {
    Update removal = new Update(lower.ceiling(), allUnits(), Update.Kind.DELETE_NOW);
    int below = lower.below();
    int credit = Math.max(credit(), lower.credit());
    List<Subtree> parts =
        new ArrayList<>(tree.push(store.read(lower.block), List.of(removal), null));
    parts.add(store.read(block));
    Blocks.writable(blocks).free(lower.block);
    saveSpliced(parts, below, credit);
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
    new PieceCollector(store).collect(store.read(block), gap, pieces);
    return pieces;
  }

  /**
   * Reports the live pieces, of which a segment may have several, in no order.
   *
   * @return for each slab, the link of the first bridge after this portion
   */
  public List<Link> forEachPiece(Consumer<Piece> action) {
    return new PieceCollector(store).replay(store.read(block), List.of(), action);
  }

  /** Fills a block that is new or {@linkplain #clear cleared} with pieces that are in order. */
  public void write(Contents ordered, int below) {
    int credit = Math.max(ordered.pieces().size(), limits.leafSize()) / 2;
    save(tree.cut(ordered, Scratch.heapLimit(blocks)), below, credit);
  }

  /** Orders the live segments anew, as one piece each, in evenly filled leaves. */
  public void rebuild() {
    try (Scratch scratch = new Scratch(blocks)) {
      List<Piece> pieces = scratch.pieces();
      List<Link> exits = forEachPiece(pieces::add);
      List<Piece> whole = scratch.pieces();
      Piece.forEachJoined(pieces, whole::add);
      List<Piece> ordered = scratch.pieces();
      SlabOrder.sort(blocks, whole, slabs(), ordered);
      int below = below();
      clear();
      write(new Contents(ordered, exits), below);
    }
  }

  /** Frees every block but the root. */
  public void clear() {
    IntStream.Builder owned = IntStream.builder();
    store.forEachBlock(store.read(block), owned);
    owned.build().forEach(Blocks.writable(blocks)::free);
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
   * @param action is then given the live segments, one piece each
   */
  public void check(List<Link> ahead, Consumer<Piece> action) {
    try (Scratch scratch = Scratch.forCheck(blocks)) {
      new PortionChecker(store, tree, limits, ahead, scratch)
          .check(root(), boundaries, store.read(block));
      List<Piece> pieces = scratch.pieces();
      forEachPiece(pieces::add);
      Piece.forEachJoined(pieces, action);
    }
  }

  private void update(Update update) {
    int credit = credit() - 1;
    if (fitsRootBuffer(update)) {
      ByteBuffer content = blocks.copy(block).putInt(Layout.CREDIT, credit);
      NodeCodec.append(update, content);
      Blocks.writable(blocks).write(block, content);
    } else {
      save(tree.push(store.read(block), List.of(update), null), below(), credit);
    }
    if (credit <= 0) {
      rebuild();
    }
  }

  /**
   * Saves the outcome of a split or merge. That leaves a few leaves nearly empty, so it counts as a
   * leaf's worth of updates, and a portion of few leaves is tidied at once.
   */
  private void saveSpliced(List<Subtree> parts, int below, int credit) {
    int left = credit - limits.leafSize();
    Subtree top = save(parts, below, left);
    if (left <= 0
        || !(top instanceof Branch branch)
        || branch.children().stream().allMatch(Subtree::isLeaf)) {
      rebuild();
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
    save(parts, below(), credit());
  }

  private Subtree save(List<Subtree> parts, int below, int credit) {
    Subtree top = store.open(tree.build(parts));
    ByteBuffer content = store.save(top);
    content.putInt(Layout.BELOW, below).putInt(Layout.CREDIT, credit);
    content.putFloat(Layout.WEIGHT, top.weight());
    for (int i = 0; i < boundaries.length; i++) {
      content.putDouble(Layout.BOUNDARIES + i * Double.BYTES, boundaries[i]);
    }
    Blocks.writable(blocks).write(block, content);
    return top;
  }

  private int credit() {
    return root().getInt(Layout.CREDIT);
  }

  private int allUnits() {
    return (1 << slabs()) - 1;
  }

  private int slabs() {
    return boundaries.length + 1;
  }

  private BlockView root() {
    blocks.view(block, view);
    return view;
  }
}
