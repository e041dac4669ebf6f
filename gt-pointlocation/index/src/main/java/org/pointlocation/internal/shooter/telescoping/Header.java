package org.pointlocation.internal.shooter.telescoping;

import java.nio.ByteBuffer;
import org.pointlocation.internal.shooter.telescoping.base.Slab;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.BlockWriter;

/**
 * The root block of a tree.
 *
 * <pre>
 *  0  int   where queries start: the root's catalog, or the root if it is a base leaf
 *  4  int   the base tree's root
 *  8  int   its height
 * 12  int   its weight, twice the number of segments
 * 16  int   deletions since the whole tree was built
 * 20  long  updates so far, which seed the random choices of the next one
 * 28  5 ints, the sizes in the order of {@link Parameters}
 * </pre>
 */
record Header(int entrance, Slab root, int deletions, long updates, Parameters parameters) {
  private static final int WEIGHT = 12;

  /** The header of a tree that has just been built. */
  static Header of(Builder.Built built, long updates, Parameters parameters) {
    return new Header(built.links().get(0).block(), built.slab(), 0, updates, parameters);
  }

  static int entrance(BlockView view) {
    return view.getInt(0);
  }

  /** The number of segments, read in place because every lookup on a layer asks. */
  static int size(BlockReader blocks, int block) {
    BlockView view = new BlockView();
    blocks.view(block, view);
    return view.getInt(WEIGHT) / 2;
  }

  static Header read(BlockReader blocks, int block) {
    ByteBuffer in = blocks.read(block);
    return new Header(
        in.getInt(),
        new Slab(
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            in.getInt(),
            in.getInt(),
            in.getInt()),
        in.getInt(),
        in.getLong(),
        new Parameters(in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInt()));
  }

  void write(BlockWriter blocks, int block) {
    ByteBuffer out = blocks.newBuffer().putInt(entrance);
    out.putInt(root.block()).putInt(root.height()).putInt(root.weight());
    out.putInt(deletions).putLong(updates);
    out.putInt(parameters.fanOut()).putInt(parameters.leafSize()).putInt(parameters.degree());
    out.putInt(parameters.bufferSize()).putInt(parameters.bridgeSpacing());
    blocks.write(block, out);
  }

  Header withoutWeights() {
    return new Header(entrance, root, deletions, updates, parameters.withoutWeights());
  }

  int size() {
    return root.weight() / 2;
  }

  /** This header after an insertion ({@code sign} 1) or a deletion (-1). */
  Header counting(int sign) {
    Slab counted = root.withWeight(root.weight() + 2 * sign);
    return new Header(entrance, counted, deletions + (sign < 0 ? 1 : 0), updates + 1, parameters);
  }
}
