package org.pointlocation.geotools.internal.view;

import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.attribute.AttributeIndex;
import org.pointlocation.internal.layer.attribute.KeyRange;
import org.pointlocation.internal.planar.distance.Ruler;
import org.pointlocation.internal.planar.distance.Surface;
import org.pointlocation.store.Boundary;

/**
 * A layer's features and indexes, as one query sees them.
 *
 * <p>Features are named by numbers, which ascend in stored order, and every array of numbers is
 * ascending. A view keeps its commit readable until it is closed, which happens exactly once.
 */
public interface LayerView extends AutoCloseable {
  /** The number of no feature. */
  int ABSENT = -1;

  /** The commit beneath the view. Answers must be made within its {@link StoreSnapshot#read}. */
  StoreSnapshot snapshot();

  long count();

  /** The smallest box around all features. */
  Envelope bounds();

  /** The bounds without pending edits. It is always cheap, and serves estimates. */
  Envelope storedBounds();

  /** The number of the feature with this id, which lacks the layer's name, or {@link #ABSENT}. */
  int number(String id);

  /** Whether a number that this view gave has been removed by its transaction. */
  boolean wasRemoved(int number);

  String id(int number);

  /** A feature's values without the geometry, in a new array. */
  @Nullable Object[] attributes(int number);

  /** A feature's geometry, decoded anew. */
  @Nullable Geometry geometry(int number, GeometryFactory factory);

  /** A feature's geometry with fewer vertices, as {@link Layer#generalised} gives it. */
  @Nullable Geometry generalised(int number, double tolerance, GeometryFactory factory);

  /** A feature's box, without decoding. It is the null envelope for null and empty geometry. */
  Envelope box(int number);

  /** The features that exist now, and perhaps some that {@link #wasRemoved} tells of. */
  PrimitiveIterator.OfInt numbers();

  /** The features whose box meets the window. */
  int[] search(Envelope window);

  /** Whether a feature's geometry meets the window. */
  boolean intersects(int number, Envelope window);

  /** The features that hold the point. */
  int[] locateAll(double x, double y, Boundary rule);

  /**
   * The stored index of an attribute, by its index in the schema, or null. It lacks pending edits.
   */
  @Nullable AttributeIndex index(int attribute);

  /**
   * The features whose pending value of an attribute may be in a range, in any order and perhaps
   * repeated.
   */
  int[] searchPending(int attribute, KeyRange range);

  /** The index of an attribute if it has all of this view's features in their order, else null. */
  @Nullable AttributeIndex orderedIndex(int attribute);

  /** What the layer's coordinates lie on. */
  Surface surface();

  /** Whether a feature has an edge within the limit of a ruler's point. */
  boolean hasEdgeWithin(int number, Ruler ruler, double limit);

  @Override
  void close();
}
