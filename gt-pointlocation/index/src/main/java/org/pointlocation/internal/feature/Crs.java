package org.pointlocation.internal.feature;

import org.jspecify.annotations.Nullable;

/**
 * A coordinate reference system as text, which the index stores and never interprets.
 *
 * @param identifier such as {@code EPSG:2056}, if it has one
 * @param northFirst whether the first axis points north
 */
public record Crs(@Nullable String identifier, String wkt, boolean northFirst) {}
