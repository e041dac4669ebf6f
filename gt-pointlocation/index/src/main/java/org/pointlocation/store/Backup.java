package org.pointlocation.store;

/**
 * What {@link Maintenance#backup} wrote.
 *
 * @param commit the number of the commit that the copy holds
 * @param bytes the length of the copy
 */
public record Backup(long commit, long bytes) {}
