package org.pointlocation.server.http;

/** What one request may ask for. The manual lists these values. */
public final class Limits {
  /** The request line and headers; a URL of this size holds a polygon of some 700 vertices. */
  public static final int HEADER_BYTES = 32 * 1024;

  /** A request body, which is parsed in memory. */
  public static final int BODY_BYTES = 1024 * 1024;

  /** The points of one batch; at full precision they fill under half of a body. */
  public static final int BATCH_POINTS = 10_000;

  /** The polygons around one point of {@code /locate?within}, which are sorted in memory. */
  public static final int NEAR_FEATURES = 10_000;

  /** Nested XML elements. Filters and geometries are read by recursion. */
  public static final int XML_DEPTH = 48;

  /** Nested brackets in CQL. GeoTools' parser reads ahead anew at each level. */
  public static final int CQL_DEPTH = 10;

  /** The length of a CQL filter. */
  public static final int CQL_CHARACTERS = 64 * 1024;

  /** Operators, names and literals in a filter. A chain of them is evaluated by recursion. */
  public static final int FILTER_TERMS = 1000;

  /** The matches that a request may have sorted. Beyond this the store sorts on disk, slowly. */
  public static final int SORTED_FEATURES = 100_000;

  private Limits() {}
}
