/**
 * A read-only HTTP front on a store file: WFS, JSON lookups and a map. {@link StoreServer} starts
 * it, and {@code Router} hands each request to its endpoint.
 */
@NullMarked
package org.pointlocation.server;

import org.jspecify.annotations.NullMarked;
