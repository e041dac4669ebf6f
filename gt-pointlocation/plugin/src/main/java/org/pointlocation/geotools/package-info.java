/** The GeoTools data store, its factory and the {@code pointInFace} filter function. Public API. */
@NullMarked
package org.pointlocation.geotools;

import org.jspecify.annotations.NullMarked;
