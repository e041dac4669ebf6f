/** Polygon parts as flat rings, and their storage in chunks that each have a box. */
@NullMarked
package org.pointlocation.internal.layer.geometry;

import org.jspecify.annotations.NullMarked;
