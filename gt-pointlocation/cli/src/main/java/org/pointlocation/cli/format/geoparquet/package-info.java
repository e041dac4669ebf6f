/** Layers and tables of points in Parquet files. */
@NullMarked
package org.pointlocation.cli.format.geoparquet;

import org.jspecify.annotations.NullMarked;
