package org.pointlocation.internal.shooter.horizontal;

import org.pointlocation.internal.shooter.coloured.Element;
import org.pointlocation.internal.shooter.coloured.Leaf;
import org.pointlocation.shooting.Segment;

/** A segment in one of its roles. Every entry holds the whole segment, so any may answer a ray. */
record Entry(Segment segment, Role role) {
  /** Decodes an element that is not a bridge. */
  static Entry at(Leaf leaf, int index) {
    return new Entry(Keys.segment(leaf.key(index)), Role.of(leaf.mark(index)));
  }

  Entry as(Role other) {
    return new Entry(segment, other);
  }

  /** The element for a node's catalog, coloured with the children that the segment spans. */
  Element inCatalog(Slabs slabs) {
    return new Element(
        Keys.of(segment), slabs.firstSpanned(segment), slabs.endOfSpanned(segment), role.code());
  }

  Element inBucket() {
    return new Element(Keys.of(segment), 0, 0, role.code());
  }
}
