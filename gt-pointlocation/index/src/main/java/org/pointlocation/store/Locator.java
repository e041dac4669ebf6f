package org.pointlocation.store;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Tells which features of a layer hold a point, without filter objects.
 *
 * <p>A locator answers from the commit that was the latest when it was opened, however the layer is
 * edited meanwhile. Threads may share it. Close it when done, since the file cannot reuse that
 * commit's space until then. One that is dropped unclosed is released when it has been collected.
 *
 * <p>Answers are feature numbers, which ascend in stored order and mean something only to this
 * locator. Points are in the layer's coordinates; one that is not finite is in no feature.
 *
 * <p>Distances are in the layer's {@link #measure}. A limit may be infinite, and one that is
 * negative or NaN is an {@link IllegalArgumentException}. A point beyond a pole is near no feature.
 * The locators of a store offer every method; other implementations may lack those with defaults.
 */
public interface Locator extends AutoCloseable {
  /** The answer for a point that no feature holds. */
  int NO_FEATURE = -1;

  /** The first feature that holds the point under {@link Boundary#ONE}, or {@link #NO_FEATURE}. */
  int locate(double x, double y);

  /**
   * {@link #locate(double, double)} for each point {@code (xs[i], ys[i])}. The points are looked up
   * in spatial order, so the more there are, the less each costs.
   */
  int[] locate(double[] xs, double[] ys);

  /** Every feature that holds the point under the rule, in ascending order. */
  int[] locateAll(double x, double y, Boundary rule);

  /** {@link #locateAll(double, double, Boundary)} for each point, likewise in spatial order. */
  default int[][] locateAll(double[] xs, double[] ys, Boundary rule) {
    int[][] features = new int[xs.length][];
    Arrays.setAll(features, i -> locateAll(xs[i], ys[i], rule));
    return features;
  }

  /** The distinct index blocks that {@link #locateAll} touches for this point, cached or not. */
  int blocksTouched(double x, double y, Boundary rule);

  /** How distances are measured on this layer. */
  default Measure measure() {
    throw unsupported("measure distances");
  }

  /**
   * The feature nearest to the point, the first stored among equals, or null if none is within the
   * limit. A feature that holds or touches the point is at distance 0.
   */
  default @Nullable Nearby nearest(double x, double y, double limit) {
    return nearest(x, y, limit, feature -> true);
  }

  /** The nearest of the features that pass a test, which may read from this locator. */
  default @Nullable Nearby nearest(double x, double y, double limit, IntPredicate eligible) {
    throw unsupported("measure distances");
  }

  /** Every feature within the limit of the point, nearest first, and equals in stored order. */
  default List<Nearby> within(double x, double y, double limit) {
    return within(x, y, limit, feature -> true);
  }

  /** The same, of the features that pass a test, which may read from this locator. */
  default List<Nearby> within(double x, double y, double limit, IntPredicate eligible) {
    throw unsupported("measure distances");
  }

  /**
   * The distance from a point, inside or outside, to the nearest edge of any of a feature's rings.
   * It is NaN if the feature has no edge, or the point is not finite or beyond a pole.
   */
  default double borderDistance(int feature, double x, double y) {
    throw unsupported("measure distances");
  }

  /** The name of the layer. */
  String layerName();

  /** The identifier of the layer's CRS, such as {@code EPSG:2056}, or null if it has none. */
  @Nullable String crsCode();

  /** Whether the layer's x is a northing or latitude. It is false for a layer without a CRS. */
  boolean isNorthFirst();

  /** The names of the layer's attributes in schema order, without the geometry. */
  List<String> attributeNames();

  /** The class of an attribute's values. */
  Class<?> attributeType(String name);

  /** The box around all geometry, which is the null envelope if there is none. */
  default Envelope bounds() {
    throw unsupported("know its bounds");
  }

  /** The numbers of all features, ascending. */
  default int[] features() {
    throw unsupported("list its features");
  }

  /** A feature's id, without the layer's name. */
  String id(int feature);

  /** A feature's values, in the order of {@link #attributeNames}. */
  List<@Nullable Object> attributes(int feature);

  /** One value of a feature. */
  @Nullable Object attribute(int feature, String name);

  /** A feature's geometry, decoded anew. */
  @Nullable Geometry geometry(int feature);

  /** Whether the store has had no commit, from any process, since this locator was opened. */
  boolean isCurrent();

  /** Releases the commit. Later lookups fail. */
  @Override
  void close();

  private UnsupportedOperationException unsupported(String what) {
    return new UnsupportedOperationException(getClass().getName() + " does not " + what);
  }
}
