package org.pointlocation.internal.layer.feature;

import org.jspecify.annotations.Nullable;

/**
 * A layer's geometry attribute.
 *
 * @param position how many of the other attributes come before it
 */
public record GeometryColumn(
    String name, int position, GeometryKind kind, boolean nillable, @Nullable String description) {
  /** A column with no description. */
  public GeometryColumn(String name, int position, GeometryKind kind, boolean nillable) {
    this(name, position, kind, nillable, null);
  }
}
