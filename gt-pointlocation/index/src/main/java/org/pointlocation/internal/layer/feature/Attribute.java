package org.pointlocation.internal.layer.feature;

/**
 * An attribute other than the geometry.
 *
 * @param length the declared width, or 0 for none; it is kept for clients, and not enforced
 */
public record Attribute(String name, AttributeType type, boolean nillable, int length) {
  /** An attribute that may be null and has no declared width. */
  public Attribute(String name, AttributeType type) {
    this(name, type, true, 0);
  }
}
