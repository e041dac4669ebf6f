package org.pointlocation.internal.shooter.run;

import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * What one thread needs to {@linkplain Run#faceAsWritten ask runs for faces} without allocating. It
 * stays on the leaf that it last reached, so a point near the last one need not descend again.
 */
public final class RunProbe {
  final ChainBlock edge = new ChainBlock();

  /** For the caller's own reads, which must not move the edge's view. */
  public final BlockView view = new BlockView();

  /** The run in one of whose leaves the edge is. */
  @Nullable Run run;

  /** Leaves the leaf. This must precede the next use once the leaf's blocks may have changed. */
  public void reset() {
    run = null;
  }

  /** A y that the edge at which the last ray ended does not pass, or infinity if it met none. */
  public double ceiling() {
    return run == null ? Double.POSITIVE_INFINITY : edge.greatestY();
  }
}
