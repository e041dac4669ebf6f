package org.pointlocation.server.wfs;

import static org.pointlocation.server.http.RequestException.invalid;
import static org.pointlocation.server.http.RequestException.quote;
import static org.pointlocation.server.http.RequestException.unsupported;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.data.Query;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.sort.SortBy;
import org.geotools.api.filter.sort.SortOrder;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.filter.AttributeExpressionImpl;
import org.geotools.filter.SortByImpl;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.QueryMonitor;
import org.pointlocation.server.crs.Srs;
import org.pointlocation.server.filter.RequestFilter;
import org.pointlocation.server.http.Limits;
import org.pointlocation.server.http.Parameters;
import org.pointlocation.server.http.Work;
import org.pointlocation.server.layer.OpenStore;
import org.pointlocation.server.layer.ServedLayer;

/**
 * What a GetFeature request asks for, checked against the layer.
 *
 * @param properties the attributes to write, in schema order
 * @param start the matches to skip
 * @param limit the most features to write; zero for hits
 * @param hitsOnly whether only the number of matches is wanted
 * @param srs the system to write coordinates in; null for a layer whose own has no EPSG code
 * @param monitor follows each query that is run
 */
record FeatureQuery(
    ServedLayer layer,
    Filter filter,
    List<String> properties,
    List<SortBy> order,
    int start,
    int limit,
    boolean hitsOnly,
    @Nullable Srs srs,
    WorkMonitor monitor) {

  private static final Pattern SORT_KEY = Pattern.compile("(?is)(.*\\S)\\s+(A|ASC|D|DESC)");

  static FeatureQuery read(
      WfsRequest request, Version version, OpenStore store, int maxFeatures, Work work) {
    Parameters parameters = request.parameters();
    if (parameters.get("storedQuery_id") != null) {
      throw unsupported("storedQuery_id", "There are no stored queries. Use resourceId for ids.");
    }
    ServedLayer layer = store.layer(typeName(parameters), "typeNames");
    int asked = parameters.count("count", parameters.count("maxFeatures", maxFeatures));
    String srsName = parameters.get("srsName");
    boolean hitsOnly = wantsHits(parameters.get("resultType"));
    return new FeatureQuery(
        layer,
        RequestFilter.read(
            parameters, request.postedFilter(), layer, version.assumedSystem(layer.crs())),
        properties(parameters.list("propertyName"), layer),
        parameters.list("sortBy").stream().map(key -> sortKey(key, layer)).toList(),
        parameters.count("startIndex", 0),
        hitsOnly ? 0 : Math.min(asked, maxFeatures),
        hitsOnly,
        srsName == null ? layer.crs().declared() : Srs.parse("srsName", srsName),
        new WorkMonitor(work));
  }

  /** The number of features that pass the filter, whatever the page. */
  int countMatches() throws IOException {
    return layer.source().getFeatures(monitored(filter)).size();
  }

  /**
   * The features of the page. Only the attributes that are needed are read, and never the geometry:
   * the monitor has its outline.
   */
  SimpleFeatureIterator features() throws IOException {
    Query query = monitored(limit == 0 ? Filter.EXCLUDE : filter);
    Set<String> needed = new LinkedHashSet<>(properties);
    needed.remove(layer.geometryName());
    order.forEach(key -> needed.add(key.getPropertyName().getPropertyName()));
    query.setPropertyNames(new ArrayList<>(needed));
    query.setMaxFeatures(limit);
    if (start > 0) {
      query.setStartIndex(start);
    }
    if (!order.isEmpty() && limit > 0) {
      if (countMatches() > Limits.SORTED_FEATURES) {
        throw invalid(
            "sortBy",
            "At most " + Limits.SORTED_FEATURES + " matches can be sorted. Add a filter.");
      }
      query.setSortBy(order.toArray(SortBy[]::new));
    }
    return layer.source().getFeatures(query).features();
  }

  private Query monitored(Filter wanted) {
    Query query = new Query(layer.name(), wanted);
    query.getHints().put(QueryMonitor.HINT, monitor);
    return query;
  }

  /** The layer's name, which a request for ids may leave to be read from the first of them. */
  private static @Nullable String typeName(Parameters parameters) {
    List<String> names = parameters.list("typeNames", "typeName");
    if (names.size() > 1) {
      throw unsupported("typeNames", "A request may name only one layer.");
    }
    if (!names.isEmpty()) {
      return names.get(0);
    }
    List<String> ids = parameters.list("resourceId", "featureId");
    int dot = ids.isEmpty() ? -1 : ids.get(0).indexOf('.');
    return dot < 0 ? null : ids.get(0).substring(0, dot);
  }

  private static List<String> properties(List<String> references, ServedLayer layer) {
    if (references.isEmpty() || references.equals(List.of("*"))) {
      return layer.attributeNames();
    }
    List<String> wanted = references.stream().map(r -> layer.attribute(r, "propertyName")).toList();
    return layer.attributeNames().stream().filter(wanted::contains).toList();
  }

  private static SortBy sortKey(String key, ServedLayer layer) {
    Matcher directed = SORT_KEY.matcher(key);
    boolean hasDirection = directed.matches();
    String name = layer.attribute(hasDirection ? directed.group(1) : key, "sortBy");
    if (name.equals(layer.geometryName())
        || !Comparable.class.isAssignableFrom(layer.schema().getType(name).getBinding())) {
      throw invalid("sortBy", "The values of " + quote(name) + " have no order.");
    }
    boolean descending = hasDirection && directed.group(2).regionMatches(true, 0, "D", 0, 1);
    return new SortByImpl(
        new AttributeExpressionImpl(name), descending ? SortOrder.DESCENDING : SortOrder.ASCENDING);
  }

  private static boolean wantsHits(@Nullable String resultType) {
    if (resultType == null || resultType.equalsIgnoreCase("results")) {
      return false;
    }
    if (resultType.equalsIgnoreCase("hits")) {
      return true;
    }
    throw invalid("resultType", "resultType is results or hits, not " + quote(resultType) + ".");
  }
}
