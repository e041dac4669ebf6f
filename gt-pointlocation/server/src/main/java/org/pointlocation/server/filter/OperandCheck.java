package org.pointlocation.server.filter;

import static org.pointlocation.server.http.RequestException.invalid;

import java.util.List;
import java.util.regex.Pattern;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Literal;
import org.geotools.api.filter.expression.PropertyName;
import org.geotools.api.filter.spatial.BBOX;
import org.geotools.api.filter.spatial.BinarySpatialOperator;
import org.geotools.filter.visitor.AbstractFilterVisitor;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/**
 * Refuses a filter whose spatial operator is given something other than a geometry, once {@link
 * FilterBinder} has resolved its names. GeoTools would match nothing, or fail halfway through the
 * response.
 */
final class OperandCheck extends AbstractFilterVisitor {
  private static final Pattern INTERSECTION_MATRIX = Pattern.compile("[012TF*]{9}");

  private final String geometryName;

  OperandCheck(String geometryName) {
    this.geometryName = geometryName;
  }

  void checkOperators(Filter filter) {
    filter.accept(this, null);
  }

  void checkCall(AllowedFunction function, List<Expression> arguments) {
    int expected = function.argumentTypes().size();
    if (arguments.size() != expected) {
      throw invalid("filter", function.name() + " takes " + expected + " argument(s).");
    }
    for (int i = 0; i < arguments.size(); i++) {
      if (function.takesGeometryAt(i)) {
        checkGeometry(arguments.get(i));
      }
    }
    boolean measures = function.equals(AllowedFunction.WITHIN_METERS);
    if (measures && !isDistance(arguments.get(2))) {
      throw invalid("filter", "The third argument of withinMeters must be a number from 0 up.");
    }
    if ((measures || function.equals(AllowedFunction.POINT_IN_FACE))
        && !(valueOf(arguments.get(1)) instanceof Point)) {
      throw invalid("filter", "The second argument of " + function.name() + " must be a point.");
    }
    if (function.equals(AllowedFunction.RELATE)
        && !INTERSECTION_MATRIX.matcher(valueOf(arguments.get(2)).toString()).matches()) {
      throw invalid("filter", "A pattern for RELATE is nine of the signs 0, 1, 2, T, F and *.");
    }
  }

  @Override
  public Object visit(BBOX filter, Object data) {
    checkGeometry(filter.getExpression1());
    return filter;
  }

  @Override
  protected Object visit(BinarySpatialOperator filter, Object data) {
    checkGeometry(filter.getExpression1());
    checkGeometry(filter.getExpression2());
    return filter;
  }

  private void checkGeometry(Expression operand) {
    boolean isGeometry =
        operand instanceof PropertyName property
            ? property.getPropertyName().equals(geometryName)
            : valueOf(operand) instanceof Geometry;
    if (!isGeometry) {
      throw invalid("filter", "A spatial operand must be " + geometryName + " or a geometry.");
    }
  }

  private static boolean isDistance(Expression operand) {
    Double metres = operand instanceof Literal ? operand.evaluate(null, Double.class) : null;
    return metres != null && metres >= 0;
  }

  /** A literal's value; any other expression stands for itself. */
  private static Object valueOf(Expression expression) {
    return expression instanceof Literal literal && literal.getValue() != null
        ? literal.getValue()
        : expression;
  }
}
