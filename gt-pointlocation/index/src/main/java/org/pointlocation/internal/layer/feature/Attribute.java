package org.pointlocation.internal.layer.feature;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An attribute other than the geometry. Its length and options are kept for clients, and are not
 * enforced.
 *
 * @param length the declared width, or 0 for none
 * @param defaultValue what a new feature starts with, and what one has that is older than the
 *     attribute
 * @param options the allowed values, or none if any is
 * @param generation 0 if every stored feature has a place for the attribute; else the number of the
 *     {@link SchemaChange} that added it, among those that rewrote no feature
 */
public record Attribute(
    String name,
    AttributeType type,
    boolean nillable,
    int length,
    @Nullable String description,
    @Nullable Constant defaultValue,
    List<Constant> options,
    int generation) {
  public Attribute {
    options = List.copyOf(options);
  }

  /** An attribute with no description, default or options. */
  public Attribute(String name, AttributeType type, boolean nillable, int length) {
    this(name, type, nillable, length, null, null, List.of(), 0);
  }

  /** An attribute that may be null and has no declared width. */
  public Attribute(String name, AttributeType type) {
    this(name, type, true, 0);
  }

  Attribute inGeneration(int other) {
    return new Attribute(name, type, nillable, length, description, defaultValue, options, other);
  }
}
