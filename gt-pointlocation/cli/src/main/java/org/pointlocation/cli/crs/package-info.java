/** Coordinate reference systems from codes and WKT, always east then north. */
@NullMarked
package org.pointlocation.cli.crs;

import org.jspecify.annotations.NullMarked;
