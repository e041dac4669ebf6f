package org.pointlocation.spark;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;

/**
 * The arguments that a function takes, checked when a query is analysed and so before any row.
 *
 * @param limitReader reads a limit, and throws if it is no distance on the function's layer
 */
record Signature(String function, boolean takesLimit, ToDoubleFunction<Object> limitReader) {
  /** Whether a call gives its point as WKB and not as x and y. It refuses any other call. */
  boolean takesWkb(List<Expression> arguments) {
    int pointArguments = arguments.size() - (takesLimit ? 1 : 0);
    boolean isWkb = pointArguments == 1 && is(arguments.get(0), BinaryType.class);
    boolean isXy =
        pointArguments == 2
            && is(arguments.get(0), NumericType.class)
            && is(arguments.get(1), NumericType.class);
    if (!isWkb && !isXy) {
      throw refusal(arguments);
    }
    if (takesLimit) {
      Expression limit = arguments.get(pointArguments);
      if (!is(limit, NumericType.class) && !is(limit, StringType.class)) {
        throw refusal(arguments);
      }
      Object constant = limit.foldable() ? limit.eval(null) : null;
      if (constant != null) {
        var unused = limitReader.applyAsDouble(constant);
      }
    }
    return isWkb;
  }

  private static boolean is(Expression argument, Class<? extends DataType> type) {
    return type.isInstance(argument.dataType()) || argument.dataType() instanceof NullType;
  }

  private IllegalArgumentException refusal(List<Expression> arguments) {
    return new IllegalArgumentException(
        "%s takes two numbers or a point as WKB%s, but was given (%s). Cast text coordinates to DOUBLE."
            .formatted(
                function,
                takesLimit ? ", and then a distance" : "",
                arguments.stream().map(a -> a.dataType().sql()).collect(joining(", "))));
  }
}
