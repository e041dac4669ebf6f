/** TopoJSON, whose rings are lists of shared arcs. */
@NullMarked
package org.pointlocation.cli.format.topojson;

import org.jspecify.annotations.NullMarked;
