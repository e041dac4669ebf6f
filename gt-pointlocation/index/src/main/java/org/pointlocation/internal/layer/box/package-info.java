/** The box index: an R-tree on blocks. */
@NullMarked
package org.pointlocation.internal.layer.box;

import org.jspecify.annotations.NullMarked;
