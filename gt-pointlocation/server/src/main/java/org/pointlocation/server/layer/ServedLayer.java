package org.pointlocation.server.layer;

import static org.pointlocation.server.http.RequestException.invalid;
import static org.pointlocation.server.http.RequestException.quote;

import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.filter.Filter;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.geotools.PointLocationDataStore;
import org.pointlocation.server.crs.LayerCrs;
import org.pointlocation.server.crs.ShiftSettings;
import org.pointlocation.server.text.XmlNames;
import org.pointlocation.store.Locator;

/** One layer of an {@link OpenStore}, valid while that is held. Threads may share it. */
public final class ServedLayer {
  private final PointLocationDataStore store;
  private final Locator locator;
  private final SimpleFeatureType schema;
  private final LayerCrs crs;
  private final Envelope bounds;
  private final long featureCount;

  /** Takes what it can from the same layer in an earlier commit, if there was one. */
  ServedLayer(
      PointLocationDataStore store,
      Locator locator,
      @Nullable ServedLayer earlier,
      ShiftSettings shifts)
      throws IOException {
    this.store = store;
    this.locator = locator;
    this.schema = store.getSchema(locator.layerName());
    if (schema.getAttributeCount() != locator.attributeNames().size() + 1
        || locator.attributeNames().stream().map(schema::indexOf).anyMatch(index -> index < 0)) {
      throw new IOException("The layer " + locator.layerName() + " has just been replaced");
    }
    this.crs =
        earlier != null && earlier.schema == schema
            ? earlier.crs
            : new LayerCrs(schema.getCoordinateReferenceSystem(), shifts);
    Envelope stored = store.getFeatureSource(locator.layerName()).getBounds();
    this.bounds = stored == null ? new Envelope() : new Envelope(stored);
    this.featureCount = store.featureCount(locator.layerName());
  }

  /** The layer's name in the store. */
  public String name() {
    return schema.getTypeName();
  }

  /** The layer's attributes. */
  public SimpleFeatureType schema() {
    return schema;
  }

  /** The name of the geometry attribute. */
  public String geometryName() {
    return schema.getGeometryDescriptor().getLocalName();
  }

  /** The layer's coordinate system. */
  public LayerCrs crs() {
    return crs;
  }

  /** The extent in stored coordinates, which is the null envelope for an empty layer. */
  public Envelope bounds() {
    return new Envelope(bounds);
  }

  /** The number of features when the layer was opened. */
  public long featureCount() {
    return featureCount;
  }

  /** Answers filters. */
  public SimpleFeatureSource source() throws IOException {
    return store.getFeatureSource(name());
  }

  /** Answers bare points. The store closes it. */
  public Locator locator() {
    return locator;
  }

  /** Tells which of the locator's features pass a filter. */
  public IntPredicate matching(Filter filter) throws IOException {
    return store.matching(locator, filter);
  }

  /**
   * The attribute that a client means in the named parameter. The reference may be the attribute's
   * name or its XML name, with any prefix, and may start with the layer as an XPath step.
   */
  public String attribute(String reference, String parameter) {
    String local = XmlNames.withoutPrefix(reference.substring(reference.indexOf('/') + 1));
    for (String candidate : List.of(reference, local, XmlNames.decode(local))) {
      if (schema.getDescriptor(candidate) != null) {
        return candidate;
      }
    }
    throw invalid(
        parameter,
        "The layer %s has no property %s. It has %s."
            .formatted(name(), quote(reference), String.join(", ", attributeNames())));
  }

  /** The names of all attributes in schema order, the geometry among them. */
  public List<String> attributeNames() {
    return schema.getAttributeDescriptors().stream()
        .map(AttributeDescriptor::getLocalName)
        .toList();
  }
}
