package org.pointlocation.cli.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Rewrites the projections in WKT 1 that mean something else to their writers than to GeoTools.
 * Read as they stand, they would put points tens of kilometres off, or match the wrong EPSG system.
 */
final class MisleadingWkt {
  private static final double WGS84_RADIUS = 6_378_137;

  private static final Pattern WEB_MERCATOR_NAME =
      Pattern.compile("(?i)(pseudo|web|spherical).?mercator|popular.?visuali[sz]ation|google");

  /** How a PROJ string puts a sphere in place of the datum's ellipsoid. */
  private static final Pattern SPHERE =
      Pattern.compile("\\+R[=_]|\\+f=0(\\s|$)|\\+a=(\\S+)\\s+\\+b=\\2(\\s|$)");

  private static final WktNode WGS84 = WktNode.parse(ReferenceSystems.WGS84_WKT);

  private MisleadingWkt() {}

  /**
   * The CRS in words that GeoTools reads rightly.
   *
   * @throws IllegalArgumentException if there are none
   */
  static WktNode corrected(WktNode crs) {
    WktNode projection = crs.find("PROJECTION");
    if (!crs.is("PROJCS") || projection == null) {
      return crs;
    }
    boolean onSphere =
        crs.all("EXTENSION").stream().anyMatch(e -> SPHERE.matcher(e.text(1)).find());
    if (projection.text(0).matches("(?i)Mercator(_[12]SP)?")
        && (onSphere || WEB_MERCATOR_NAME.matcher(crs.text(0)).find())) {
      return webMercator(crs);
    }
    if (onSphere && spheroid(crs).number(2) != 0) {
      throw new IllegalArgumentException("its EXTENSION projects a sphere, not its ellipsoid");
    }
    return projection.text(0).equalsIgnoreCase("Polar_Stereographic") ? polar(crs) : crs;
  }

  /**
   * Web Mercator applies a sphere's formulas to WGS 84, which WKT 1 cannot say. Writers call it
   * plain Mercator, on the ellipsoid or on a sphere, and only the name or an EXTENSION tells.
   */
  private static WktNode webMercator(WktNode crs) {
    WktNode datum = crs.get("GEOGCS").get("DATUM");
    boolean onWgs84 =
        spheroid(crs).number(1) == WGS84_RADIUS
            && (spheroid(crs).number(2) == 0 || datum.text(0).matches("(?i).*84.*"));
    boolean atFullScale =
        parameter(crs, "scale_factor", 1) == 1 && parameter(crs, "standard_parallel_1", 0) == 0;
    if (!onWgs84 || !atFullScale) {
      throw new IllegalArgumentException("it is a spherical Mercator, but not the web's");
    }
    List<WktNode> parts = new ArrayList<>(List.of(WGS84));
    parts.add(WktNode.parse("PROJECTION[\"Popular Visualisation Pseudo Mercator\"]"));
    parts.addAll(originAndUnit(crs));
    // The name brings EPSG:3857 to the front of the many candidates on WGS 84.
    return new WktNode(crs.keyword(), List.of("\"Pseudo-Mercator\""), parts);
  }

  /** Away from the pole, GDAL's latitude of origin is the parallel of true scale. */
  private static WktNode polar(WktNode crs) {
    double latitude = parameter(crs, "latitude_of_origin", 90);
    if (Math.abs(latitude) == 90 || parameter(crs, "scale_factor", 1) != 1) {
      return crs;
    }
    List<WktNode> parts = new ArrayList<>(List.of(crs.get("GEOGCS")));
    parts.add(WktNode.parse("PROJECTION[\"Polar Stereographic (variant B)\"]"));
    parts.add(WktNode.parse("PARAMETER[\"Latitude of standard parallel\"," + latitude + "]"));
    parts.addAll(originAndUnit(crs));
    return new WktNode(crs.keyword(), crs.values(), parts);
  }

  private static WktNode spheroid(WktNode crs) {
    return crs.get("GEOGCS").get("DATUM").get("SPHEROID");
  }

  private static double parameter(WktNode crs, String name, double absent) {
    return crs.all("PARAMETER").stream()
        .filter(parameter -> parameter.text(0).equalsIgnoreCase(name))
        .mapToDouble(parameter -> parameter.number(1))
        .findFirst()
        .orElse(absent);
  }

  private static List<WktNode> originAndUnit(WktNode crs) {
    return crs.all("PARAMETER|UNIT").stream()
        .filter(part -> part.is("UNIT") || part.text(0).matches("(?i)central_meridian|false_.*"))
        .toList();
  }
}
