package org.pointlocation.server.wfs;

import static org.pointlocation.server.http.RequestException.invalid;
import static org.pointlocation.server.http.RequestException.quote;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pointlocation.server.text.Values;

/** What the parameter {@code outputFormat} asks for. */
enum OutputFormat {
  /** The GML that belongs to the request's version. */
  OWN_GML,
  GML_3_1,
  GML_3_2,
  JSON;

  // The names less spaces and plus signs, since a plus that a client did not escape is a space.
  private static final Set<String> JSON_NAMES =
      Set.of("application/json", "application/geojson", "json", "geojson");
  private static final Set<String> GML_3_1_NAMES =
      Set.of("text/xml;subtype=gml/3.1.1", "application/gmlxml;version=3.1", "gml3");
  private static final Set<String> GML_3_2_NAMES =
      Set.of(
          "application/gmlxml;version=3.2",
          "text/xml;subtype=gml/3.2",
          "text/xml;subtype=gml/3.2.1",
          "gml32");

  static OutputFormat parse(@Nullable String name) {
    if (name == null || plain(name).equals("application/gmlxml")) {
      return OWN_GML;
    } else if (isJson(name)) {
      return JSON;
    } else if (GML_3_1_NAMES.contains(plain(name))) {
      return GML_3_1;
    } else if (GML_3_2_NAMES.contains(plain(name))) {
      return GML_3_2;
    }
    throw invalid(
        "outputFormat",
        "The format %s is not %s, %s or %s."
            .formatted(
                quote(name), Dialect.WFS_2_0.gmlType, Dialect.WFS_1_1.gmlType, Values.JSON_TYPE));
  }

  static boolean isJson(@Nullable String name) {
    return name != null && JSON_NAMES.contains(plain(name));
  }

  /** The XML to answer in, or null for JSON and for the GML 2 of version 1.0.0. */
  @Nullable Dialect dialect(Version version) {
    if (this == JSON || (this == OWN_GML && version == Version.V1_0)) {
      return null;
    }
    boolean isOlder = this == GML_3_1 || (this == OWN_GML && version == Version.V1_1);
    return isOlder ? Dialect.WFS_1_1 : Dialect.WFS_2_0;
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replace(" ", "").replace("+", "").replace("\"", "");
  }
}
