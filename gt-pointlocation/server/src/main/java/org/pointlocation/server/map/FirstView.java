package org.pointlocation.server.map;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the part of a layer to show first: where most of its features are. The full extent is often
 * a poor start. That of the US counties spans the globe, because the Aleutians cross 180 degrees.
 */
final class FirstView {
  /** Probes along each side of the extent; together they cost less than one tile. */
  private static final int PROBES = 200;

  /** With fewer features found than this, none can be called an outlier. */
  private static final int ENOUGH_FEATURES = 100;

  /** The share of features left out at each side to find the core. */
  private static final double OUTLIERS = 0.1;

  /** Features this near the core, as a share of its size, are shown with it. */
  private static final double MARGIN = 0.45;

  /** A view that covers more of the extent than this might as well show it all. */
  private static final double WORTH_ZOOMING = 0.25;

  private FirstView() {}

  static Envelope of(FaceFinder faces, Envelope extent) {
    List<Coordinate> hits = new ArrayList<>();
    Map<Integer, Coordinate> found = new HashMap<>();
    for (int i = 0; i < PROBES; i++) {
      for (int j = 0; j < PROBES; j++) {
        double east = extent.getMinX() + extent.getWidth() * (i + 0.5) / PROBES;
        double north = extent.getMinY() + extent.getHeight() * (j + 0.5) / PROBES;
        int feature = faces.at(east, north);
        if (feature >= 0) {
          hits.add(new Coordinate(east, north));
          found.putIfAbsent(feature, new Coordinate(east, north));
        }
      }
    }
    if (found.size() < ENOUGH_FEATURES) {
      return extent;
    }
    Collection<Coordinate> places = found.values();
    Envelope core =
        new Envelope(
            quantile(places, Coordinate::getX, OUTLIERS),
            quantile(places, Coordinate::getX, 1 - OUTLIERS),
            quantile(places, Coordinate::getY, OUTLIERS),
            quantile(places, Coordinate::getY, 1 - OUTLIERS));
    core.expandBy(core.getWidth() * MARGIN, core.getHeight() * MARGIN);
    Envelope view = new Envelope();
    hits.stream().filter(core::contains).forEach(view::expandToInclude);
    view.expandBy(extent.getWidth() / PROBES, extent.getHeight() / PROBES);
    return !view.isNull() && view.getArea() < extent.getArea() * WORTH_ZOOMING ? view : extent;
  }

  private static double quantile(
      Collection<Coordinate> places, ToDoubleFunction<Coordinate> axis, double share) {
    return places.stream().mapToDouble(axis).sorted().toArray()[(int) (places.size() * share)];
  }
}
