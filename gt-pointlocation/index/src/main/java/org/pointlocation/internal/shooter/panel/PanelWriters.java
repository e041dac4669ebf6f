package org.pointlocation.internal.shooter.panel;

import java.util.ArrayList;
import java.util.List;
import org.pointlocation.internal.planar.sweep.BackgroundTask;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.planar.sweep.EdgeBuffer;
import org.pointlocation.internal.planar.sweep.EdgeSource;
import org.pointlocation.internal.shooter.composite.CompositeShooter;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.LockedBlocks;

/**
 * Writes the composites of a load's panels on all cores. Each panel's edges are copied to the heap
 * and swept by a task of their own, while the caller reads on. A panel that outgrows its copy, as
 * one of long segments does, is swept by the caller as its edges come.
 */
final class PanelWriters implements AutoCloseable {
  /** A writer's copy and its sweep take about a quarter of this much heap. */
  private static final long HEAP_PER_WRITER = 64 << 20;

  private final BlockWriter blocks;
  private final long mostEdges;
  private final List<Writer> writers = new ArrayList<>();
  private int turn;

  private record Writer(BackgroundTask task, EdgeBuffer edges) {}

  PanelWriters(BlockWriter blocks, PanelSizes sizes) {
    this.blocks = new LockedBlocks(blocks);
    Runtime runtime = Runtime.getRuntime();
    long count = Math.min(runtime.availableProcessors(), runtime.maxMemory() / HEAP_PER_WRITER);
    mostEdges = count > 1 ? 2 * sizes.target() : 0;
    do {
      writers.add(new Writer(new BackgroundTask(), new EdgeBuffer()));
    } while (writers.size() < count);
  }

  /** Reads all of a panel's edges, and returns the root that its composite has or will have. */
  int write(EdgeSource edges) {
    Writer writer = writers.get(turn++ % writers.size());
    writer.task().await();
    EdgeBuffer copy = writer.edges();
    copy.clear();
    int root = CompositeShooter.create(blocks);
    while (copy.size() < mostEdges) {
      Edge edge = edges.next();
      if (edge == null) {
        writer.task().start(() -> load(root, copy.followedBy(() -> null)));
        return root;
      }
      copy.add().copy(edge);
    }
    load(root, copy.followedBy(edges));
    return root;
  }

  /** Waits until all panels are written, and throws what a task threw. */
  void finish() {
    writers.forEach(writer -> writer.task().await());
  }

  @Override
  public void close() {
    writers.forEach(writer -> writer.task().close());
  }

  private void load(int root, EdgeSource edges) {
    new CompositeShooter(blocks, root).load(edges);
  }
}
