/** The box index: an R-tree on blocks. */
@NullMarked
package org.pointlocation.internal.box;

import org.jspecify.annotations.NullMarked;
