/** Ray shooting among horizontal segments (Appendices B.2 and B.3; Theorem 2). */
@NullMarked
package org.pointlocation.internal.shooter.horizontal;

import org.jspecify.annotations.NullMarked;
