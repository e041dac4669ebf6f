/** The order of segments along a ray, and how a stored segment is compared in place. */
@NullMarked
package org.pointlocation.internal.shooter.telescoping.order;

import org.jspecify.annotations.NullMarked;
