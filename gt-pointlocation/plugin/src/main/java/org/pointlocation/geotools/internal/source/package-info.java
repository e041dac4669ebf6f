/** GeoTools' interfaces to one layer: feature source, store, collection and writer. */
@NullMarked
package org.pointlocation.geotools.internal.source;

import org.jspecify.annotations.NullMarked;
