/** OGC GeoPackages, through SQLite. */
@NullMarked
package org.pointlocation.cli.format.geopackage;

import org.jspecify.annotations.NullMarked;
