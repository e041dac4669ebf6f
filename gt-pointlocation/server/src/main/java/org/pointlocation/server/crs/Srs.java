package org.pointlocation.server.crs;

import static org.pointlocation.server.http.RequestException.invalid;
import static org.pointlocation.server.http.RequestException.quote;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;

/**
 * A coordinate system as a client names it. As in GeoServer, the form of the name decides the axis
 * order: {@code EPSG:4326} and {@code http://www.opengis.net/gml/srs/epsg.xml#4326} put east first,
 * while URNs and {@code http://www.opengis.net/def/crs/} follow the EPSG database. Names are only
 * matched against these forms, never fetched or read as WKT.
 *
 * @param code the EPSG code
 * @param northFirst whether coordinates are written north, then east
 */
public record Srs(int code, boolean northFirst) {
  /** Longitude and latitude on WGS 84. */
  public static final Srs LON_LAT = new Srs(4326, false);

  private static final String URN_PREFIX = "urn:ogc:def:crs:EPSG::";
  private static final Pattern EAST_FIRST =
      Pattern.compile("(?i)(?:EPSG:|http://www\\.opengis\\.net/gml/srs/epsg\\.xml#)(\\d{1,9})");
  private static final Pattern AUTHORITY_ORDER =
      Pattern.compile(
          "(?i)(?:urn:(?:x-)?ogc:def:crs:EPSG:(?:[\\d.]*:)?"
              + "|https?://www\\.opengis\\.net/def/crs/EPSG/[\\d.]+/)(\\d{1,9})");
  private static final Pattern CRS84 =
      Pattern.compile(
          "(?i)CRS:84|(?:urn:ogc:def:crs:OGC:[\\d.]*:"
              + "|https?://www\\.opengis\\.net/def/crs/OGC/[\\d.]+/)CRS84");

  /** Holds valid codes only, so the EPSG database bounds its size. */
  private static final Map<Integer, Definition> DEFINITIONS = new ConcurrentHashMap<>();

  private record Definition(CoordinateReferenceSystem eastFirst, boolean northFirstByAuthority) {}

  /** Reads the name that a client gave in the named parameter. */
  public static Srs parse(String parameter, String text) {
    String name = text.strip();
    if (CRS84.matcher(name).matches()) {
      return LON_LAT;
    }
    Matcher eastFirst = EAST_FIRST.matcher(name);
    Matcher authority = AUTHORITY_ORDER.matcher(name);
    try {
      if (eastFirst.matches()) {
        return byAuthority(Integer.parseInt(eastFirst.group(1))).eastFirst();
      }
      if (authority.matches()) {
        return byAuthority(Integer.parseInt(authority.group(1)));
      }
    } catch (IllegalArgumentException e) {
      throw invalid(parameter, quote(name) + " is no two-dimensional system that EPSG defines.");
    }
    throw invalid(parameter, quote(name) + " is not a CRS name such as EPSG:4326.");
  }

  /**
   * A system in the axis order of the EPSG database.
   *
   * @throws IllegalArgumentException if the code is unknown or its system has not two axes
   */
  static Srs byAuthority(int code) {
    return new Srs(code, definition(code).northFirstByAuthority());
  }

  /** The same system with east first. */
  public Srs eastFirst() {
    return new Srs(code, false);
  }

  /** A name that implies this axis order. */
  public String name() {
    return northFirst == definition(code).northFirstByAuthority()
        ? urn()
        : "http://www.opengis.net/gml/srs/epsg.xml#" + code;
  }

  /** The URN of the code, which GeoJSON uses whatever the axis order. */
  public String urn() {
    return URN_PREFIX + code;
  }

  CoordinateReferenceSystem eastFirstDefinition() {
    return definition(code).eastFirst();
  }

  private static Definition definition(int code) {
    return DEFINITIONS.computeIfAbsent(code, Srs::lookUp);
  }

  private static Definition lookUp(int code) {
    try {
      CoordinateReferenceSystem eastFirst = CRS.decode("EPSG:" + code, true);
      if (eastFirst.getCoordinateSystem().getDimension() != 2) {
        throw new IllegalArgumentException("EPSG:" + code + " has not two axes");
      }
      CRS.AxisOrder order = CRS.getAxisOrder(CRS.decode(URN_PREFIX + code));
      return new Definition(eastFirst, order == CRS.AxisOrder.NORTH_EAST);
    } catch (FactoryException e) {
      throw new IllegalArgumentException("EPSG:" + code + " is unknown", e);
    }
  }
}
