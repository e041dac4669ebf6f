package org.pointlocation.benchmark.engine;

import java.io.IOException;
import java.util.List;
import java.util.function.IntConsumer;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.data.collection.SpatialIndexFeatureCollection;
import org.geotools.data.collection.SpatialIndexFeatureSource;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.benchmark.data.Region;

/** GeoTools' own indexed source, which holds the features on the heap. */
final class GeoToolsSubject implements Subject.Querying {
  private final SpatialIndexFeatureCollection features =
      new SpatialIndexFeatureCollection(Features.TYPE);
  private final SimpleFeatureSource source = new SpatialIndexFeatureSource(features);

  @Override
  public void load(List<Region> regions) throws IOException {
    Features.of(regions).forEachRemaining(features::add);
    queryPoint(0, 0, Columns.ALL, number -> {}); // builds the index
  }

  @Override
  public void queryPoint(double x, double y, Columns columns, IntConsumer found)
      throws IOException {
    Features.queryPoint(source, x, y, columns, found);
  }

  @Override
  public void queryBox(Envelope box, IntConsumer found) throws IOException {
    Features.queryBox(source, box, found);
  }
}
