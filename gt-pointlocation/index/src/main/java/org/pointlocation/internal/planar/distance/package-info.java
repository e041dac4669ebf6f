/** Distances from a point to edges and boxes, on a plane or an ellipsoid. */
@NullMarked
package org.pointlocation.internal.planar.distance;

import org.jspecify.annotations.NullMarked;
