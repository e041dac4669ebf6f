/** Cuts a large set of segments into panels, so that a merge rewrites one panel and not all. */
@NullMarked
package org.pointlocation.internal.shooter.panel;

import org.jspecify.annotations.NullMarked;
