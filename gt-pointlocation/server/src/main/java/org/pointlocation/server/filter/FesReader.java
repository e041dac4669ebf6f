package org.pointlocation.server.filter;

import static org.pointlocation.server.http.RequestException.invalid;
import static org.pointlocation.server.http.RequestException.quote;
import static org.pointlocation.server.text.XmlInput.children;
import static org.pointlocation.server.text.XmlInput.exactly;

import java.util.List;
import java.util.function.BiFunction;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.identity.FeatureId;
import org.pointlocation.server.http.Parameters;
import org.pointlocation.server.text.XmlInput;
import org.w3c.dom.Attr;
import org.w3c.dom.Element;

/**
 * Reads a filter in Filter Encoding 2.0 or 1.1. Elements are told by their local names, so most of
 * 1.0 works too.
 */
final class FesReader {
  private static final String PARAMETER = "filter";
  private static final FilterFactory FF = InertFilterFactory.INSTANCE;

  /** Stands in where a spatial operator names no property. */
  private final Expression defaultGeometry;

  FesReader(String geometryName) {
    this.defaultGeometry = FF.property(geometryName);
  }

  Filter read(Element root) {
    if (!root.getLocalName().equals("Filter")) {
      throw invalid(PARAMETER, "Expected Filter, not " + quote(root.getLocalName()) + ".");
    }
    List<Element> ids = children(root, "ResourceId", "FeatureId", "GmlObjectId");
    if (!ids.isEmpty() && ids.size() == children(root).size()) {
      return ids(ids);
    }
    return predicate(exactly(1, root).get(0));
  }

  private Filter predicate(Element e) {
    boolean matchCase = !List.of("false", "0").contains(e.getAttribute("matchCase"));
    return switch (e.getLocalName()) {
      case "And" -> FF.and(operands(e));
      case "Or" -> FF.or(operands(e));
      case "Not" -> FF.not(predicate(exactly(1, e).get(0)));
      case "ResourceId", "FeatureId", "GmlObjectId" -> ids(List.of(e));
      case "PropertyIsEqualTo" -> binary(e, (a, b) -> FF.equal(a, b, matchCase));
      case "PropertyIsNotEqualTo" -> binary(e, (a, b) -> FF.notEqual(a, b, matchCase));
      case "PropertyIsLessThan" -> binary(e, (a, b) -> FF.less(a, b, matchCase));
      case "PropertyIsLessThanOrEqualTo" -> binary(e, (a, b) -> FF.lessOrEqual(a, b, matchCase));
      case "PropertyIsGreaterThan" -> binary(e, (a, b) -> FF.greater(a, b, matchCase));
      case "PropertyIsGreaterThanOrEqualTo" ->
          binary(e, (a, b) -> FF.greaterOrEqual(a, b, matchCase));
      case "PropertyIsNull", "PropertyIsNil" -> FF.isNull(only(e));
      case "PropertyIsBetween" -> {
        List<Element> parts = exactly(3, e);
        yield FF.between(expression(parts.get(0)), only(parts.get(1)), only(parts.get(2)));
      }
      case "PropertyIsLike" -> like(e, matchCase);
      case "BBOX" -> box(e);
      case "Equals" -> spatial(e, FF::equal);
      case "Disjoint" -> spatial(e, FF::disjoint);
      case "Intersects" -> spatial(e, FF::intersects);
      case "Touches" -> spatial(e, FF::touches);
      case "Crosses" -> spatial(e, FF::crosses);
      case "Within" -> spatial(e, FF::within);
      case "Contains" -> spatial(e, FF::contains);
      case "Overlaps" -> spatial(e, FF::overlaps);
      case "DWithin", "Beyond" -> distance(e);
      case "Function" -> FF.equals(expression(e), FF.literal(true));
      default ->
          throw invalid(
              PARAMETER, "The operator " + quote(e.getLocalName()) + " is not supported.");
    };
  }

  private List<Filter> operands(Element operator) {
    List<Filter> operands = children(operator).stream().map(this::predicate).toList();
    if (operands.isEmpty()) {
      throw invalid(PARAMETER, operator.getLocalName() + " has no operands.");
    }
    return operands;
  }

  private static Filter ids(List<Element> elements) {
    return FF.id(elements.stream().map(e -> FF.featureId(id(e))).toArray(FeatureId[]::new));
  }

  private static String id(Element e) {
    if (!e.getLocalName().equals("GmlObjectId")) {
      return required(e, e.hasAttribute("fid") ? "fid" : "rid");
    }
    Attr id = e.getAttributeNodeNS(GmlReader.NAMESPACE, "id");
    return id == null ? required(e, "gml:id") : id.getValue();
  }

  private static <T> T binary(Element e, BiFunction<Expression, Expression, T> operator) {
    List<Element> operands = exactly(2, e);
    return operator.apply(expression(operands.get(0)), expression(operands.get(1)));
  }

  private Filter spatial(Element e, BiFunction<Expression, Expression, Filter> operator) {
    return children(e).size() == 1 ? operator.apply(defaultGeometry, only(e)) : binary(e, operator);
  }

  private static Filter like(Element e, boolean matchCase) {
    List<Element> operands = exactly(2, e);
    return FF.like(
        expression(operands.get(0)),
        operands.get(1).getTextContent(),
        required(e, "wildCard"),
        required(e, "singleChar"),
        required(e, e.hasAttribute("escape") ? "escape" : "escapeChar"),
        matchCase);
  }

  private Filter box(Element e) {
    boolean namesProperty = children(e).size() != 1;
    List<Element> operands = exactly(namesProperty ? 2 : 1, e);
    Element envelope = operands.get(operands.size() - 1);
    return new ClientBox(
        namesProperty ? expression(operands.get(0)) : defaultGeometry,
        GmlReader.read(envelope).getEnvelopeInternal(),
        GmlReader.namedSystem(envelope));
  }

  private static Filter distance(Element e) {
    List<Element> operands = exactly(3, e);
    Expression first = expression(operands.get(0));
    Expression second = expression(operands.get(1));
    double distance = Parameters.number(PARAMETER, XmlInput.text(operands.get(2)));
    String unit = operands.get(2).getAttribute("uom");
    return e.getLocalName().equals("DWithin")
        ? FF.dwithin(first, second, distance, unit)
        : FF.beyond(first, second, distance, unit);
  }

  private static Expression only(Element parent) {
    return expression(exactly(1, parent).get(0));
  }

  private static Expression expression(Element e) {
    if (GmlReader.isGml(e)) {
      return FF.literal(GmlReader.read(e));
    }
    return switch (e.getLocalName()) {
      case "ValueReference", "PropertyName" -> FF.property(XmlInput.text(e));
      case "Literal" -> children(e).isEmpty() ? FF.literal(e.getTextContent()) : only(e);
      case "Add" -> binary(e, FF::add);
      case "Sub" -> binary(e, FF::subtract);
      case "Mul" -> binary(e, FF::multiply);
      case "Div" -> binary(e, FF::divide);
      case "Function" ->
          FF.function(
              required(e, "name"),
              children(e).stream().map(FesReader::expression).toArray(Expression[]::new));
      default -> throw invalid(PARAMETER, quote(e.getLocalName()) + " is not an expression.");
    };
  }

  private static String required(Element e, String attribute) {
    if (e.getAttribute(attribute).isEmpty()) {
      throw invalid(PARAMETER, e.getLocalName() + " needs the attribute " + attribute + ".");
    }
    return e.getAttribute(attribute);
  }
}
