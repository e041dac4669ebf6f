package org.pointlocation.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.expressions.Expression;
import scala.Function1;
import scala.collection.Iterator;
import scala.collection.Seq;

/**
 * Makes builders, which are what Spark calls with a function's arguments when it analyses a query.
 * Their parameter is another class in Scala 2.12 than in 2.13, so it is never named here.
 */
final class Builders {
  private Builders() {}

  static <S> Function1<S, Expression> of(Function<List<Expression>, Expression> build) {
    return arguments -> build.apply(list(arguments));
  }

  /** A builder that hands the arguments on to one of several others. */
  static <S> Function1<S, Expression> choosing(
      Function<List<Expression>, Function1<S, Expression>> choose) {
    return arguments -> choose.apply(list(arguments)).apply(arguments);
  }

  private static List<Expression> list(Object sequence) {
    List<Expression> list = new ArrayList<>();
    for (Iterator<?> each = ((Seq<?>) sequence).iterator(); each.hasNext(); ) {
      list.add((Expression) each.next());
    }
    return list;
  }
}
