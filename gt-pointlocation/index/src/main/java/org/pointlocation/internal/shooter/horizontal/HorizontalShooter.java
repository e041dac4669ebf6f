package org.pointlocation.internal.shooter.horizontal;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;
import org.pointlocation.shooting.RayCursor;
import org.pointlocation.shooting.RayShooter;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/**
 * Theorem 2: fully dynamic ray shooting among horizontal segments, in linear space. Each step of a
 * ray costs O(log_B n log log_B n) blocks, and so does an update, amortised. Segments may overlap.
 * Threads may share a shooter that is opened on a snapshot.
 *
 * <p>A base tree cuts the x axis into slabs. Each {@link Node} has one catalog, a coloured set in
 * the order along a ray, which serves as all the paper's lists of that node. Its entries have a
 * {@link Role}. {@link Ray} searches, {@link Update} changes, and {@link Builder} builds.
 *
 * <p>A segment's <i>home</i> is the lowest node whose slab holds it. It is stored there, and as an
 * <i>end</i> in each child of its home in which it has an endpoint. Of the ends in one leaf of a
 * catalog, the one that reaches farthest from each side of the slab is a <i>winner</i>, and only
 * winners are copied further down. So a segment has at most three entries, and a leaf adds two on
 * each level below it, which keeps the space linear.
 *
 * <p>Invariants:
 *
 * <ol>
 *   <li>A segment has one home, and an end in each child of its home in which it has an endpoint.
 *   <li>Of the ends in a leaf of a catalog only the winners, two at most, go further down. They are
 *       copied into every node on the way to their endpoint, and into its bucket.
 *   <li>An entry has the colours of the children that its segment spans.
 *   <li>Each leaf of a catalog of several chunks has a bridge in the parent's catalog.
 *   <li>No child has taken more entries than its parent allows; else the parent is rebuilt.
 * </ol>
 *
 * <p>The root is a node that begins with this header:
 *
 * <pre>
 * 0   i64  segments
 * 8   i64  the most segments since deletions last caused a rebuild
 * 16       the {@link HorizontalShape}
 * </pre>
 */
public final class HorizontalShooter implements RayShooter, BlockStructure {
  private static final int SIZE = 0;
  private static final int PEAK = 8;
  private static final int SHAPE = 16;

  /** Catalogs shrink by themselves, so the base tree can wait until a quarter is left. */
  private static final int MAX_SHRINKAGE = 4;

  private final BlockReader blocks;
  private final int root;
  private final BaseTree tree;

  public HorizontalShooter(BlockReader blocks, int root) {
    this.blocks = blocks;
    this.root = root;
    this.tree = new BaseTree(blocks, root, HorizontalShape.read(blocks.read(root).position(SHAPE)));
  }

  /** Makes an empty shooter and returns its root. */
  public static int create(BlockWriter blocks) {
    return build(blocks, sink -> {});
  }

  /**
   * Builds a shooter within a bounded heap, and returns its root.
   *
   * @param source called once, to give each segment to its argument, in any order
   * @throws IllegalArgumentException if a segment is not horizontal, or comes twice
   */
  public static int build(BlockWriter blocks, Consumer<Consumer<Segment>> source) {
    return build(blocks, HorizontalShape.of(blocks.blockSize()), source);
  }

  /** The same, with chosen parameters. */
  public static int build(
      BlockWriter blocks, HorizontalShape shape, Consumer<Consumer<Segment>> source) {
    shape.catalogs().requireFit(blocks.blockSize());
    try (EntrySorter entries = new EntrySorter(blocks.scratchFolder())) {
      source.accept(segment -> entries.add(new Entry(requireHorizontal(segment), Role.HOME)));
      BaseTree tree = new BaseTree(blocks, blocks.allocate(), shape);
      Update update = new Update(tree);
      update.build(
          Place.root(tree.root()), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, entries);
      update.finish();
      writeHeader(tree, entries.size(), entries.size());
      return tree.root();
    }
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalArgumentException if the segment is not horizontal, or is stored already
   */
  @Override
  public void insert(Segment segment) {
    if (contains(requireHorizontal(segment))) {
      throw new IllegalArgumentException(segment + " is stored already");
    }
    long size = size() + 1;
    long peak = Math.max(size, blocks.read(root).getLong(PEAK));
    Update update = new Update(tree);
    update.insert(segment);
    update.finish();
    writeHeader(tree, size, peak);
  }

  @Override
  public boolean delete(Segment segment) {
    if (!contains(segment)) {
      return false;
    }
    long size = size() - 1;
    long peak = blocks.read(root).getLong(PEAK);
    Update update = new Update(tree);
    update.delete(segment);
    update.finish();
    if (size * MAX_SHRINKAGE < peak) {
      update.rebuild(Place.root(root));
      update.finish();
      peak = size;
    }
    writeHeader(tree, size, peak);
    return true;
  }

  @Override
  public RayCursor shoot(double x, double y, Side side) {
    if (Double.isNaN(x) || Double.isNaN(y)) {
      return () -> null;
    }
    // No endpoint lies between two neighbouring doubles: left of one is right of the one before.
    return new Ray(tree, side == Side.RIGHT ? x : Math.nextDown(x), y);
  }

  @Override
  public long size() {
    return blocks.read(root).getLong(SIZE);
  }

  public boolean contains(Segment segment) {
    return segment.y1() == segment.y2() && tree.contains(segment);
  }

  /** Reports each segment once, in no particular order. */
  public void forEachSegment(Consumer<Segment> action) {
    tree.forEachEntry(tree.node(root), entry -> action.accept(entry.segment()));
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    action.accept(root);
    tree.forEachBlockBelow(tree.node(root), action);
  }

  @Override
  public void check() {
    Checker.check(tree, size());
  }

  /** Comes last in every change, since a rebuild of the root leaves the header blank. */
  private static void writeHeader(BaseTree tree, long size, long peak) {
    ByteBuffer node = tree.blocks().copy(tree.root()).putLong(SIZE, size).putLong(PEAK, peak);
    tree.shape().write(node.position(SHAPE));
    Blocks.writable(tree.blocks()).write(tree.root(), node);
  }

  private static Segment requireHorizontal(Segment segment) {
    if (segment.y1() != segment.y2()) {
      throw new IllegalArgumentException(segment + " is not horizontal");
    }
    return segment;
  }
}
