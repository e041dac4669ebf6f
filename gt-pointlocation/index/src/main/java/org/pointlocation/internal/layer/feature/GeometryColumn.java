package org.pointlocation.internal.layer.feature;

/**
 * A layer's geometry attribute.
 *
 * @param position how many of the other attributes come before it
 */
public record GeometryColumn(String name, int position, GeometryKind kind, boolean nillable) {}
