package org.pointlocation.geotools.internal.view;

import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.pointlocation.internal.layer.StoreSnapshot;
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

  @Override
  void close();
}
