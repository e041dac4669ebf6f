/**
 * Runs a GeoTools query on a view: sorting, paging, properties, reprojection, counts and bounds.
 */
@NullMarked
package org.pointlocation.geotools.internal.query;

import org.jspecify.annotations.NullMarked;
