package org.pointlocation.server.filter;

import static org.pointlocation.server.http.RequestException.invalid;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.geotools.api.filter.And;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.Id;
import org.geotools.api.filter.Not;
import org.geotools.api.filter.Or;
import org.geotools.api.filter.PropertyIsLike;
import org.geotools.api.filter.expression.Add;
import org.geotools.api.filter.expression.Divide;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Function;
import org.geotools.api.filter.expression.Literal;
import org.geotools.api.filter.expression.Multiply;
import org.geotools.api.filter.expression.PropertyName;
import org.geotools.api.filter.expression.Subtract;
import org.geotools.api.filter.identity.FeatureId;
import org.geotools.api.filter.spatial.BBOX;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.filter.FilterFactoryImpl;
import org.geotools.filter.visitor.DuplicatingFilterVisitor;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.server.crs.Conversion;
import org.pointlocation.server.crs.LayerCrs;
import org.pointlocation.server.crs.Srs;
import org.pointlocation.server.http.Limits;
import org.pointlocation.server.layer.ServedLayer;
import org.pointlocation.server.text.XmlNames;

/**
 * Copies a client's filter into one for a layer. Every property name becomes one of the layer's
 * attributes, so no XPath reaches GeoTools; geometries and boxes come into stored coordinates; and
 * the size is limited. One binder serves one filter.
 */
final class FilterBinder extends DuplicatingFilterVisitor {
  /** Shared because a factory scans the class path for functions on first use. */
  private static final FilterFactoryImpl FACTORY = new TolerantFilterFactory();

  /** The pattern is compiled for each feature. */
  private static final int LIKE_CHARACTERS = 500;

  private static final String PARAMETER = "filter";

  private final ServedLayer layer;
  private final @Nullable Srs assumed;
  private final OperandCheck operands;
  private int terms;

  /** Binds to a layer; coordinates that name no system are in {@code assumed}. */
  FilterBinder(ServedLayer layer, @Nullable Srs assumed) {
    super(FACTORY);
    this.layer = layer;
    this.assumed = assumed;
    this.operands = new OperandCheck(layer.geometryName());
  }

  Filter bind(Filter filter) {
    Filter bound = (Filter) filter.accept(this, null);
    operands.checkOperators(bound);
    return bound;
  }

  @Override
  public Object visit(Function call, Object data) {
    countTerm();
    AllowedFunction function = AllowedFunction.named(call.getName());
    List<Expression> arguments =
        call.getParameters().stream().map(argument -> visit(argument, data)).toList();
    operands.checkCall(function, arguments);
    return ff.function(function.name(), arguments.toArray(Expression[]::new));
  }

  @Override
  public Object visit(PropertyName property, Object data) {
    countTerm();
    return new AttributeReference(layer.attribute(property.getPropertyName(), PARAMETER));
  }

  @Override
  public Object visit(Literal literal, Object data) {
    countTerm();
    Object value = literal.getValue();
    if (value instanceof Geometry geometry) {
      Geometry stored = conversion(namedSystem(geometry)).geometry(geometry, PARAMETER);
      stored.setUserData(null);
      return ff.literal(stored);
    }
    return ff.literal(value);
  }

  @Override
  public Object visit(BBOX filter, Object data) {
    if (!(filter instanceof ClientBox box && box.getExpression1() instanceof PropertyName)) {
      throw invalid(PARAMETER, "BBOX takes a property and a box.");
    }
    Envelope stored = conversion(box.named()).box(box.corners());
    if (stored.isNull()) {
      throw invalid(PARAMETER, "The box has no place in the layer's CRS.");
    }
    return ff.bbox(
        visit(box.getExpression1(), data),
        new ReferencedEnvelope(stored, layer.schema().getCoordinateReferenceSystem()));
  }

  @Override
  public Object visit(PropertyIsLike like, Object data) {
    if (like.getLiteral().length() > LIKE_CHARACTERS) {
      throw invalid(PARAMETER, "A LIKE pattern may have " + LIKE_CHARACTERS + " characters.");
    }
    Expression regex = ff.literal(LikePattern.toRegex(like));
    Expression text = visit(like.getExpression(), data);
    Filter matches = ff.equals(ff.function("strMatches", text, regex), ff.literal(true));
    String start = LikePattern.start(like);
    if (start.isEmpty()
        || !(text instanceof PropertyName name)
        || layer.schema().getType(name.getPropertyName()).getBinding() != String.class) {
      return matches;
    }
    // The range changes no answer, but an index of the attribute can serve it.
    String above =
        start.substring(0, start.length() - 1) + (char) (start.charAt(start.length() - 1) + 1);
    return ff.and(ff.between(text, ff.literal(start), ff.literal(above)), matches);
  }

  /** Takes each id as GeoJSON shows it, and as GML does. */
  @Override
  public Object visit(Id filter, Object data) {
    countTerm();
    Set<FeatureId> ids = new LinkedHashSet<>();
    for (Object id : filter.getIDs()) {
      ids.add(ff.featureId(id.toString()));
      ids.add(ff.featureId(XmlNames.decode(id.toString())));
    }
    return ff.id(ids);
  }

  // The remaining nodes that can nest are counted on the way down, before the stack can run out.

  @Override
  public Object visit(And filter, Object data) {
    countTerm();
    return super.visit(filter, data);
  }

  @Override
  public Object visit(Or filter, Object data) {
    countTerm();
    return super.visit(filter, data);
  }

  @Override
  public Object visit(Not filter, Object data) {
    countTerm();
    return super.visit(filter, data);
  }

  @Override
  protected Expression visit(Expression expression, Object data) {
    if (expression instanceof Add
        || expression instanceof Subtract
        || expression instanceof Multiply
        || expression instanceof Divide) {
      countTerm();
    }
    return super.visit(expression, data);
  }

  private void countTerm() {
    if (++terms > Limits.FILTER_TERMS) {
      throw invalid(PARAMETER, "A filter may have at most " + Limits.FILTER_TERMS + " terms.");
    }
  }

  private Conversion conversion(@Nullable Srs named) {
    return layer.crs().from(named == null ? assumed : named, PARAMETER);
  }

  /** GML leaves an {@link Srs} on its geometry. CQL's {@code SRID=} leaves a CRS: east first. */
  private static @Nullable Srs namedSystem(Geometry geometry) {
    if (geometry.getUserData() instanceof CoordinateReferenceSystem crs) {
      Srs srs = LayerCrs.identify(crs);
      if (srs == null) {
        throw invalid(PARAMETER, "The SRID is no two-dimensional system that EPSG defines.");
      }
      return srs.eastFirst();
    }
    return geometry.getUserData() instanceof Srs srs ? srs : null;
  }
}
