package org.pointlocation.internal.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.face.PointIndex;
import org.pointlocation.internal.layer.feature.Crs;
import org.pointlocation.internal.layer.geometry.EdgeDescent;
import org.pointlocation.internal.planar.distance.Frontier;
import org.pointlocation.internal.planar.distance.Ruler;
import org.pointlocation.internal.planar.distance.Surface;
import org.pointlocation.internal.planar.distance.SurfaceText;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Nearby;

/**
 * Tells how far a layer's features are from a point. Threads may share it, as they do the layer.
 *
 * <p>The point index names the features at distance 0. For the others the distance is that of their
 * nearest edge, which a {@link Frontier} finds through the box index and the boxes in the geometry.
 * It reads the blocks whose boxes are nearer than that edge, and at worst each block once.
 *
 * <p>In a crowded layer many boxes overlap, but the cell tree has all edges by their place. So the
 * nearest feature is sought there first, and through the boxes only if that one is not eligible.
 *
 * <p>Every ring counts, in invalid polygons too. But the box index knows only the shells, so a hole
 * that strays outside the box of its feature's shells may be missed.
 */
public final class Proximity {
  private final LayerTables tables;
  private final PointIndex faces;
  private final Envelope extent;
  private final Surface surface;

  Proximity(LayerTables tables, PointIndex faces, Envelope extent, @Nullable Crs crs) {
    this.tables = tables;
    this.faces = faces;
    this.extent = extent;
    this.surface = crs == null ? Surface.UNITLESS : SurfaceText.read(crs.wkt(), crs.northFirst());
  }

  public Surface surface() {
    return surface;
  }

  /** As {@link Locator#nearest(double, double, double, IntPredicate)}. */
  public @Nullable Nearby nearest(double x, double y, double limit, IntPredicate eligible) {
    Ruler ruler = ruler(x, y, limit);
    if (ruler == null) {
      return null;
    }
    // The longitude as given comes first, so 180 finds the polygon that ends there, not at -180.
    for (Coordinate place : ruler.placesIn(extent)) {
      for (int feature : faces.locateAll(place.x, place.y, Boundary.ALL)) {
        if (eligible.test(feature)) {
          return new Nearby(feature, 0);
        }
      }
    }
    Frontier frontier = faces.nearestInCells(ruler, limit);
    if (frontier == null || (frontier.owner() >= 0 && !eligible.test(frontier.owner()))) {
      frontier = Frontier.nearest(ruler, limit, search -> addFeatures(search, eligible));
    }
    return frontier.owner() < 0 ? null : new Nearby(frontier.owner(), frontier.distance());
  }

  /** As {@link Locator#within(double, double, double, IntPredicate)}. */
  public List<Nearby> within(double x, double y, double limit, IntPredicate eligible) {
    List<Nearby> found = new ArrayList<>();
    Ruler ruler = ruler(x, y, limit);
    if (ruler != null) {
      int[] holders = holders(ruler);
      IntStream.of(holders).filter(eligible).forEach(feature -> found.add(new Nearby(feature, 0)));
      forEachCandidate(
          ruler,
          limit,
          feature -> {
            if (Arrays.binarySearch(holders, feature) < 0 && eligible.test(feature)) {
              Frontier edges = nearestEdge(feature, ruler, limit);
              if (edges.owner() >= 0) {
                found.add(new Nearby(feature, edges.distance()));
              }
            }
          });
    }
    found.sort(Comparator.comparingDouble(Nearby::distance).thenComparingInt(Nearby::feature));
    return found;
  }

  /** Whether a feature has an edge within the limit. The search ends at the first that is. */
  public boolean hasEdgeWithin(int feature, Ruler ruler, double limit) {
    Frontier edges = new Frontier(ruler, limit);
    new EdgeDescent(tables.geometry(), extent, edges).openFeature(feature);
    return edges.findAny();
  }

  /** As {@link Locator#borderDistance}. */
  public double borderDistance(int feature, double x, double y) {
    Ruler ruler = surface.from(x, y);
    if (ruler == null) {
      return Double.NaN;
    }
    Frontier edges = nearestEdge(feature, ruler, Double.POSITIVE_INFINITY);
    return edges.owner() < 0 ? Double.NaN : edges.distance();
  }

  private @Nullable Ruler ruler(double x, double y, double limit) {
    if (!(limit >= 0)) {
      throw new IllegalArgumentException("A distance must be 0 or more, not " + limit);
    }
    return surface.from(x, y);
  }

  /** The features that hold or touch the ruler's point, ascending. */
  private int[] holders(Ruler ruler) {
    return ruler.placesIn(extent).stream()
        .flatMapToInt(place -> IntStream.of(faces.locateAll(place.x, place.y, Boundary.ALL)))
        .sorted()
        .distinct()
        .toArray();
  }

  /** Reports the features whose boxes may be within the limit. */
  private void forEachCandidate(Ruler ruler, double limit, IntConsumer action) {
    Frontier boxes = new Frontier(ruler, limit);
    tables.boxes().descend(boxes, action);
    boxes.exhaust(); // No edge is offered, so every box within the limit is opened.
  }

  private void addFeatures(Frontier search, IntPredicate eligible) {
    EdgeDescent edges = new EdgeDescent(tables.geometry(), extent, search);
    IntConsumer open =
        feature -> {
          if (eligible.test(feature)) {
            edges.openFeature(feature);
          }
        };
    tables.boxes().descend(search, open);
  }

  private Frontier nearestEdge(int feature, Ruler ruler, double limit) {
    return Frontier.nearest(
        ruler,
        limit,
        search -> new EdgeDescent(tables.geometry(), extent, search).openFeature(feature));
  }
}
