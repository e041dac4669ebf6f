package org.pointlocation.internal.shooter.composite;

import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.table.PagedInts;

/**
 * Remembers which faces have gained or lost a segment since a composite's first run was written. It
 * is a Bloom filter, with two bits of one word for each face: a face that was added is always
 * reported, and another now and then. Its size follows the first run's, and not the face numbers,
 * of which one composite may see any few.
 */
final class EditedFaces {
  /** 2^64 divided by the golden ratio, which spreads numbers that follow a pattern. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  /** Most faces are as they were written, and each has several segments. */
  private static final int SEGMENTS_PER_WORD = 64;

  final int root;
  final PagedInts words;
  private final long wordCount;

  /** Opens the filter for a first run that was written with so many segments, or 0 for none. */
  EditedFaces(BlockReader blocks, int root, long segments) {
    this.root = root;
    this.words = new PagedInts(blocks, root);
    int perPage = blocks.blockSize() / Integer.BYTES - 1;
    this.wordCount = perPage * Math.max(1, segments / SEGMENTS_PER_WORD / perPage);
  }

  boolean mayContain(int face) {
    return (~words.get(wordOf(face)) & bitsOf(face)) == 0;
  }

  void add(int face) {
    words.set(wordOf(face), words.get(wordOf(face)) | bitsOf(face));
  }

  private int wordOf(int face) {
    return (int) ((((face * SPREAD) >>> Integer.SIZE) * wordCount) >>> Integer.SIZE);
  }

  /** A shift uses only the five lowest bits of its distance. */
  private static int bitsOf(int face) {
    int hash = (int) (face * SPREAD) >>> 22;
    return (1 << hash) | (1 << (hash >>> 5));
  }
}
