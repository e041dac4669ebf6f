package org.pointlocation.internal.shooter.telescoping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import org.pointlocation.internal.shooter.telescoping.base.BaseNode;
import org.pointlocation.internal.shooter.telescoping.base.Slab;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.shooting.BruteForceShooter;
import org.pointlocation.shooting.Segment;

/** A tree and its oracle, changed together and compared at a fixed interval. */
final class Trial {
  final Random random;
  final BruteForceShooter oracle = new BruteForceShooter();
  private final Parameters parameters;
  private final int interval;
  private MemoryBlocks blocks;
  private int root;
  private int steps;

  Trial(int blockSize, Parameters parameters, long seed, int interval) {
    this.random = new Random(seed);
    this.parameters = parameters;
    this.interval = interval;
    this.blocks = new MemoryBlocks(blockSize);
    this.root = TelescopingTree.create(blocks, parameters);
  }

  TelescopingTree tree() {
    return new TelescopingTree(blocks, root);
  }

  /** Inserts a segment if it crosses none, and otherwise makes sure that it cannot be deleted. */
  boolean offer(Segment segment) {
    if (!oracle.admits(segment)) {
      assertThat(tree().contains(segment)).isEqualTo(oracle.segments().contains(segment));
      return false;
    }
    assertThat(tree().delete(segment)).isFalse();
    tree().insert(segment);
    oracle.insert(segment);
    stepped(segment);
    return true;
  }

  void delete(Segment segment) {
    assertThat(tree().delete(segment)).as("deleting %s", segment).isTrue();
    oracle.delete(segment);
    stepped(segment);
  }

  Segment any() {
    return oracle.segments().get(random.nextInt((int) oracle.size()));
  }

  /** Draws from a scene so many times, often adding the other side of an edge too. */
  void grow(Scene scene, int draws) {
    for (int i = 0; i < draws; i++) {
      Segment s = scene.draw(random, steps);
      if (offer(s) && random.nextBoolean()) {
        offer(new Segment(s.x1(), s.y1(), s.x2(), s.y2(), s.face() + 1, !s.interiorBelow()));
      }
    }
  }

  /** Replaces the tree by a bulk build of the same segments. */
  void rebuild() {
    tree().destroy(blocks);
    assertThat(blocks.allocated().cardinality()).isZero();
    root = TelescopingTree.build(blocks, parameters, oracle.segments());
    verify();
  }

  /** The segments that are bridges now. */
  List<Segment> bridges() {
    List<Segment> bridges = new ArrayList<>();
    collectBridges(Header.read(blocks, root).root(), bridges);
    return bridges;
  }

  void verify() {
    TelescopingTree tree = tree();
    tree.check();
    assertThat(tree.size()).isEqualTo(oracle.size());
    List<Segment> stored = new ArrayList<>();
    tree.forEachSegment(stored::add);
    assertThat(new HashSet<>(stored).equals(new HashSet<>(oracle.segments()))).isTrue();
    BitSet owned = new BitSet();
    tree.forEachBlock(owned::flip);
    assertThat(owned).isEqualTo(blocks.allocated());
    oracle.assertSameRays(tree, random.nextInt(2 * Scene.SIZE) / 2.0, random.nextInt(Scene.SIZE));
    blocks = blocks.fork();
  }

  private void stepped(Segment segment) {
    if (++steps % interval == 0) {
      verify();
      oracle.assertSameRays(tree(), segment.x1(), segment.y1());
    }
  }

  private void collectBridges(Slab slab, List<Segment> bridges) {
    if (!slab.isLeaf()) {
      BaseNode node = BaseNode.read(blocks, slab);
      new Catalogs(blocks, parameters).portions(node).forEach(p -> bridges.add(p.ceiling()));
      bridges.remove(Segments.SKY);
      node.children().forEach(child -> collectBridges(child, bridges));
    }
  }
}
