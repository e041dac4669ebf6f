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
 * Builds the parts of a client's filter without looking anything up. A call is an inert stand-in
 * until {@link FilterBinder} has allowed its function, and a box's CRS name is kept from GeoTools,
 * which would also take WKT for one.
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
