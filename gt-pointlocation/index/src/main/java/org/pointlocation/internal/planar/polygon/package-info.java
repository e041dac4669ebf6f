/**
 * A polygon part as flat rings of coordinates, its edges and segments, and what an edit changes of
 * them.
 */
@NullMarked
package org.pointlocation.internal.planar.polygon;

import org.jspecify.annotations.NullMarked;
