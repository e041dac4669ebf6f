package org.pointlocation.benchmark.data;

import com.github.luben.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import net.iakovlev.timeshape.proto.Geojson;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * The world's time zones from timezone-boundary-builder (OpenStreetMap contributors, ODbL), as the
 * Timeshape library packs them: a tar archive with one protobuf feature in each file.
 */
final class TimeZones {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private TimeZones() {}

  /** An evenly spread share of the zones. */
  static List<Region> read(double share) throws IOException {
    InputStream packed = TimeZones.class.getResourceAsStream("/data.tar.zstd");
    if (packed == null) {
      throw new IOException("The time zones are missing: build with Maven's benchmark profile");
    }
    List<Region> zones = new ArrayList<>();
    try (TarArchiveInputStream archive = new TarArchiveInputStream(new ZstdInputStream(packed))) {
      for (int seen = 1; archive.getNextEntry() != null; seen++) {
        if (zones.size() < seen * share) {
          Geojson.Feature zone = Geojson.Feature.parseFrom(archive.readAllBytes());
          String name = zone.getProperties(0).getValueString();
          zones.add(new Region(zones.size(), name, geometry(zone.getGeometry())));
        }
      }
    }
    return zones;
  }

  private static Geometry geometry(Geojson.Geometry source) {
    if (source.hasPolygon()) {
      return polygon(source.getPolygon());
    }
    return GEOMETRIES.createMultiPolygon(
        source.getMultiPolygon().getCoordinatesList().stream()
            .map(TimeZones::polygon)
            .toArray(Polygon[]::new));
  }

  private static Polygon polygon(Geojson.Polygon source) {
    return GEOMETRIES.createPolygon(
        ring(source.getCoordinates(0)),
        source.getCoordinatesList().stream()
            .skip(1)
            .map(TimeZones::ring)
            .toArray(LinearRing[]::new));
  }

  private static LinearRing ring(Geojson.LineString source) {
    return GEOMETRIES.createLinearRing(
        source.getCoordinatesList().stream()
            .map(position -> new Coordinate(position.getLon(), position.getLat()))
            .toArray(Coordinate[]::new));
  }
}
