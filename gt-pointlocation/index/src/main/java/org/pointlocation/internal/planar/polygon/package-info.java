/** A polygon part as flat rings of coordinates, and its edges. */
@NullMarked
package org.pointlocation.internal.planar.polygon;

import org.jspecify.annotations.NullMarked;
