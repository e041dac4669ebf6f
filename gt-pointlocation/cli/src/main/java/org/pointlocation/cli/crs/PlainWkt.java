package org.pointlocation.cli.crs;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a geographic or projected CRS as the two-dimensional WKT 1 that GeoTools can read. */
final class PlainWkt {
  private static final double RADIANS_PER_DEGREE = Math.toRadians(1);
  private static final String UNIT = "(LENGTH|ANGLE|SCALE)?UNIT";

  private PlainWkt() {}

  /**
   * The text without a height, and east first as files have their coordinates.
   *
   * @throws IllegalArgumentException if it is WKT 2 of another kind of CRS
   */
  static String of(WktNode crs) {
    if (crs.is("GEO[GD]CRS|GEOGRAPHICCRS|GEODETICCRS")) {
      requireEastAndNorth(crs);
      return geographic(crs, axisUnit(crs).number(1));
    }
    if (crs.is("PROJCRS|PROJECTEDCRS")) {
      requireEastAndNorth(crs);
      return projected(crs);
    }
    return withoutHeight(crs).toString();
  }

  /** ESRI marks a third axis with a LINUNIT. A CRS that lists no axes is east, then north. */
  private static WktNode withoutHeight(WktNode node) {
    boolean usualAxes = node.all("AXIS").stream().allMatch(PlainWkt::isUsual);
    List<WktNode> children =
        node.children().stream()
            .filter(child -> !child.is("LINUNIT") && !(usualAxes && child.is("AXIS")))
            .map(PlainWkt::withoutHeight)
            .toList();
    return new WktNode(node.keyword(), node.values(), children);
  }

  private static boolean isUsual(WktNode axis) {
    return axis.text(1).matches("(?i)east|north|up");
  }

  private static void requireEastAndNorth(WktNode crs) {
    // The axes of a polar projection both point away from the pole, along named meridians.
    for (WktNode axis : crs.all("AXIS")) {
      if (!isUsual(axis) && axis.find("MERIDIAN") == null) {
        throw new IllegalArgumentException("an axis points " + axis.text(1));
      }
    }
  }

  private static WktNode axisUnit(WktNode crs) {
    WktNode common = crs.find(UNIT);
    return common == null ? crs.get("AXIS").get(UNIT) : common;
  }

  /** A value in metres, radians or as a ratio. */
  private static double measure(WktNode node, double defaultUnit) {
    WktNode unit = node.find(UNIT);
    return node.number(1) * (unit == null ? defaultUnit : unit.number(1));
  }

  private static String geographic(WktNode crs, double radiansPerUnit) {
    WktNode datum = crs.get("DATUM|ENSEMBLE|TRF|GEODETICDATUM");
    WktNode ellipsoid = datum.get("ELLIPSOID|SPHEROID");
    WktNode meridian = crs.find("PRIMEM|PRIMEMERIDIAN");
    return String.format(
        Locale.ROOT,
        "GEOGCS[\"%s\",DATUM[\"%s\",SPHEROID[\"%s\",%s,%s]%s],PRIMEM[\"%s\",%s],UNIT[\"%s\",%s]]",
        crs.text(0),
        datum.text(0),
        ellipsoid.text(0),
        measure(ellipsoid, 1),
        ellipsoid.number(2),
        authority(datum.code()),
        meridian == null ? "Greenwich" : meridian.text(0),
        meridian == null ? 0 : measure(meridian, radiansPerUnit) / radiansPerUnit,
        Math.abs(radiansPerUnit - RADIANS_PER_DEGREE) < 1e-12 ? "degree" : "angle",
        radiansPerUnit);
  }

  private static String authority(@Nullable String code) {
    return code == null ? "" : ",AUTHORITY[\"" + code.replace(":", "\",\"") + "\"]";
  }

  /** GeoTools knows EPSG's names of methods and parameters, which WKT 2 uses. */
  private static String projected(WktNode crs) {
    WktNode conversion = crs.get("CONVERSION");
    WktNode unit = axisUnit(crs);
    String parameters =
        conversion.all("PARAMETER").stream()
            .map(p -> ",PARAMETER[\"" + p.text(0) + "\"," + parameter(p, unit.number(1)) + "]")
            .collect(Collectors.joining());
    return String.format(
        Locale.ROOT,
        "PROJCS[\"%s\",%s,PROJECTION[\"%s\"]%s,UNIT[\"%s\",%s]]",
        crs.text(0),
        geographic(crs.get("BASEGEO[GD]CRS"), RADIANS_PER_DEGREE),
        conversion.get("METHOD|PROJECTION").text(0),
        parameters,
        unit.text(0),
        unit.number(1));
  }

  /**
   * WKT 1 has angles in the unit of the base, which is the degree, and lengths in the axes' unit.
   */
  private static double parameter(WktNode parameter, double metresPerUnit) {
    if (parameter.find("ANGLEUNIT") != null) {
      return measure(parameter, 1) / RADIANS_PER_DEGREE;
    }
    return parameter.find("LENGTHUNIT") == null
        ? parameter.number(1)
        : measure(parameter, 1) / metresPerUnit;
  }
}
