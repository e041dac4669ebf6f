/**
 * A store's named layers of features: snapshots to read them, and transactions to change them. The
 * packages below hold a layer's tables and the index that locates points.
 *
 * <p>It may use {@code shooter}, {@code planar} and {@code storage}, none of which uses it.
 */
@NullMarked
package org.pointlocation.internal.layer;

import org.jspecify.annotations.NullMarked;
