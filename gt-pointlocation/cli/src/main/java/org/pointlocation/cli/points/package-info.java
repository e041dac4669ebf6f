/** Query points, from a table or the command line, to rows of answers. Loads no GeoTools class. */
@NullMarked
package org.pointlocation.cli.points;

import org.jspecify.annotations.NullMarked;
