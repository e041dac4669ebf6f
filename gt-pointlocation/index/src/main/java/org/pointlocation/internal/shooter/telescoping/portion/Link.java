package org.pointlocation.internal.shooter.telescoping.portion;

/**
 * Where a search goes on in a child slab.
 *
 * @param block a portion of the child's catalog, or the child itself if it is a base leaf
 * @param weight the portion's weight when it was last reported; 0 for a base leaf
 */
public record Link(int block, float weight) {}
