package org.pointlocation.store;

/**
 * What {@link Maintenance#compact} achieved.
 *
 * @param bytesBefore the length of the old file
 * @param bytesAfter the length of the new one
 */
public record Compaction(long bytesBefore, long bytesAfter) {}
