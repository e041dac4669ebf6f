package org.pointlocation.geotools.internal.source;

import java.awt.RenderingHints;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.FeatureListener;
import org.geotools.api.data.Query;
import org.geotools.api.data.QueryCapabilities;
import org.geotools.api.data.ResourceInfo;
import org.geotools.api.data.SimpleFeatureReader;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.sort.SortBy;
import org.geotools.data.DefaultResourceInfo;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.internal.file.Checked;
import org.pointlocation.geotools.internal.file.Connection;
import org.pointlocation.geotools.internal.query.FeatureCursor;
import org.pointlocation.geotools.internal.query.MapHints;
import org.pointlocation.geotools.internal.query.Ordering;
import org.pointlocation.geotools.internal.query.PreparedQuery;
import org.pointlocation.geotools.internal.query.Projections;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.view.LayerView;

/**
 * Reads a layer. Each count, box or iterator sees one whole commit. Threads may share it.
 *
 * <p>It does not extend {@code ContentFeatureSource}, whose final methods copy the query and
 * rebuild the feature type on every call, at several times the cost of a lookup.
 */
public sealed class LayerSource implements SimpleFeatureSource permits LayerStore {
  /** Features are detached because each is decoded anew, so a renderer may transform in place. */
  private static final Set<RenderingHints.Key> HINTS =
      Set.of(
          Hints.JTS_GEOMETRY_FACTORY,
          Hints.JTS_COORDINATE_SEQUENCE_FACTORY,
          Hints.FEATURE_DETACHED);

  final Connection connection;
  final Projections projections;
  final LayerType type;
  private final DataStore dataStore;

  public LayerSource(DataStore dataStore, Connection connection, Projections projections) {
    this.dataStore = dataStore;
    this.connection = connection;
    this.projections = projections;
    type = projections.type();
  }

  /** What a query sees now, for the caller to close. */
  LayerView view() throws IOException {
    return connection.view(type);
  }

  FeatureCursor open(PreparedQuery query) throws IOException {
    return Checked.call(() -> query.open(view()));
  }

  int count(PreparedQuery query, int most) throws IOException {
    return ask(view -> query.count(view, most));
  }

  ReferencedEnvelope bounds(PreparedQuery query) throws IOException {
    return ask(query::bounds);
  }

  /** Work on what a query sees now. */
  interface Question<T> {
    T of(LayerView view) throws IOException;
  }

  <T> T ask(Question<T> question) throws IOException {
    return Checked.call(
        () -> {
          try (LayerView view = view()) {
            return view.snapshot().read(() -> question.of(view));
          }
        });
  }

  /** The results of a query, for the caller to close. */
  public SimpleFeatureReader reader(Query query) throws IOException {
    return open(prepare(query)).asReader();
  }

  @Override
  public SimpleFeatureCollection getFeatures() throws IOException {
    return getFeatures(Query.ALL);
  }

  @Override
  public SimpleFeatureCollection getFeatures(Filter filter) throws IOException {
    return getFeatures(new Query(type.name(), filter));
  }

  @Override
  public SimpleFeatureCollection getFeatures(Query query) throws IOException {
    return new QueryCollection(this, prepare(query));
  }

  @Override
  public int getCount(Query query) throws IOException {
    return count(prepare(query), Integer.MAX_VALUE);
  }

  @Override
  public ReferencedEnvelope getBounds() throws IOException {
    return getBounds(Query.ALL);
  }

  @Override
  public ReferencedEnvelope getBounds(Query query) throws IOException {
    return bounds(prepare(query));
  }

  @Override
  public SimpleFeatureType getSchema() {
    return type.featureType();
  }

  @Override
  public Name getName() {
    return type.featureType().getName();
  }

  @Override
  public DataStore getDataStore() {
    return dataStore;
  }

  @Override
  public Set<RenderingHints.Key> getSupportedHints() {
    Set<RenderingHints.Key> hints = new HashSet<>(HINTS);
    hints.addAll(MapHints.KEYS);
    return hints;
  }

  @Override
  public QueryCapabilities getQueryCapabilities() {
    return new QueryCapabilities() {
      @Override
      public boolean isOffsetSupported() {
        return true;
      }

      @Override
      public boolean isUseProvidedFIDSupported() {
        return true;
      }

      @Override
      public boolean supportsSorting(SortBy @Nullable ... keys) {
        return keys == null || Arrays.stream(keys).allMatch(key -> Ordering.canSort(type, key));
      }
    };
  }

  @Override
  public ResourceInfo getInfo() {
    DefaultResourceInfo info = new DefaultResourceInfo();
    info.setName(type.name());
    info.setTitle(type.name());
    info.setKeywords(new HashSet<>(List.of("features", type.name())));
    info.setCRS(getSchema().getCoordinateReferenceSystem());
    info.setSchema(namespace());
    try {
      info.setBounds(getBounds());
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    return info;
  }

  @Override
  public void addFeatureListener(FeatureListener listener) {
    connection.shared().listeners().add(this, listener);
  }

  @Override
  public void removeFeatureListener(FeatureListener listener) {
    connection.shared().listeners().remove(type.name(), listener);
  }

  private PreparedQuery prepare(Query query) throws IOException {
    return new PreparedQuery(projections, query);
  }

  private @Nullable URI namespace() {
    String namespace = getName().getNamespaceURI();
    try {
      return namespace == null ? null : new URI(namespace);
    } catch (URISyntaxException notAUri) {
      return null;
    }
  }
}
