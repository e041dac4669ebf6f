/**
 * Exact geometry in the plane, which knows nothing of layers or of how segments are stored:
 * predicates, polygon parts, the plane sweep, and the search for overlaps and invalid rings.
 *
 * <p>It may use {@code storage}, to sort on disk, and no other group.
 */
@NullMarked
package org.pointlocation.internal.planar;

import org.jspecify.annotations.NullMarked;
