package org.pointlocation.server.wfs;

import static org.pointlocation.server.http.RequestException.invalid;

import java.io.IOException;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.pointlocation.server.http.Steps;
import org.pointlocation.store.Outline;
import org.pointlocation.store.Outline.Kind;

/**
 * Writes the results of a query in steps. Vertices go from the store's blocks to the response a
 * stretch at a time, so no polygon is ever on the heap. Empty rings are left out, as neither GML
 * nor GeoJSON can write them.
 */
final class FeatureStream implements Steps {
  private static final int NONE = -1;

  private final FeatureQuery query;
  private final FeatureFormat format;
  private final boolean wantsGeometry;
  private @Nullable SimpleFeatureIterator features;
  private int returned;

  // The feature that has been started but not ended, and its open polygon and ring.
  private @Nullable SimpleFeature feature;
  private Kind kind = Kind.NONE;
  private int part = NONE;
  private int ring = NONE;

  FeatureStream(FeatureQuery query, FeatureFormat format) {
    this.query = query;
    this.format = format;
    this.wantsGeometry = query.properties().contains(query.layer().geometryName());
  }

  @Override
  public boolean next() throws IOException {
    if (features == null) {
      format.startCollection();
      features = query.features();
    }
    if (feature == null) {
      if (!features.hasNext()) {
        format.endCollection(returned);
        return false;
      }
      feature = features.next();
      kind = wantsGeometry ? query.monitor().geometry().kind() : Kind.NONE;
      format.startFeature(feature, kind);
    }
    Outline.Stretch stretch = kind == Kind.NONE ? null : query.monitor().geometry().next();
    if (stretch != null) {
      write(stretch);
    } else {
      endPolygon();
      format.endFeature(feature, kind);
      feature = null;
      returned++;
    }
    return true;
  }

  /** Lets go of the query's commit, if the stream has not come to its end. */
  void close() {
    if (features != null) {
      features.close();
    }
  }

  private void write(Outline.Stretch stretch) throws IOException {
    if (stretch.part() != part) {
      endPolygon();
      format.startPolygon(kind);
      part = stretch.part();
    }
    double[] xy = stretch.xy();
    if (stretch.ring() != ring && xy.length > 0) {
      endRing();
      format.startRing(stretch.ring() == 0);
      ring = stretch.ring();
    }
    for (int i = 0; i < xy.length; i += 2) {
      Coordinate moved = format.conversion().point(xy[i], xy[i + 1]);
      if (!moved.isValid()) {
        throw invalid(
            "srsName", "The point " + xy[i] + " " + xy[i + 1] + " has no place in the target CRS.");
      }
      format.vertex(moved.x, moved.y);
    }
  }

  private void endRing() throws IOException {
    if (ring != NONE) {
      format.endRing();
      ring = NONE;
    }
  }

  private void endPolygon() throws IOException {
    endRing();
    if (part != NONE) {
      format.endPolygon(kind);
      part = NONE;
    }
  }
}
