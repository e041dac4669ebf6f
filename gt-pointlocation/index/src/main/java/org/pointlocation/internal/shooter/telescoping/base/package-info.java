/** The base tree of Section 2.1: slabs on x, and the segments that end inside a leaf's slab. */
@NullMarked
package org.pointlocation.internal.shooter.telescoping.base;

import org.jspecify.annotations.NullMarked;
