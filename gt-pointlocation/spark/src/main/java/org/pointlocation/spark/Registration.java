package org.pointlocation.spark;

import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.DataType;
import scala.Function1;
import scala.Option;

/**
 * Puts a function into a session on the driver.
 *
 * <p>Spark's user functions have one number of arguments, and take values of any type. So the form
 * for x and y and the form for WKB are each registered, and taken out again as a builder. A third
 * builder then checks the types of a call, and chooses between the two.
 */
final class Registration {
  private Registration() {}

  /** Registers a function, and returns the number of the commit that it answers from. */
  static long register(SparkSession spark, Request request) {
    Snapshots.Taken snapshot =
        Snapshots.take(spark.sparkContext(), request.store(), request.layer());
    FacesAt faces = new FacesAt(snapshot.copy(), request);
    DataType result = faces.resultType();
    String name = request.function();
    Runnable ofWkb;
    Runnable ofXy;
    if (request.question().takesLimit()) {
      UDF2<Object, Object, Object> wkb = faces::atWkb;
      UDF3<Object, Object, Object, Object> xy = faces::at;
      ofWkb = () -> spark.udf().register(name, wkb, result);
      ofXy = () -> spark.udf().register(name, xy, result);
    } else {
      UDF1<Object, Object> wkb = point -> faces.atWkb(point, 0);
      UDF2<Object, Object, Object> xy = (x, y) -> faces.at(x, y, 0);
      ofWkb = () -> spark.udf().register(name, wkb, result);
      ofXy = () -> spark.udf().register(name, xy, result);
    }
    FunctionRegistry registry = spark.sessionState().functionRegistry();
    Signature signature = new Signature(name, request.question().takesLimit(), faces::limit);
    synchronized (registry) {
      Function1<Object, Expression> wkb = builder(registry, name, ofWkb);
      Function1<Object, Expression> xy = builder(registry, name, ofXy);
      registry.createOrReplaceTempFunction(
          name,
          anyScala(Builders.choosing(call -> signature.takesWkb(call) ? wkb : xy)),
          "java_udf");
    }
    return snapshot.commit();
  }

  private static Function1<Object, Expression> builder(
      FunctionRegistry registry, String name, Runnable registering) {
    registering.run();
    // Later versions of Spark 4 keep a session's functions in a namespace.
    for (FunctionIdentifier id :
        List.of(
            new FunctionIdentifier(name, Option.apply("session"), Option.apply("system")),
            new FunctionIdentifier(name))) {
      Option<?> found = registry.lookupFunctionBuilder(id);
      if (found.isDefined()) {
        registry.dropFunction(id);
        return anyScala(found.get());
      }
    }
    throw new IllegalStateException("This version of Spark does not give back " + name);
  }

  @SuppressWarnings("unchecked") // See Builders: the parameter's class depends on Scala's version.
  private static <S> Function1<S, Expression> anyScala(Object builder) {
    return (Function1<S, Expression>) builder;
  }
}
