package org.pointlocation.internal.shooter.run;

import static org.pointlocation.internal.storage.block.BlockReader.NONE;

import java.nio.ByteBuffer;
import org.pointlocation.internal.storage.block.BlockReader;

/**
 * A run's root block: these fields in this order, as four ints, two longs and four doubles.
 *
 * @param levels the leaves' level and the routers' levels above it
 * @param slabs the root of the {@link SlabIndex}
 * @param deadMarks the root of the {@link DeadMarks}
 * @param rankIndex the root of the {@link RankIndex}, or {@code NONE}
 * @param segments the segments written, dead or alive
 * @param dead the segments deleted since
 */
record RunHeader(
    int levels,
    int slabs,
    int deadMarks,
    int rankIndex,
    long segments,
    long dead,
    double minX,
    double maxX,
    double minY,
    double maxY) {
  static RunHeader read(BlockReader blocks, int block) {
    ByteBuffer in = blocks.read(block);
    return new RunHeader(
        in.getInt(),
        in.getInt(),
        in.getInt(),
        in.getInt(),
        in.getLong(),
        in.getLong(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble());
  }

  /** Puts the fields at the start of a block's content, and returns that. */
  ByteBuffer writeTo(ByteBuffer content) {
    ByteBuffer out = content.duplicate().order(content.order()).clear();
    out.putInt(levels).putInt(slabs).putInt(deadMarks).putInt(rankIndex);
    out.putLong(segments).putLong(dead);
    out.putDouble(minX).putDouble(maxX).putDouble(minY).putDouble(maxY);
    return content;
  }

  boolean isRanked() {
    return rankIndex != NONE;
  }

  RunHeader with(int newRankIndex, long newDead) {
    return new RunHeader(
        levels, slabs, deadMarks, newRankIndex, segments, newDead, minX, maxX, minY, maxY);
  }
}
