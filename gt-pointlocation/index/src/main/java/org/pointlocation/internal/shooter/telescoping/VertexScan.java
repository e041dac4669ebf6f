package org.pointlocation.internal.shooter.telescoping;

import org.pointlocation.internal.shooter.Trapezoid;
import org.pointlocation.internal.shooter.telescoping.base.BaseLeaf;
import org.pointlocation.internal.shooter.telescoping.base.BaseNode;
import org.pointlocation.internal.shooter.telescoping.base.Slab;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.shooting.RayCursor;
import org.pointlocation.shooting.RayShooter;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/**
 * Cuts a trapezoid at the leftmost endpoint of a tree's segments that lies in it. The base leaves
 * are read from left to right as far as the trapezoid reaches. An endpoint on the boundary of two
 * slabs is in neither leaf, so rays look for those.
 */
record VertexScan(BlockReader blocks, RayShooter tree, Trapezoid region) {
  void scan(Slab slab) {
    if (slab.isLeaf()) {
      BaseLeaf.segments(blocks, slab.block()).forEach(region::cutAtEndOf);
      return;
    }
    for (Slab child : BaseNode.read(blocks, slab).children()) {
      if (child.weight() > 0 && child.right() > region.from() && child.left() < region.to()) {
        scan(child);
      }
      if (slab.holds(child.right()) && child.right() > region.from()) {
        scanBoundary(child.right(), Side.LEFT);
        scanBoundary(child.right(), Side.RIGHT);
      }
    }
  }

  private void scanBoundary(double x, Side side) {
    if (x >= region.to()) {
      return;
    }
    RayCursor ray = tree.shoot(x, region.underFloor(x), side);
    while (x < region.to()) {
      Segment hit = ray.next();
      if (hit == null || region.passesOver(hit.x1(), hit.y1(), hit.x2(), hit.y2(), x)) {
        return;
      }
      region.cutAtEndOf(hit);
    }
  }
}
