/**
 * Names of coordinate systems, their axis order, and conversion to and from a layer's coordinates.
 */
@NullMarked
package org.pointlocation.server.crs;

import org.jspecify.annotations.NullMarked;
