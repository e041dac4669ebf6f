package org.pointlocation.server.filter;

import java.util.List;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Function;
import org.geotools.api.filter.spatial.BBOX;
import org.geotools.filter.FallbackFunction;
import org.geotools.filter.FilterFactoryImpl;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.server.crs.Srs;

/**
 * The factory with which a client's filter is parsed. GeoTools' own would look up any function or
 * CRS that the client names. This one makes each call a stand-in that does nothing until {@link
 * FilterBinder} has allowed its function, and keeps a box's CRS name from GeoTools, which would
 * also take WKT for one.
 */
final class InertFilterFactory extends FilterFactoryImpl {
  static final InertFilterFactory INSTANCE = new InertFilterFactory();

  private InertFilterFactory() {}

  @Override
  @SuppressWarnings("Overrides") // The interface has varargs here, and the superclass an array.
  public Function function(String name, Expression[] arguments) {
    return new FallbackFunction(name, List.of(arguments), null);
  }

  @Override
  public Function function(Name name, Expression... arguments) {
    return function(name.getLocalPart(), arguments);
  }

  @Override
  public BBOX bbox(
      String property, double x1, double y1, double x2, double y2, @Nullable String srs) {
    return bbox(property(property), x1, y1, x2, y2, srs);
  }

  @Override
  public BBOX bbox(
      Expression property, double x1, double y1, double x2, double y2, @Nullable String srs) {
    Srs named = srs == null ? null : Srs.parse("filter", srs);
    return new ClientBox(property, new Envelope(x1, x2, y1, y2), named);
  }
}
