package org.pointlocation.internal.layer.cell;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.pointlocation.internal.planar.distance.Frontier;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * Leads a {@link Frontier} down a {@link CellTree} to its edges. An edge is in every leaf that it
 * meets, and so in the one that holds its nearest point.
 *
 * @param ownerOfFace gives the owner of a face's edges
 */
record CellDescent(BlockReader blocks, Frontier frontier, IntUnaryOperator ownerOfFace) {
  /**
   * Ordering edges takes quadratic time at worst, so a leaf of many long ones is taken in parts.
   */
  private static final int MOST_ORDERED = 128;

  /** Opens the node at an offset of a block. */
  void open(int block, int node, Cell cell) {
    BlockView view = new BlockView();
    blocks.view(block, view);
    if (view.getUnsignedShort(node + Layout.IS_BRANCH) == 0) {
      List<RingEdge> edges = Body.read(view, node, Layout.LEAF_BODY).edges(blocks);
      for (int from = 0; from < edges.size(); from += MOST_ORDERED) {
        offer(edges.subList(from, Math.min(edges.size(), from + MOST_ORDERED)));
      }
      return;
    }
    double splitX = view.getDouble(node + Layout.SPLIT_X);
    double splitY = view.getDouble(node + Layout.SPLIT_Y);
    double[] bounds = new double[Cell.QUADRANTS];
    for (int quadrant = 0; quadrant < bounds.length; quadrant++) {
      Cell child = cell.quadrant(quadrant, splitX, splitY);
      bounds[quadrant] =
          Layout.childOffset(view, node, quadrant) == 0
              ? Double.POSITIVE_INFINITY
              : frontier.bound(child.minX(), child.maxX(), child.minY(), child.maxY());
    }
    frontier.add(
        bounds,
        quadrant -> {
          int other = Layout.childBlock(view, node, quadrant);
          open(
              other == BlockReader.NONE ? block : other,
              Layout.childOffset(view, node, quadrant),
              cell.quadrant(quadrant, splitX, splitY));
        });
  }

  /** Takes edges in the order of their boxes, which are much cheaper to measure. */
  private void offer(List<RingEdge> edges) {
    double[] bounds = new double[edges.size()];
    for (int index = 0; index < bounds.length; index++) {
      RingEdge edge = edges.get(index);
      bounds[index] = frontier.edgeBound(edge.x1(), edge.y1(), edge.x2(), edge.y2());
    }
    frontier.openNow(
        bounds,
        index -> {
          RingEdge edge = edges.get(index);
          int owner = ownerOfFace.applyAsInt(RingEdge.faceOf(edge.ring()));
          frontier.offer(owner, edge.x1(), edge.y1(), edge.x2(), edge.y2());
        });
  }
}
