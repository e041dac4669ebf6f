/**
 * From polygons to segments: sheets of parts that do not overlap, and the loose parts that fit
 * none.
 */
@NullMarked
package org.pointlocation.internal.layer.sheet;

import org.jspecify.annotations.NullMarked;
