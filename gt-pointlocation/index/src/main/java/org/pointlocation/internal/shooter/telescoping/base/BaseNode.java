package org.pointlocation.internal.shooter.telescoping.base;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.shooting.Segment;

/**
 * An internal node of the base tree. Only updates read it: queries find its boundaries in the
 * portions of its catalog.
 *
 * <pre>
 * 0  u8   number of children
 * 1  int  the catalog's top portion
 * 5  for each child: double right boundary, int block, u8 height, int weight
 * </pre>
 *
 * @param slab the node itself
 * @param children from left to right
 * @param topPortion the highest portion of the node's catalog, from which the others are chained
 */
public record BaseNode(Slab slab, List<Slab> children, int topPortion) {
  public static BaseNode read(BlockReader blocks, Slab slab) {
    ByteBuffer content = blocks.read(slab.block());
    int count = content.get();
    int topPortion = content.getInt();
    List<Slab> children = new ArrayList<>(count);
    double left = slab.left();
    for (int i = 0; i < count; i++) {
      double right = content.getDouble();
      children.add(new Slab(left, right, content.getInt(), content.get(), content.getInt()));
      left = right;
    }
    return new BaseNode(slab, children, topPortion);
  }

  public void write(BlockWriter blocks) {
    ByteBuffer content = blocks.newBuffer().put((byte) children.size()).putInt(topPortion);
    for (Slab child : children) {
      content.putDouble(child.right()).putInt(child.block());
      content.put((byte) child.height()).putInt(child.weight());
    }
    blocks.write(slab.block(), content);
  }

  /** The children that a segment spans, one bit each. This is how a catalog trims the segment. */
  public int unitsOf(Segment segment) {
    if (Segments.isSky(segment)) {
      return allUnits();
    }
    int units = 0;
    for (int i = 0; i < children.size(); i++) {
      if (children.get(i).isSpannedBy(segment)) {
        units |= 1 << i;
      }
    }
    return units;
  }

  /** The units of an up-bridge, which spans every child. */
  public int allUnits() {
    return (1 << children.size()) - 1;
  }

  /** The boundaries between the children. */
  public double[] boundaries() {
    double[] boundaries = new double[children.size() - 1];
    Arrays.setAll(boundaries, i -> children.get(i).right());
    return boundaries;
  }

  /** This node after a segment has been added ({@code sign} 1) or removed (-1). */
  public BaseNode counting(Segment segment, int sign) {
    List<Slab> counted = new ArrayList<>(children.size());
    for (Slab child : children) {
      counted.add(child.withWeight(child.weight() + sign * child.endpointsOf(segment)));
    }
    return new BaseNode(slab, counted, topPortion);
  }
}
