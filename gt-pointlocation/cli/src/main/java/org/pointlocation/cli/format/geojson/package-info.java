/** GeoJSON and GeoJSON sequences. */
@NullMarked
package org.pointlocation.cli.format.geojson;

import org.jspecify.annotations.NullMarked;
