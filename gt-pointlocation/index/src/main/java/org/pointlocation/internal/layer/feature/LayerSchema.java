package org.pointlocation.internal.layer.feature;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.StoreException;

/**
 * What a layer's features consist of. Making one that cannot be stored is a {@link StoreException}.
 *
 * @param attributes all but the geometry, in the order of each feature's values
 */
public record LayerSchema(
    String name, GeometryColumn geometry, @Nullable Crs crs, List<Attribute> attributes) {
  /** Over twice the columns that PostgreSQL and SQLite allow a table. */
  public static final int MAX_ATTRIBUTES = 4096;

  /** In characters, for layers and attributes. */
  public static final int MAX_NAME_LENGTH = 1024;

  public LayerSchema {
    requireName(name, "A layer");
    if (attributes.size() > MAX_ATTRIBUTES) {
      throw new StoreException(
          "Layer '%s' has %s attributes, above the limit of %s"
              .formatted(name, attributes.size(), MAX_ATTRIBUTES));
    }
    attributes = List.copyOf(attributes);
    if (geometry.position() < 0 || geometry.position() > attributes.size()) {
      throw new IllegalArgumentException("The geometry cannot stand at " + geometry.position());
    }
    requireName(geometry.name(), "The geometry of layer '" + name + "'");
    Set<String> names = new HashSet<>(Set.of(geometry.name()));
    for (Attribute attribute : attributes) {
      requireName(attribute.name(), "An attribute of layer '" + name + "'");
      if (!names.add(attribute.name())) {
        throw new StoreException(
            "Layer '" + name + "' has two attributes named '" + attribute.name() + "'");
      }
    }
  }

  public List<String> attributeNames() {
    return attributes.stream().map(Attribute::name).toList();
  }

  private static void requireName(String name, String owner) {
    if (name.isEmpty()) {
      throw new StoreException(owner + " has an empty name");
    }
    if (name.length() > MAX_NAME_LENGTH) {
      throw new StoreException(
          "%s has a name of %s characters, above the limit of %s"
              .formatted(owner, name.length(), MAX_NAME_LENGTH));
    }
  }
}
