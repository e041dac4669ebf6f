package org.pointlocation.geotools.internal.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import org.geotools.api.filter.Filter;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.pointlocation.geotools.internal.file.Checked;
import org.pointlocation.geotools.internal.query.PreparedQuery;

/** A query's results. It holds nothing open, and runs the query each time that it is asked. */
final class QueryCollection extends BaseSimpleFeatureCollection {
  private final LayerSource source;
  private final PreparedQuery query;

  QueryCollection(LayerSource source, PreparedQuery query) {
    super(query.featureType());
    this.source = source;
    this.query = query;
  }

  @Override
  public SimpleFeatureIterator features() {
    return unchecked(() -> source.open(query));
  }

  @Override
  public int size() {
    return unchecked(() -> source.count(query, Integer.MAX_VALUE));
  }

  @Override
  public boolean isEmpty() {
    return unchecked(() -> source.count(query, 1)) == 0;
  }

  @Override
  public ReferencedEnvelope getBounds() {
    return unchecked(() -> source.bounds(query));
  }

  /** The indexes serve the added filter too, unless it must see paged or reprojected results. */
  @Override
  public SimpleFeatureCollection subCollection(Filter filter) {
    PreparedQuery narrower = query.and(filter);
    return narrower == null ? super.subCollection(filter) : new QueryCollection(source, narrower);
  }

  /** The inherited method tests the inclusion the wrong way round. */
  @Override
  public boolean containsAll(Collection<?> features) {
    return features.stream().allMatch(this::contains);
  }

  /** The inherited methods count first, and another commit may come before they read. */
  @Override
  public Object[] toArray() {
    return DataUtilities.list(this).toArray();
  }

  @Override
  public <O> O[] toArray(O[] array) {
    return DataUtilities.list(this).toArray(array);
  }

  private static <T> T unchecked(Checked.Call<T> work) {
    try {
      return work.call();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
