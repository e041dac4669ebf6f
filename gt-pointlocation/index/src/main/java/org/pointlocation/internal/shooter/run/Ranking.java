package org.pointlocation.internal.shooter.run;

import java.nio.IntBuffer;
import java.nio.file.Path;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.planar.sweep.EdgeSorter;
import org.pointlocation.internal.planar.sweep.Node;
import org.pointlocation.internal.planar.sweep.Sweep;
import org.pointlocation.internal.storage.sort.ScratchInts;

/**
 * Ranks edges that do not cross, so that of two edges at one x the lower has the lower rank.
 *
 * <p>Putting each edge, as it starts, into a list just below its upper neighbour on the sweep line
 * gives such an order. That list is the postorder of the tree in which this neighbour is an edge's
 * parent, so two passes over the parents find the ranks without keeping a list.
 */
final class Ranking extends Sweep<Ranking.Serial> {
  private final IntBuffer parents;
  private int count;

  private Ranking(IntBuffer parents) {
    this.parents = parents;
  }

  /** The ranks, from 0, in the order in which the sorter gives the edges. */
  static IntBuffer of(EdgeSorter edges, Path scratchFolder) {
    int root = Math.toIntExact(edges.size());
    IntBuffer parents = ScratchInts.zeros(scratchFolder, root + 1);
    IntBuffer sizes = ScratchInts.zeros(scratchFolder, root + 1);
    new Ranking(parents).sweep(edges.edges());
    for (int edge = root - 1; edge >= 0; edge--) {
      sizes.put(edge, sizes.get(edge) + 1);
      sizes.put(parents.get(edge), sizes.get(parents.get(edge)) + sizes.get(edge));
    }
    // From here a parent's slot in sizes is the first rank that its subtree has not given out, and
    // each edge's rank takes the place of its parent.
    sizes.put(root, 0);
    for (int edge = 0; edge < root; edge++) {
      int parent = parents.get(edge);
      int first = sizes.get(parent);
      int end = first + sizes.get(edge);
      sizes.put(parent, end).put(edge, first);
      parents.put(edge, end - 1);
    }
    return parents;
  }

  @Override
  protected Serial newNode() {
    return new Serial();
  }

  @Override
  protected void started(Edge edge) {
    Serial node = enter(edge);
    node.serial = count++;
    Serial upper = node.upper();
    parents.put(node.serial, upper == null ? parents.capacity() - 1 : upper.serial);
  }

  static final class Serial extends Node<Serial> {
    private int serial;
  }
}
