/** Point lookups and maintenance on a store file, without GeoTools. Public API. */
@NullMarked
package org.pointlocation.store;

import org.jspecify.annotations.NullMarked;
