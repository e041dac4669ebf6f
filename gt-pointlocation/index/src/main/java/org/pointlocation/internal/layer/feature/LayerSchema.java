package org.pointlocation.internal.layer.feature;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.StoreException;

/**
 * What a layer's features consist of. Making one that cannot be stored is a {@link StoreException}.
 *
 * @param attributes all but the geometry, in the order of each feature's values
 * @param indexes the names of the attributes that have an index
 */
public record LayerSchema(
    String name,
    GeometryColumn geometry,
    @Nullable Crs crs,
    List<Attribute> attributes,
    List<String> indexes) {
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
    indexes = indexes.stream().distinct().toList();
    for (String indexed : indexes) {
      requireIndexable(name, attributes, indexed);
    }
  }

  /** A schema with no index on any attribute. */
  public LayerSchema(
      String name, GeometryColumn geometry, @Nullable Crs crs, List<Attribute> attributes) {
    this(name, geometry, crs, attributes, List.of());
  }

  public LayerSchema withIndexes(List<String> names) {
    return new LayerSchema(name, geometry, crs, attributes, names);
  }

  /** This schema, with those indexes of another as well that its attributes can have. */
  public LayerSchema keepingIndexesOf(LayerSchema other) {
    List<String> indexable =
        attributes.stream().filter(one -> one.type().isIndexable()).map(Attribute::name).toList();
    return withIndexes(
        Stream.concat(other.indexes.stream().filter(indexable::contains), indexes.stream())
            .toList());
  }

  /** Whether the schemas are equal but for their indexes. */
  public boolean describesSameFeatures(LayerSchema other) {
    return name.equals(other.name)
        && geometry.equals(other.geometry)
        && Objects.equals(crs, other.crs)
        && attributes.equals(other.attributes);
  }

  public List<String> attributeNames() {
    return attributes.stream().map(Attribute::name).toList();
  }

  private static void requireIndexable(String layer, List<Attribute> attributes, String name) {
    List<String> names = attributes.stream().map(Attribute::name).toList();
    if (!names.contains(name)) {
      throw new StoreException(
          "Layer '%s' has no attribute '%s' to index; it has %s"
              .formatted(layer, name, names.isEmpty() ? "none" : String.join(", ", names)));
    }
    AttributeType type = attributes.get(names.indexOf(name)).type();
    if (!type.isIndexable()) {
      throw new StoreException(
          "Attribute '%s' of layer '%s' is of type %s, which cannot have an index"
              .formatted(name, layer, type.binding().getSimpleName()));
    }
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
