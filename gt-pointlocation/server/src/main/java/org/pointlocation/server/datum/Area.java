package org.pointlocation.server.datum;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** Where an operation may be used: boxes in degrees, none of which crosses the antimeridian. */
record Area(List<Envelope> boxes) {
  static final Area WORLD = of(-180, 180, -90, 90);

  /** A box, which crosses the antimeridian if its west is greater than its east. */
  static Area of(double west, double east, double south, double north) {
    return new Area(
        west <= east
            ? List.of(new Envelope(west, east, south, north))
            : List.of(
                new Envelope(west, 180, south, north), new Envelope(-180, east, south, north)));
  }

  Area intersection(Area other) {
    List<Envelope> common = new ArrayList<>();
    for (Envelope box : boxes) {
      other.boxes.stream().filter(box::intersects).forEach(b -> common.add(box.intersection(b)));
    }
    return new Area(common);
  }

  /** With a margin around each box, of this share of its longer side. */
  Area widened(double share) {
    List<Envelope> wider = boxes.stream().map(Envelope::copy).toList();
    wider.forEach(box -> box.expandBy(share * box.maxExtent()));
    return new Area(wider);
  }

  boolean isEmpty() {
    return boxes.isEmpty();
  }

  /** In square degrees. */
  double size() {
    return boxes.stream().mapToDouble(Envelope::getArea).sum();
  }

  boolean contains(double longitude, double latitude) {
    for (Envelope box : boxes) {
      if (box.contains(longitude, latitude)) {
        return true;
      }
    }
    return false;
  }

  /** In degrees, as on a flat map. */
  double distance(double longitude, double latitude) {
    Envelope point = new Envelope(longitude, longitude, latitude, latitude);
    double least = Double.POSITIVE_INFINITY;
    for (Envelope box : boxes) {
      least = Math.min(least, box.distance(point));
    }
    return least;
  }
}
