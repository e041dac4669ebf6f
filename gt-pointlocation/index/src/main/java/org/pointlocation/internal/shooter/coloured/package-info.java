/** Coloured predecessor search (Appendix B.1): the nearest element that has one of some colours. */
@NullMarked
package org.pointlocation.internal.shooter.coloured;

import org.jspecify.annotations.NullMarked;
