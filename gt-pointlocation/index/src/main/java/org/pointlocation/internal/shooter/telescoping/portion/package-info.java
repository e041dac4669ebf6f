/** Portions of augmented catalogs, each a buffered biased (a,b)-tree: Sections 3 to 5. */
@NullMarked
package org.pointlocation.internal.shooter.telescoping.portion;

import org.jspecify.annotations.NullMarked;
