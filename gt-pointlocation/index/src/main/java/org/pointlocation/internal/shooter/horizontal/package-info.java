/**
 * Ray shooting among horizontal segments (Appendices B.2 and B.3; Theorem 2). Start at {@link
 * org.pointlocation.internal.shooter.horizontal.HorizontalShooter}.
 *
 * <p>It departs from the paper in these ways:
 *
 * <ul>
 *   <li>The paper has separate structures for middle parts, left ends, right ends, winners and
 *       bridges. Here a node has one catalog whose entries have roles, so one cascade serves all
 *       five.
 *   <li>The paper's groups and blocks of O(log_B n) segments each have a tree. Here both are a
 *       leaf, which is scanned: log_B n is 3 or 4, and a leaf of 4 KiB holds 114 entries.
 *   <li>Only catalogs that outgrow one chunk have bridges, since a chunk leads to any of its leaves
 *       in one read.
 *   <li>The paper leaves the base tree's balance open. Here a node is rebuilt when one child has
 *       taken more than its allowance of entries, and the root when a quarter of the segments are
 *       left.
 * </ul>
 */
@NullMarked
package org.pointlocation.internal.shooter.horizontal;

import org.jspecify.annotations.NullMarked;
