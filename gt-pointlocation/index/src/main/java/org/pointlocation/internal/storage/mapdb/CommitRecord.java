package org.pointlocation.internal.storage.mapdb;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The second record, from which everything in the last commit is reached. It is rewritten in place,
 * through the journal. The components are stored in their order, from offset 0, and the page ends
 * with its CRC32C.
 *
 * @param number at 0, how many commits there have been
 * @param stamp at 8, random, so that copies of a file that have gone separate ways are told apart
 * @param fileLength at 16, the bytes that the file must have
 * @param table at 24, the pointer to the top page of the {@link BlockTable}, or 0
 * @param highestBlock at 32, the highest block number ever allocated
 * @param firstFreeBlock at 36, the head of the list of free block numbers, or 0
 * @param root at 40, the block from which the structures are reached, or 0
 * @param freePages at 44, the first page of the {@link FreePages} chain, or 0
 * @param freePagesChecksum at 48, the sum of the CRC32Cs of that chain's pages
 * @param mapDbChecksum at 52, the CRC32C of the file's first page, where MapDB keeps its counters
 */
record CommitRecord(
    long number,
    long stamp,
    long fileLength,
    long table,
    int highestBlock,
    int firstFreeBlock,
    int root,
    int freePages,
    int freePagesChecksum,
    int mapDbChecksum) {

  static final int PAGE = Identity.PAGE + 1;
  static final int STAMP_AT = 8;

  /** The record in a page, or null if the page fails its checksum. */
  static @Nullable CommitRecord decode(byte[] page) {
    if (!Pages.isSealed(page)) {
      return null;
    }
    ByteBuffer in = Pages.wrap(page);
    return new CommitRecord(
        in.getLong(),
        in.getLong(),
        in.getLong(),
        in.getLong(),
        in.getInt(),
        in.getInt(),
        in.getInt(),
        in.getInt(),
        in.getInt(),
        in.getInt());
  }

  byte[] encode() {
    byte[] page = new byte[Pages.SIZE];
    Pages.wrap(page)
        .putLong(number)
        .putLong(stamp)
        .putLong(fileLength)
        .putLong(table)
        .putInt(highestBlock)
        .putInt(firstFreeBlock)
        .putInt(root)
        .putInt(freePages)
        .putInt(freePagesChecksum)
        .putInt(mapDbChecksum);
    return Pages.seal(page);
  }
}
