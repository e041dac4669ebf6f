package org.pointlocation.server.filter;

import static java.util.stream.Collectors.joining;
import static org.pointlocation.server.http.RequestException.invalid;
import static org.pointlocation.server.http.RequestException.quote;

import java.util.List;

/**
 * A filter function that clients may call. Each looks only at its arguments, and none takes a
 * regular expression, a path or a name to look up. Among the hundreds in GeoTools, some do.
 *
 * @param name the name in GeoTools
 * @param resultType the XML Schema type of the result
 * @param argumentTypes the XML Schema types of the arguments
 */
public record AllowedFunction(String name, String resultType, List<String> argumentTypes) {
  private static final String GEOMETRY = "gml:AbstractGeometryType";
  private static final String TEXT = "xsd:string";
  private static final String TRUTH = "xsd:boolean";
  private static final String NUMBER = "xsd:double";

  static final AllowedFunction POINT_IN_FACE =
      new AllowedFunction("pointInFace", TRUTH, List.of(GEOMETRY, GEOMETRY));

  static final AllowedFunction WITHIN_METERS =
      new AllowedFunction("withinMeters", TRUTH, List.of(GEOMETRY, GEOMETRY, NUMBER));

  /** What CQL's RELATE calls. */
  static final AllowedFunction RELATE =
      new AllowedFunction("relatePattern", TRUTH, List.of(GEOMETRY, GEOMETRY, TEXT));

  /** Every allowed function. */
  public static final List<AllowedFunction> ALL =
      List.of(
          POINT_IN_FACE,
          WITHIN_METERS,
          RELATE,
          new AllowedFunction("area", NUMBER, List.of(GEOMETRY)),
          new AllowedFunction("strLength", "xsd:int", List.of(TEXT)),
          new AllowedFunction("strTrim", TEXT, List.of(TEXT)),
          new AllowedFunction("strToLowerCase", TEXT, List.of(TEXT)),
          new AllowedFunction("strToUpperCase", TEXT, List.of(TEXT)),
          new AllowedFunction("strStartsWith", TRUTH, List.of(TEXT, TEXT)),
          new AllowedFunction("strEndsWith", TRUTH, List.of(TEXT, TEXT)));

  boolean takesGeometryAt(int position) {
    return argumentTypes.get(position).equals(GEOMETRY);
  }

  static AllowedFunction named(String name) {
    for (AllowedFunction function : ALL) {
      if (function.name.equalsIgnoreCase(name)) {
        return function;
      }
    }
    throw invalid(
        "filter",
        "The function %s is not allowed. These are: %s."
            .formatted(
                quote(name), ALL.stream().map(AllowedFunction::name).collect(joining(", "))));
  }
}
