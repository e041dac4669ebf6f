package org.pointlocation.cli.layer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.geotools.PointLocationDataStore;

/** The features of a layer that overlap, are invalid or seem to cross the antimeridian. */
final class LayerFlaws {
  /** A flaw of one feature, with a place at or near it. */
  record Entry(String fid, String kind, double x, double y) {}

  private LayerFlaws() {}

  /** One line that counts the features with each kind of flaw. */
  static String summary(PointLocationDataStore data, String layer, long crossings)
      throws IOException {
    List<Entry> flaws = ofIndex(data, layer);
    long overlapping = flaws.stream().filter(flaw -> flaw.kind().equals("overlap")).count();
    String counts =
        String.format(
            Locale.ROOT,
            "%,d overlap another, %,d are invalid, %,d seem to cross the antimeridian",
            overlapping,
            flaws.size() - overlapping,
            crossings);
    return flaws.isEmpty() && crossings == 0
        ? counts
        : counts + ". They are stored as given; info --flaws lists them.";
  }

  /**
   * Each feature once for each kind of flaw that it has. Reads all geometry of a layer in degrees.
   */
  static List<Entry> list(PointLocationDataStore data, String layer) throws IOException {
    List<Entry> flaws = ofIndex(data, layer);
    SimpleFeatureSource source = data.getFeatureSource(layer);
    if (Extents.isLongitudeLatitude(
        source.getSchema().getCoordinateReferenceSystem(), Extents.of(source))) {
      try (SimpleFeatureIterator features = source.getFeatures().features()) {
        while (features.hasNext()) {
          SimpleFeature feature = features.next();
          Coordinate at = Antimeridian.crossing((Geometry) feature.getDefaultGeometry());
          if (at != null) {
            flaws.add(new Entry(feature.getID(), "antimeridian", at.x, at.y));
          }
        }
      }
    }
    return flaws;
  }

  private static List<Entry> ofIndex(PointLocationDataStore data, String layer) throws IOException {
    List<Entry> flaws = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    data.forEachFlaw(
        layer,
        flaw -> {
          String kind = flaw.kind().name().toLowerCase(Locale.ROOT);
          if (seen.add(kind + " " + flaw.featureId())) {
            flaws.add(new Entry(layer + "." + flaw.featureId(), kind, flaw.x(), flaw.y()));
          }
        });
    return flaws;
  }
}
