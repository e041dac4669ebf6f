package org.pointlocation.internal.layer.box;

import java.util.function.IntConsumer;
import org.pointlocation.internal.planar.distance.Frontier;
import org.pointlocation.internal.storage.block.BlockReader;

/**
 * Leads a {@link Frontier} down a {@link BoxTree}, through nodes and their groups.
 *
 * @param reached gets the id of each box in its turn
 */
record BoxDescent(BlockReader blocks, Frontier frontier, IntConsumer reached) {
  void openNode(int block) {
    BoxNode node = new BoxNode(blocks, block);
    double[] bounds = new double[node.groups()];
    for (int group = 0; group < bounds.length; group++) {
      bounds[group] = bound(node.groupBox(group));
    }
    frontier.add(bounds, group -> openGroup(node, group * BoxNode.GROUP_SIZE));
  }

  private void openGroup(BoxNode node, int first) {
    double[] bounds = new double[Math.min(BoxNode.GROUP_SIZE, node.count() - first)];
    for (int member = 0; member < bounds.length; member++) {
      bounds[member] = bound(node.entry(first + member));
    }
    IntConsumer open = node.level() == 0 ? reached : this::openNode;
    frontier.add(bounds, member -> open.accept(node.id(first + member)));
  }

  private double bound(Entry box) {
    return frontier.bound(box.minX(), box.maxX(), box.minY(), box.maxY());
  }
}
