/** ESRI Shapefiles: shapes, their dBASE table and the small files beside them. */
@NullMarked
package org.pointlocation.cli.format.shapefile;

import org.jspecify.annotations.NullMarked;
