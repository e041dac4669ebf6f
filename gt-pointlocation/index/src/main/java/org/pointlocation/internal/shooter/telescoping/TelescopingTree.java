package org.pointlocation.internal.shooter.telescoping;

import java.util.ArrayList;
import java.util.Collection;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.pointlocation.internal.shooter.Trapezoid;
import org.pointlocation.internal.shooter.telescoping.order.Probe;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;
import org.pointlocation.shooting.RayCursor;
import org.pointlocation.shooting.RayShooter;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/**
 * Munro and Nekrich's fully dynamic ray shooter (Sections 2 to 7). Segments <b>must not cross</b>:
 * after inserting one that crosses a stored one, answers are undefined and updates may fail. Opened
 * on a snapshot, a tree is immutable and threads may share it.
 *
 * <p>A weight-balanced <i>base tree</i> cuts the plane into slabs. A node's <i>catalog</i> holds
 * the segments that span some of its children but not the node. Some become <i>bridges</i>: they
 * are copied into one child's catalog, which they cut into <i>portions</i>. Each portion is a
 * biased tree in which a segment weighs as much as the portions that it leads to, so a search that
 * is long in one catalog is short in the next.
 *
 * <p>Invariants, all verified by {@link #check}:
 *
 * <ul>
 *   <li>A base node has 2 to r children, and weighs at most the capacity of its height.
 *   <li>(i) A catalog holds its own segments and its up-bridges, which span the node.
 *   <li>(ii) O(d) segments of a slab lie between two bridges to it, unless it is a leaf.
 *   <li>(iii) A segment is a bridge to at most one child of a node.
 *   <li>In every slab a catalog ascends, and each piece leads to the portion under it.
 *   <li>Weights are those of Section 3, from child weights that are right to a factor of two.
 *   <li>A leaf of weight w in a portion of weight W has depth O(log(W/w)).
 *   <li>No router or bridge has a deletion pending.
 * </ul>
 *
 * <p>A query reads O(log<sub>B</sub> n) blocks and the tree takes O((n/B) log<sub>B</sub> n). An
 * update costs two such searches and a few writes on each level, plus its share of rebuilds. A
 * large rebuild or check sorts on disk, so the heap never has to hold the segments.
 */
public final class TelescopingTree implements RayShooter, BlockStructure {
  private final BlockReader blocks;
  private final int root;
  private final boolean weighted;

  /** Opens a tree, reading nothing. */
  public TelescopingTree(BlockReader blocks, int root) {
    this(blocks, root, true);
  }

  private TelescopingTree(BlockReader blocks, int root, boolean weighted) {
    this.blocks = blocks;
    this.root = root;
    this.weighted = weighted;
  }

  /** Writes an empty tree with the default parameters, and returns its root block. */
  public static int create(BlockWriter blocks) {
    return create(blocks, Parameters.forBlockSize(blocks.blockSize()));
  }

  /** Writes an empty tree, and returns its root block. */
  public static int create(BlockWriter blocks, Parameters parameters) {
    return build(blocks, parameters, new ArrayList<>());
  }

  /** Writes a tree of distinct segments with the default parameters, and returns its root block. */
  public static int build(BlockWriter blocks, Collection<Segment> segments) {
    return build(blocks, Parameters.forBlockSize(blocks.blockSize()), segments);
  }

  /** Writes a tree of distinct segments (Lemma 1), and returns its root block. */
  public static int build(BlockWriter blocks, Parameters parameters, Collection<Segment> segments) {
    parameters.requireFit(blocks.blockSize());
    segments.forEach(TelescopingTree::requireStorable);
    Builder.Built built =
        new Builder(blocks, parameters, new SplittableRandom(0)).buildRoot(segments::forEach);
    int root = blocks.allocate();
    Header.of(built, 0, parameters).write(blocks, root);
    return root;
  }

  /**
   * Builds and opens a tree with bridges whose portions are merely balanced, to measure what
   * weights gain. Its blocks do not record that, so it cannot be opened again.
   */
  public static TelescopingTree unweighted(BlockWriter blocks, Collection<Segment> segments) {
    Parameters parameters = Parameters.forBlockSize(blocks.blockSize()).withoutWeights();
    return new TelescopingTree(blocks, build(blocks, parameters, segments), false);
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalArgumentException if the segment is stored already
   */
  @Override
  public void insert(Segment segment) {
    BlockWriter writer = Blocks.writable(blocks);
    requireStorable(segment);
    if (contains(segment)) {
      throw new IllegalArgumentException(segment + " is stored already");
    }
    new Updater(writer, root, header()).insert(segment);
  }

  @Override
  public boolean delete(Segment segment) {
    BlockWriter writer = Blocks.writable(blocks);
    if (!contains(segment)) {
      return false;
    }
    new Updater(writer, root, header()).delete(segment);
    return true;
  }

  /** Whether a segment is stored, at the cost of one query. It may cross those that are. */
  public boolean contains(Segment segment) {
    return !Segments.isSky(segment)
        && segment.equals(
            new Ray(blocks, root, segment.x1(), Side.RIGHT, Probe.from(segment)).next());
  }

  @Override
  public RayCursor shoot(double x, double y, Side side) {
    if (!Double.isFinite(x) || Double.isNaN(y) || y == Double.POSITIVE_INFINITY) {
      return () -> null;
    }
    return new Ray(blocks, root, x, side, Probe.from(x, y));
  }

  /** Cuts a trapezoid at the leftmost endpoint that lies in it. */
  public void cutAtVertex(Trapezoid region) {
    new VertexScan(blocks, this, region).scan(header().root());
  }

  @Override
  public long size() {
    return Header.size(blocks, root);
  }

  /** Reports each segment once, in no particular order. The action must not change the tree. */
  public void forEachSegment(Consumer<Segment> action) {
    Header header = header();
    new Catalogs(blocks, header.parameters()).forEachSegment(header.root(), action);
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    Header header = header();
    new Catalogs(blocks, header.parameters()).forEachBlock(header.root(), action);
    action.accept(root);
  }

  @Override
  public void check() {
    new Checker(blocks, header()).check();
  }

  private Header header() {
    Header header = Header.read(blocks, root);
    return weighted ? header : header.withoutWeights();
  }

  /** Refuses the segments that cannot be told from the one with which every catalog ends. */
  public static void requireStorable(Segment segment) {
    if (Segments.isSky(segment)) {
      throw new IllegalArgumentException(
          segment + " has the largest face at the largest height, which the tree reserves");
    }
  }
}
