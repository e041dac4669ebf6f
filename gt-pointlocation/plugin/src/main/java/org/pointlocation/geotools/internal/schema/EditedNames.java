package org.pointlocation.geotools.internal.schema;

import java.io.IOException;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.expression.PropertyName;
import org.geotools.filter.FilterAttributeExtractor;
import org.jspecify.annotations.Nullable;
import org.xml.sax.helpers.NamespaceSupport;

/**
 * Checks the names in an edit more strictly than GeoTools does in a query. GeoTools reads an
 * unknown attribute as null and ignores whatever precedes a colon, so a slip would edit the wrong
 * features.
 */
public final class EditedNames {
  private static final Pattern FEATURE_ID = Pattern.compile("@(\\w+:)?id");

  /** GeoServer publishes attributes such as {@code name} as GML's own. */
  private static final String GML = "http://www.opengis.net/gml";

  private EditedNames() {}

  /** Whether both namespaces are given, and differ. */
  public static boolean isForeign(@Nullable String given, @Nullable String own) {
    return given != null && !given.isEmpty() && own != null && !own.equals(given);
  }

  /** The position of the attribute with exactly this name. */
  public static int position(LayerType type, String name) throws IOException {
    int position = type.featureType().indexOf(name);
    if (position < 0) {
      throw type.noSuchAttribute(name);
    }
    return position;
  }

  /** The name without its namespace, unless that is another than the layer's. */
  public static String localName(LayerType type, Name name) {
    return isForeign(name.getNamespaceURI(), namespace(type)) ? name.getURI() : name.getLocalPart();
  }

  /** Refuses a filter that names anything but the layer's attributes and the feature id. */
  public static void check(LayerType type, Filter filter) throws IOException {
    FilterAttributeExtractor uses = new FilterAttributeExtractor();
    filter.accept(uses, null);
    // This set also has the names that are given to the function property().
    Set<String> unknown = new TreeSet<>();
    uses.getAttributeNameSet().stream().filter(name -> !isKnown(type, name)).forEach(unknown::add);
    for (PropertyName property : uses.getPropertyNameSet()) {
      if (hasOwnPrefix(type, property)) {
        unknown.remove(property.getPropertyName());
      }
    }
    if (!unknown.isEmpty()) {
      throw type.noSuchAttribute(unknown.iterator().next());
    }
  }

  /** No name means the default geometry, and XPath's {@code [1]} an attribute's only value. */
  private static boolean isKnown(LayerType type, @Nullable String name) {
    return name == null
        || name.isEmpty()
        || type.featureType().indexOf(name) >= 0
        || (name.endsWith("[1]")
            && type.featureType().indexOf(name.substring(0, name.length() - 3)) >= 0)
        || FEATURE_ID.matcher(name).matches();
  }

  /** Whether the name is an attribute's, after a prefix that the request declares for the layer. */
  private static boolean hasOwnPrefix(LayerType type, PropertyName property) {
    String name = String.valueOf(property.getPropertyName());
    int colon = name.indexOf(':');
    NamespaceSupport declared = property.getNamespaceContext();
    String uri = colon < 0 || declared == null ? null : declared.getURI(name.substring(0, colon));
    return uri != null
        && (uri.startsWith(GML) || !isForeign(uri, namespace(type)))
        && type.featureType().indexOf(name.substring(colon + 1)) >= 0;
  }

  private static @Nullable String namespace(LayerType type) {
    return type.featureType().getName().getNamespaceURI();
  }
}
