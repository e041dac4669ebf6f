package org.pointlocation.store;

/**
 * A feature, and how far it is from a point.
 *
 * @param feature its number in the {@link Locator} that found it
 * @param distance in that locator's {@link Measure}; 0 if the feature holds or touches the point
 */
public record Nearby(int feature, double distance) {}
