package org.pointlocation.cli.format.json;

import java.util.Map;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.PolygonSource;

/**
 * A source with GeoJSON's conventions, which TopoJSON shares: no attribute is declared, a feature's
 * id is its member "id", and coordinates are on WGS 84 unless the file says otherwise.
 */
public interface GeoJsonLike extends PolygonSource {
  @Override
  default Map<String, FieldType> declaredFields() {
    return Map.of();
  }

  @Override
  default boolean defaultsToWgs84() {
    return true;
  }

  @Override
  default String ownIdName() {
    return "id";
  }
}
