package org.pointlocation.internal.shooter.composite;

import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.table.PagedInts;

/**
 * Remembers which faces have a segment outside a composite's first run. It is a Bloom filter with
 * one hash function: a face that was added is always reported, and another now and then. Its size
 * follows the first run's, and not the face numbers, of which one composite may see any few.
 */
final class ScatteredFaces {
  /** 2^32 divided by the golden ratio, which spreads numbers that follow a pattern. */
  private static final int SPREAD = 0x9E3779B9;

  /** At most a fifth of the segments lie outside the first run, and a face has several. */
  private static final int SEGMENTS_PER_BIT = 2;

  final int root;
  final PagedInts words;
  private final long bits;

  /** Opens the filter for a first run that was written with so many segments, or 0 for none. */
  ScatteredFaces(BlockReader blocks, int root, long segments) {
    this.root = root;
    this.words = new PagedInts(blocks, root);
    long bitsPerPage = (long) Byte.SIZE * (blocks.blockSize() - Integer.BYTES);
    this.bits = bitsPerPage * Math.max(1, segments / SEGMENTS_PER_BIT / bitsPerPage);
  }

  boolean mayContain(int face) {
    long bit = bitOf(face);
    return (words.get((int) (bit / Integer.SIZE)) >>> (bit % Integer.SIZE) & 1) != 0;
  }

  void add(int face) {
    long bit = bitOf(face);
    int index = (int) (bit / Integer.SIZE);
    words.set(index, words.get(index) | 1 << (bit % Integer.SIZE));
  }

  private long bitOf(int face) {
    return (Integer.toUnsignedLong(face * SPREAD) * bits) >>> Integer.SIZE;
  }
}
