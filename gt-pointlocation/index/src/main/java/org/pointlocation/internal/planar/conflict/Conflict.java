package org.pointlocation.internal.planar.conflict;

/**
 * A place where edges do not bound disjoint regions.
 *
 * @param sweepX the x just right of which the two offending edges are neighbours
 * @param x the x of a point at or near the trouble, for people to look at
 * @param y the y of that point
 */
public record Conflict(double sweepX, double x, double y) {}
