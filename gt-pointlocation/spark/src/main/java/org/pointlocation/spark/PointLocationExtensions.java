package org.pointlocation.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Tuple3;
import scala.runtime.BoxedUnit;

/**
 * Lets SQL register functions, from any language and over Spark Connect. Name this class in {@code
 * spark.sql.extensions}, and run
 *
 * <pre>SELECT pointlocation_register(function, store [, layer [, boundary [, question]]])</pre>
 *
 * <p>The arguments are constants with the meanings of {@link PointLocation#register}. The function
 * is registered when the statement is analysed, and the result is the number of its commit.
 */
public final class PointLocationExtensions implements Function1<SparkSessionExtensions, BoxedUnit> {
  static final String REGISTER = "pointlocation_register";

  private static final String USAGE =
      REGISTER + "(function, store [, layer [, boundary [, question]]])";
  private static final int MOST_ARGUMENTS = 5;

  /** Called by Spark. */
  public PointLocationExtensions() {}

  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    extensions.injectFunction(
        new Tuple3<>(
            new FunctionIdentifier(REGISTER),
            new ExpressionInfo(getClass().getName(), null, REGISTER, USAGE, ""),
            Builders.of(PointLocationExtensions::register)));
    return BoxedUnit.UNIT;
  }

  private static Expression register(List<Expression> arguments) {
    List<@Nullable String> texts = new ArrayList<>();
    for (Expression argument : arguments) {
      if (!argument.foldable()) {
        throw new IllegalArgumentException("The arguments must be constants in " + USAGE);
      }
      texts.add(Objects.toString(argument.eval(null), null));
    }
    while (texts.size() < MOST_ARGUMENTS) {
      texts.add(null);
    }
    String function = texts.get(0);
    String store = texts.get(1);
    if (function == null || store == null || texts.size() > MOST_ARGUMENTS) {
      throw new IllegalArgumentException("Call it as " + USAGE);
    }
    Request request =
        Request.of(
            function,
            store,
            texts.get(2),
            Objects.requireNonNullElse(texts.get(3), "all"),
            Objects.requireNonNullElse(texts.get(4), "at"));
    return new Literal(Registration.register(SparkSession.active(), request), DataTypes.LongType);
  }
}
