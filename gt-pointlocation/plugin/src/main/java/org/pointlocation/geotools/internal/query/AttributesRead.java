package org.pointlocation.geotools.internal.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.geotools.api.filter.expression.Function;
import org.geotools.filter.FilterAttributeExtractor;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.internal.schema.LayerType;

/** Finds out whether filters or expressions read only a layer's attributes, and which. */
final class AttributesRead extends FilterAttributeExtractor {
  /** These read a feature without naming what. */
  private static final Set<String> OPAQUE_FUNCTIONS = Set.of("property", "geometry");

  private boolean opaque;

  private AttributesRead() {}

  /**
   * The attributes that are read by all that a visitor is shown, or null if the geometry or
   * anything else may be.
   */
  static @Nullable List<String> by(LayerType type, Consumer<FilterAttributeExtractor> show) {
    AttributesRead uses = new AttributesRead();
    show.accept(uses);
    List<String> names = new ArrayList<>();
    for (String name : uses.getAttributeNameSet()) {
      int position = name == null ? -1 : type.position(name);
      if (position < 0 || position == type.geometryPosition()) {
        return null;
      }
      names.add(type.featureType().getDescriptor(position).getLocalName());
    }
    return uses.opaque ? null : names;
  }

  @Override
  public Object visit(Function function, @Nullable Object data) {
    opaque |= OPAQUE_FUNCTIONS.contains(function.getName());
    return super.visit(function, data);
  }
}
