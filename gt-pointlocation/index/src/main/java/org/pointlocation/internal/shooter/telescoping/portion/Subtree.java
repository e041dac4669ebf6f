package org.pointlocation.internal.shooter.telescoping.portion;

import org.jspecify.annotations.Nullable;
import org.pointlocation.shooting.Segment;

/** A subtree of a biased tree, with what its parent keeps about it. */
abstract sealed class Subtree permits Subtree.Stored, Leaf, Branch {
  /** The sum of the weights of the pieces in its leaves. */
  abstract float weight();

  /** The highest segment in its leaves that spans a slab, or null if none does. */
  abstract @Nullable Segment router(int slab);

  abstract boolean isLeaf();

  /** A subtree that has not been read. */
  static final class Stored extends Subtree {
    private final Link link;
    private final boolean leaf;
    private final @Nullable Segment[] routers;

    Stored(Link link, boolean leaf, @Nullable Segment[] routers) {
      this.link = link;
      this.leaf = leaf;
      this.routers = routers;
    }

    int block() {
      return link.block();
    }

    @Override
    float weight() {
      return link.weight();
    }

    @Override
    @Nullable Segment router(int slab) {
      return routers[slab];
    }

    @Override
    boolean isLeaf() {
      return leaf;
    }
  }
}
