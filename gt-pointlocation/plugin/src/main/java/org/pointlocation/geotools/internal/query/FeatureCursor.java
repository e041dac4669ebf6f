package org.pointlocation.geotools.internal.query;

import java.io.IOException;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.geotools.api.data.SimpleFeatureReader;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.internal.plan.Row;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.store.StoreException;

/**
 * A query's results, for one thread. It lets go of its view when it is closed or reaches the end,
 * whichever comes first.
 */
public final class FeatureCursor implements SimpleFeatureIterator {
  private final LayerView view;
  private final Rows rows;
  private final Projection projection;
  private @Nullable SimpleFeature ahead;
  private boolean closed;

  FeatureCursor(LayerView view, Rows rows, Projection projection) {
    this.view = view;
    this.rows = rows;
    this.projection = projection;
  }

  @Override
  public boolean hasNext() {
    if (ahead == null && !closed) {
      ahead = view.snapshot().read(this::readNext).orElse(null);
      if (ahead == null) {
        close();
      }
    }
    return ahead != null;
  }

  private Optional<SimpleFeature> readNext() {
    Row row = rows.next();
    return row == null ? Optional.empty() : Optional.of(projection.feature(row));
  }

  @Override
  public SimpleFeature next() {
    SimpleFeature feature = hasNext() ? ahead : null;
    if (feature == null) {
      throw new NoSuchElementException("The query has no more features");
    }
    ahead = null;
    return feature;
  }

  @Override
  public void close() {
    ahead = null;
    if (!closed) {
      closed = true;
      view.close();
    }
  }

  /** The same results behind GeoTools' other reading interface, whose failures are checked. */
  public SimpleFeatureReader asReader() {
    return new SimpleFeatureReader() {
      private boolean closedByCaller;

      @Override
      public SimpleFeatureType getFeatureType() {
        return projection.featureType();
      }

      @Override
      public boolean hasNext() throws IOException {
        try {
          return FeatureCursor.this.hasNext();
        } catch (StoreException e) {
          throw new IOException(e.getMessage(), e);
        }
      }

      @Override
      public SimpleFeature next() throws IOException {
        if (closedByCaller) {
          throw new IOException("The reader of " + getFeatureType().getTypeName() + " is closed");
        }
        hasNext();
        return FeatureCursor.this.next();
      }

      @Override
      public void close() {
        closedByCaller = true;
        FeatureCursor.this.close();
      }
    };
  }
}
