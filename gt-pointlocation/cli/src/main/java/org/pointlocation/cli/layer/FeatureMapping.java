package org.pointlocation.cli.layer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.filter.identity.FeatureIdImpl;
import org.geotools.util.Converters;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.Polygons;
import org.pointlocation.cli.source.SourceFeature;
import org.pointlocation.cli.text.Names;

/** Turns a source's features into those of a layer, and refuses values that would not survive. */
final class FeatureMapping {
  private static final String REMEDY = " To change the layer's attributes, use import --replace.";

  private final SurveyedSource source;
  private final SimpleFeatureType type;
  private final FeatureIds ids;

  /** For each attribute of the layer, its name in the source, if the source has it. */
  private final List<@Nullable String> sourceNames = new ArrayList<>();

  FeatureMapping(SurveyedSource source, SimpleFeatureType type) throws IOException {
    this.source = source;
    this.type = type;
    ids = source.survey().ids();
    Iterator<String> unknown = match(source, type, sourceNames).values().iterator();
    if (unknown.hasNext()) {
      throw new InputException(
          "the source has the attribute %s, and the layer %s does not. Give --add-attributes to add it, or use import --replace."
              .formatted(Messages.quote(unknown.next()), type.getTypeName()));
    }
  }

  /**
   * Finds the layer's attributes in the source.
   *
   * @param sourceNames gets the source's name, or null, for each of them
   * @return the source's other attributes that have values: from the name that a layer would give
   *     each, to its own
   */
  static Map<String, String> match(
      SurveyedSource source, SimpleFeatureType type, List<@Nullable String> sourceNames)
      throws IOException {
    Map<String, String> unknown = new LinkedHashMap<>();
    Map<String, String> names = source.attributeNames(type.getGeometryDescriptor().getLocalName());
    List<String> layerNames =
        type.getAttributeDescriptors().stream().map(AttributeDescriptor::getLocalName).toList();
    layerNames.forEach(name -> sourceNames.add(names.remove(name)));
    for (Map.Entry<String, String> other : names.entrySet()) {
      // A Shapefile of the same data often has its names in capitals.
      List<String> alike = Names.matching(layerNames, other.getKey());
      int index = alike.size() == 1 ? layerNames.indexOf(alike.get(0)) : -1;
      if (index >= 0
          && sourceNames.get(index) == null
          && !(type.getDescriptor(index) instanceof GeometryDescriptor)) {
        sourceNames.set(index, other.getValue());
      } else if (source.survey().hasValues(other.getValue())) {
        unknown.put(other.getKey(), other.getValue());
      }
    }
    return unknown;
  }

  /** The layer's attributes that the source does not have. */
  List<String> absentAttributes() {
    List<String> absent = new ArrayList<>();
    for (int i = 0; i < sourceNames.size(); i++) {
      if (sourceNames.get(i) == null && !(type.getDescriptor(i) instanceof GeometryDescriptor)) {
        absent.add(type.getDescriptor(i).getLocalName());
      }
    }
    return absent;
  }

  /** The cursor's next feature, or null after the last. */
  @Nullable SimpleFeature next(FeatureCursor cursor) {
    SourceFeature feature = cursor.next();
    if (feature == null) {
      return null;
    }
    @Nullable Object[] values = new Object[sourceNames.size()];
    try {
      for (int i = 0; i < values.length; i++) {
        AttributeDescriptor attribute = type.getDescriptor(i);
        values[i] =
            attribute instanceof GeometryDescriptor
                ? geometry(source.geometry(feature), attribute.getType().getBinding())
                : value(sourceNames.get(i), feature, attribute);
      }
    } catch (InputException e) {
      throw e.at(cursor.place());
    }
    String id = ids.of(feature);
    FeatureIdImpl fid = new FeatureIdImpl(type.getTypeName() + "." + (id == null ? "" : id));
    return new SimpleFeatureImpl(values, type, fid, false);
  }

  private static @Nullable Geometry geometry(@Nullable Geometry given, Class<?> binding) {
    if (given == null || binding.isInstance(given)) {
      return given;
    }
    List<Polygon> parts = Polygons.parts(given);
    if (binding == MultiPolygon.class) {
      return Polygons.multiPolygon(given.isEmpty() ? List.of() : parts);
    }
    if (parts.size() > 1) {
      throw new InputException("the layer takes only single polygons." + REMEDY);
    }
    return parts.isEmpty() ? Polygons.polygon(List.of()) : parts.get(0);
  }

  private static @Nullable Object value(
      @Nullable String sourceName, SourceFeature feature, AttributeDescriptor attribute) {
    Object given = sourceName == null ? null : feature.values().get(sourceName);
    if (given == null) {
      return null;
    }
    Class<?> binding = attribute.getType().getBinding();
    FieldType fieldType = FieldType.bound(binding);
    Object stored = fieldType == null ? converted(given, binding) : fieldType.store(given);
    if (stored == null) {
      throw new InputException(
          "the attribute %s is of type %s, which cannot hold %s.%s"
              .formatted(
                  attribute.getLocalName(),
                  binding.getSimpleName(),
                  Messages.quote(String.valueOf(FieldType.TEXT.store(given))),
                  REMEDY));
    }
    return stored;
  }

  /** For the types that only a layer made through GeoTools has, such as Short and UUID. */
  private static @Nullable Object converted(Object given, Class<?> binding) {
    Object natural = FieldType.of(given).store(given);
    Object stored = Converters.convert(natural, binding);
    boolean rounded =
        stored instanceof Number after
            && !(stored instanceof Float)
            && natural instanceof Number before
            && after.doubleValue() != before.doubleValue();
    return rounded ? null : stored;
  }
}
