package org.pointlocation.geotools.internal.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Optional;
import org.geotools.api.feature.FeatureVisitor;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.sort.SortBy;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.visitor.BoundsVisitor;
import org.geotools.feature.visitor.CalcResult;
import org.geotools.feature.visitor.CountVisitor;
import org.geotools.feature.visitor.FeatureAttributeVisitor;
import org.geotools.feature.visitor.SumVisitor;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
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

  /** The indexes serve the added filter too, unless it must see reprojected geometry. */
  @Override
  public SimpleFeatureCollection subCollection(Filter filter) {
    return unchecked(
        () -> {
          PreparedQuery narrower = query.and(filter);
          return narrower == null
              ? super.subCollection(filter)
              : new QueryCollection(source, narrower);
        });
  }

  @Override
  public SimpleFeatureCollection sort(SortBy order) {
    try {
      return new QueryCollection(source, query.sortedBy(order));
    } catch (IOException unsortable) {
      throw new IllegalArgumentException(unsortable.getMessage(), unsortable);
    }
  }

  /**
   * A visitor that counts, measures bounds or reads only attributes has no geometry decoded for it.
   */
  @Override
  public void accepts(FeatureVisitor visitor, @Nullable ProgressListener progress)
      throws IOException {
    if (visitor.getClass() == CountVisitor.class) {
      CountVisitor counter = (CountVisitor) visitor;
      int count = source.count(query, Integer.MAX_VALUE);
      if (count > 0) {
        counter.setValue(counter.getCount() + count);
      }
    } else if (visitor.getClass() == BoundsVisitor.class && query.returnsStoredGeometry()) {
      ((BoundsVisitor) visitor).getBounds().include(source.bounds(query));
    } else {
      PreparedQuery reduced =
          visitor instanceof FeatureAttributeVisitor reader ? query.reducedFor(reader) : null;
      if (reduced == null || !sumsByIndex(reduced, visitor)) {
        DataUtilities.visit(
            reduced == null ? this : new QueryCollection(source, reduced), visitor, progress);
        return;
      }
    }
    if (progress != null) {
      progress.complete();
    }
  }

  /** Gives a visitor that has summed nothing yet its result, and tells whether an index had it. */
  private boolean sumsByIndex(PreparedQuery reduced, FeatureVisitor visitor) throws IOException {
    if (visitor.getClass() != SumVisitor.class
        || !CalcResult.NULL_RESULT.equals(((SumVisitor) visitor).getResult())) {
      return false;
    }
    Optional<Number> sum = source.ask(view -> reduced.sum(view, (SumVisitor) visitor));
    sum.ifPresent(((SumVisitor) visitor)::setValue);
    return sum.isPresent();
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
