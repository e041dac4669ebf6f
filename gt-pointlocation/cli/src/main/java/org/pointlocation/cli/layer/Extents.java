package org.pointlocation.cli.layer;

import java.io.IOException;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.metadata.extent.GeographicBoundingBox;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.cli.crs.ReferenceSystems;

/** What the box around some coordinates tells of their units and their order. */
public final class Extents {
  /** No map in degrees comes near this, and hardly any in metres or feet stays below it. */
  public static final double SURELY_NOT_DEGREES = 10_000;

  private Extents() {}

  /** The box around a stored layer, which is the null envelope if it has no geometry. */
  static Envelope of(SimpleFeatureSource layer) throws IOException {
    Envelope bounds = layer.getBounds();
    return bounds == null ? new Envelope() : new Envelope(bounds);
  }

  /** Whether they could be degrees in either order, with room for maps that run from 0 to 360. */
  static boolean fitsDegrees(Envelope box) {
    return box.isNull() || new Envelope(-361, 361, -181, 181).covers(box);
  }

  static boolean isFarBeyondDegrees(Envelope box) {
    Envelope small = new Envelope(0, 0, 0, 0);
    small.expandBy(SURELY_NOT_DEGREES);
    return !box.isNull() && !small.covers(box);
  }

  /** Whether they are longitude and latitude by their CRS or, without one, by their looks. */
  static boolean isLongitudeLatitude(@Nullable CoordinateReferenceSystem crs, Envelope box) {
    return crs == null
        ? fitsDegrees(box) && isLatitude(box.getMinY(), box.getMaxY())
        : ReferenceSystems.isLongitudeLatitude(crs);
  }

  /** Whether y cannot be a latitude and x can, or only the swapped box meets the CRS's area. */
  static boolean isLatitudeFirst(@Nullable CoordinateReferenceSystem crs, Envelope box) {
    if (!ReferenceSystems.isLongitudeLatitude(crs)
        || box.isNull()
        || !fitsDegrees(box)
        || !isLatitude(box.getMinX(), box.getMaxX())) {
      return false;
    }
    Envelope swapped = new Envelope(box.getMinY(), box.getMaxY(), box.getMinX(), box.getMaxX());
    GeographicBoundingBox area = CRS.getGeographicBoundingBox(crs);
    return !isLatitude(box.getMinY(), box.getMaxY())
        || (area != null && !meets(box, area) && meets(swapped, area));
  }

  private static boolean isLatitude(double least, double greatest) {
    return Math.max(-least, greatest) <= 90 + Antimeridian.SLACK;
  }

  private static boolean meets(Envelope box, GeographicBoundingBox area) {
    double west = area.getWestBoundLongitude();
    double east = area.getEastBoundLongitude();
    boolean wraps = west > east;
    return box.intersects(
        new Envelope(
            wraps ? -180 : west,
            wraps ? 180 : east,
            area.getSouthBoundLatitude(),
            area.getNorthBoundLatitude()));
  }
}
