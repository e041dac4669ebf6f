package org.pointlocation.geotools.geoserver;

import static org.pointlocation.geotools.Fixtures.FF;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.Query;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.filter.Filter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.filter.spatial.DefaultCRSFilterVisitor;
import org.geotools.filter.spatial.ReprojectingFilterVisitor;
import org.geotools.filter.visitor.DuplicatingFilterVisitor;
import org.geotools.filter.visitor.SimplifyingFilterVisitor;

/**
 * What GeoServer does between a request and the store, as its source shows, replayed with the
 * GeoTools visitors that it uses. GeoServer itself is not on the class path.
 */
final class GeoServerCalls {
  static final String WORKSPACE = "http://example.org/cadastre";

  private GeoServerCalls() {}

  /** A saved store's parameters are all text, and the workspace's namespace is added. */
  static Map<String, Object> savedParameters(Path file) {
    return new HashMap<>(
        Map.of(
            "dbtype",
            "pointlocation",
            "database",
            file.toString(),
            "read_only",
            "false",
            "namespace",
            WORKSPACE));
  }

  static DataStore open(Path file) throws IOException {
    return DataStoreFinder.getDataStore(savedParameters(file));
  }

  /**
   * The query that reaches the store. Literals without a CRS get the request's, all are reprojected
   * to the layer's, the layer's own filter is added, and every property is named.
   */
  static Query query(SimpleFeatureType layer, Filter filter, CoordinateReferenceSystem requestCrs) {
    Filter copied = (Filter) filter.accept(new DuplicatingFilterVisitor(), null);
    Filter placed = (Filter) copied.accept(new DefaultCRSFilterVisitor(FF, requestCrs), null);
    Filter reprojected = (Filter) placed.accept(new ReprojectingFilterVisitor(FF, layer), null);
    Filter restricted = FF.and(reprojected, FF.greaterOrEqual(FF.property("rank"), FF.literal(0)));
    List<String> names =
        layer.getAttributeDescriptors().stream().map(AttributeDescriptor::getLocalName).toList();
    return new Query(
        layer.getTypeName(),
        SimplifyingFilterVisitor.simplify(restricted, layer),
        names.toArray(String[]::new));
  }
}
