package org.pointlocation.server.lookup;

/**
 * A feature that answers a point. Distances in metres are rounded to millimetres.
 *
 * @param feature its number in the layer's locator
 * @param distance 0 if the feature holds or touches the point
 * @param borderDistance NaN unless it was asked for
 */
public record Match(int feature, double distance, double borderDistance) {}
