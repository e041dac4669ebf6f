package org.pointlocation.benchmark.data;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** A feature of a data set. Numbers count from 0 in the data set's order. */
public record Region(int number, String name, Geometry geometry) {
  /** The box around some regions. */
  public static Envelope extent(Iterable<Region> regions) {
    Envelope extent = new Envelope();
    regions.forEach(region -> extent.expandToInclude(region.geometry.getEnvelopeInternal()));
    return extent;
  }

  public List<Polygon> parts() {
    return IntStream.range(0, geometry.getNumGeometries())
        .mapToObj(index -> (Polygon) geometry.getGeometryN(index))
        .toList();
  }

  /** The part with the most vertices. */
  public Polygon mainPart() {
    Polygon main = (Polygon) geometry.getGeometryN(0);
    for (int index = 1; index < geometry.getNumGeometries(); index++) {
      Polygon part = (Polygon) geometry.getGeometryN(index);
      main = part.getNumPoints() > main.getNumPoints() ? part : main;
    }
    return main;
  }
}
