/**
 * Between GeoTools' feature types and stored layers: attributes, values, ids and coordinate
 * systems.
 */
@NullMarked
package org.pointlocation.geotools.internal.schema;

import org.jspecify.annotations.NullMarked;
