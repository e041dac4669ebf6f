package org.pointlocation.internal.shooter.composite;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntConsumer;
import org.pointlocation.internal.shooter.telescoping.TelescopingTree;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.shooting.RayCursor;
import org.pointlocation.shooting.RayShooter;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/**
 * Theorem 1 for callers who have segments and no polygons: a {@link CompositeShooter} that takes
 * any segments that do not cross, with any face numbers. Opened on a snapshot, threads may share
 * it.
 *
 * <p>A run cannot hold a {@linkplain TieFilter tie}, so a merge moves those to a second {@link
 * TelescopingTree}, where they stay until they are deleted. Every segment is in just one of the two
 * structures. Costs are the composite's, except that a tie takes O(log<sub>B</sub> n) copies. The
 * paper's segments never coincide, and the edges of a subdivision have no ties.
 *
 * <p>The root block holds two ints: the composite and the tree of ties.
 */
public final class StandaloneComposite implements RayShooter, BlockStructure {
  private final int root;
  private final TelescopingTree ties;
  private final CompositeShooter composite;
  private boolean hasTies;

  public StandaloneComposite(BlockReader blocks, int root) {
    this.root = root;
    ByteBuffer in = blocks.copy(root);
    int compositeRoot = in.getInt();
    ties = new TelescopingTree(blocks, in.getInt());
    hasTies = ties.size() > 0;
    composite = new CompositeShooter(blocks, compositeRoot, this::addTie);
  }

  /** Creates an empty shooter and returns its root. */
  public static int create(BlockWriter blocks) {
    int composite = CompositeShooter.create(blocks);
    return blocks.add(blocks.newBuffer().putInt(composite).putInt(TelescopingTree.create(blocks)));
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalArgumentException having changed nothing, if the segment is stored already
   */
  @Override
  public void insert(Segment segment) {
    TelescopingTree.requireStorable(segment);
    if (composite.contains(segment) || (hasTies && ties.contains(segment))) {
      throw new IllegalArgumentException(segment + " is stored already");
    }
    try {
      composite.insert(segment);
    } catch (IllegalArgumentException e) {
      throw halfDone(e);
    }
  }

  @Override
  public boolean delete(Segment segment) {
    try {
      return (hasTies && ties.delete(segment)) || composite.delete(segment);
    } catch (IllegalArgumentException e) {
      throw halfDone(e);
    }
  }

  @Override
  public RayCursor shoot(double x, double y, Side side) {
    RayCursor hits = composite.shoot(x, y, side);
    return hasTies ? new MergedCursor(List.of(hits, ties.shoot(x, y, side))) : hits;
  }

  @Override
  public long size() {
    return composite.size() + ties.size();
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    action.accept(root);
    composite.forEachBlock(action);
    ties.forEachBlock(action);
  }

  @Override
  public void check() {
    composite.check();
    ties.check();
    ties.forEachSegment(
        tie -> BlockStructure.require(!composite.contains(tie), "no segment is stored twice"));
  }

  private void addTie(Segment tie) {
    ties.insert(tie);
    hasTies = true;
  }

  /** Callers take an IllegalArgumentException to mean that nothing has changed. */
  private static IllegalStateException halfDone(IllegalArgumentException cause) {
    return new IllegalStateException("An update failed, as it may if segments cross", cause);
  }
}
