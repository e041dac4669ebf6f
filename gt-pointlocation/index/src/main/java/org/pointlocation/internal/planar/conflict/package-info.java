/** Finds where polygon parts overlap one another, or are invalid in themselves. */
@NullMarked
package org.pointlocation.internal.planar.conflict;

import org.jspecify.annotations.NullMarked;
