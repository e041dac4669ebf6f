/** Geometric predicates that are exact for all finite doubles. */
@NullMarked
package org.pointlocation.internal.planar.exact;

import org.jspecify.annotations.NullMarked;
