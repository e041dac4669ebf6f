/** Vertical ray shooting among segments, for callers who have no polygons. Public API. */
@NullMarked
package org.pointlocation.shooting;

import org.jspecify.annotations.NullMarked;
