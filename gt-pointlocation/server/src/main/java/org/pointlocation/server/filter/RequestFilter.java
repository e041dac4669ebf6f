package org.pointlocation.server.filter;

import static org.pointlocation.server.http.RequestException.invalid;

import java.util.ArrayList;
import java.util.List;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.identity.FeatureId;
import org.geotools.filter.IllegalFilterException;
import org.jspecify.annotations.Nullable;
import org.pointlocation.server.crs.Srs;
import org.pointlocation.server.http.Parameters;
import org.pointlocation.server.layer.ServedLayer;
import org.pointlocation.server.text.XmlInput;
import org.w3c.dom.Element;

/** Finds the filter of a GetFeature request, in whichever of the four ways it is given. */
public final class RequestFilter {
  private static final FilterFactory FF = InertFilterFactory.INSTANCE;
  private static final int BOX_NUMBERS = 4;

  private RequestFilter() {}

  /**
   * The request's filter, bound to the layer.
   *
   * @param posted the Filter element of an XML request
   * @param assumed the system of coordinates that name none
   */
  public static Filter read(
      Parameters parameters, @Nullable Element posted, ServedLayer layer, @Nullable Srs assumed) {
    try {
      List<Filter> given = parse(parameters, posted, layer.geometryName());
      if (given.size() > 1) {
        throw invalid("filter", "Give only one of cql_filter, filter, bbox and resourceId.");
      }
      return given.isEmpty() ? Filter.INCLUDE : new FilterBinder(layer, assumed).bind(given.get(0));
    } catch (IllegalFilterException | ClassCastException e) {
      // GeoTools' operators check the kinds of their operands as they are built.
      throw invalid("filter", "An operand is of the wrong kind, such as text for a geometry.");
    }
  }

  private static List<Filter> parse(
      Parameters parameters, @Nullable Element posted, String geometry) {
    List<Filter> given = new ArrayList<>();
    String cql = parameters.get("cql_filter");
    if (cql != null) {
      given.add(CqlReader.read(cql));
    }
    // OWSLib 0.27 sends its filter as "query", and would otherwise get the whole layer.
    String fes = parameters.get("filter", "query");
    Element root =
        fes == null ? posted : XmlInput.parse(Parameters.withoutParentheses(fes), "filter");
    if (root != null) {
      given.add(new FesReader(geometry).read(root));
    }
    List<String> box = parameters.list("bbox");
    if (!box.isEmpty()) {
      given.add(box(box, geometry));
    }
    List<String> ids = parameters.list("resourceId", "featureId");
    if (!ids.isEmpty()) {
      given.add(FF.id(ids.stream().map(FF::featureId).toArray(FeatureId[]::new)));
    }
    return given;
  }

  private static Filter box(List<String> items, String geometry) {
    if (items.size() != BOX_NUMBERS && items.size() != BOX_NUMBERS + 1) {
      throw invalid("bbox", "bbox takes four numbers, and then perhaps a CRS.");
    }
    double[] n =
        items.stream().limit(BOX_NUMBERS).mapToDouble(t -> Parameters.number("bbox", t)).toArray();
    if (n[0] > n[2] || n[1] > n[3]) {
      throw invalid("bbox", "bbox takes the lower corner first.");
    }
    String srs = items.size() > BOX_NUMBERS ? items.get(BOX_NUMBERS) : null;
    return InertFilterFactory.INSTANCE.bbox(geometry, n[0], n[1], n[2], n[3], srs);
  }
}
