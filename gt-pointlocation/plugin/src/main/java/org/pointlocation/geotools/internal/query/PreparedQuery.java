package org.pointlocation.geotools.internal.query;

import java.io.IOException;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.function.IntFunction;
import org.geotools.api.data.Query;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequenceFactory;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.pointlocation.geotools.QueryMonitor;
import org.pointlocation.geotools.internal.plan.Row;
import org.pointlocation.geotools.internal.plan.Selection;
import org.pointlocation.geotools.internal.plan.Watch;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.view.LayerView;

/**
 * A query that has been checked against its layer, ready to run on any view of it. It is immutable,
 * so later changes to the {@link Query} do not reach it.
 *
 * <p>The steps are those of GeoTools' own stores: filter in stored coordinates, sort, page, choose
 * properties, reproject.
 */
public final class PreparedQuery {
  private final LayerType type;
  private final Filter filter;
  private final @Nullable Ordering ordering;
  private final long offset;
  private final long limit;
  private final Projection projection;
  private final GeometryFactory factory;
  private final @Nullable QueryMonitor monitor;

  /** Rows, of which the end is null. */
  interface Rows {
    @Nullable Row next();
  }

  public PreparedQuery(Projections projections, Query query) throws IOException {
    type = projections.type();
    if (!query.getJoins().isEmpty()) {
      throw new IOException("Cannot join " + type.name() + ": this store does not support joins");
    }
    filter = query.getFilter() == null ? Filter.INCLUDE : query.getFilter();
    ordering = Ordering.of(type, query.getSortBy());
    offset = query.getStartIndex() == null ? 0 : query.getStartIndex();
    limit = query.isMaxFeaturesUnlimited() ? Integer.MAX_VALUE : query.getMaxFeatures();
    projection = projections.of(query);
    factory = geometryFactory(query.getHints());
    monitor = Watch.monitorOf(query.getHints());
  }

  private PreparedQuery(PreparedQuery other, Filter filter) {
    this.filter = filter;
    type = other.type;
    ordering = other.ordering;
    offset = other.offset;
    limit = other.limit;
    projection = other.projection;
    factory = other.factory;
    monitor = other.monitor;
  }

  /** The results that also pass a filter, or null if it must see them paged or reprojected. */
  public @Nullable PreparedQuery and(Filter further) {
    return offset > 0 || limit < Integer.MAX_VALUE || projection.reprojects()
        ? null
        : new PreparedQuery(this, CommonFactoryFinder.getFilterFactory().and(filter, further));
  }

  /** The type of the features that the query returns. */
  public SimpleFeatureType featureType() {
    return projection.featureType();
  }

  /** Starts to read. The cursor takes over the view, and closes it. */
  public FeatureCursor open(LayerView view) throws IOException {
    boolean opened = false;
    try {
      Rows rows = view.snapshot().read(() -> page(view, select(view)));
      FeatureCursor cursor = new FeatureCursor(view, reported(rows, view), projection);
      opened = true;
      return cursor;
    } finally {
      if (!opened) {
        view.close();
      }
    }
  }

  /** The number of results, but no more than {@code most}. It never sorts. */
  public int count(LayerView view, int most) {
    return (int) Math.max(0, select(view).count(offset + Math.min(limit, most)) - offset);
  }

  /** The box around the results, from the features' stored boxes. */
  public ReferencedEnvelope bounds(LayerView view) throws IOException {
    Selection selection = select(view);
    boolean unpaged = offset == 0 && limit >= view.count();
    if (unpaged && selection.isEverything()) {
      return projection.bounds(view.bounds());
    }
    Envelope bounds = new Envelope();
    Rows rows = unpaged ? selection::next : page(view, selection);
    for (Row row = rows.next(); row != null; row = rows.next()) {
      bounds.expandToInclude(row.box());
    }
    return projection.bounds(bounds);
  }

  private Selection select(LayerView view) {
    return new Selection(view, type, filter, factory).watchedBy(Watch.of(monitor, view));
  }

  private Rows reported(Rows results, LayerView view) {
    Watch watch = Watch.of(monitor, view);
    return watch == null ? results : () -> watch.found(results.next());
  }

  private Rows page(LayerView view, Selection selection) throws IOException {
    if (ordering != null) {
      IntFunction<Row> byNumber =
          number -> new Row(view, type, factory, number).watchedBy(Watch.of(monitor, view));
      PrimitiveIterator.OfInt sorted =
          Arrays.stream(ordering.first(offset + limit, selection, byNumber))
              .skip(offset)
              .iterator();
      return () -> {
        while (sorted.hasNext()) {
          int number = sorted.nextInt();
          if (!view.wasRemoved(number)) {
            return byNumber.apply(number);
          }
        }
        return null;
      };
    }
    long skipped = 0;
    while (skipped < offset && selection.next() != null) {
      skipped++;
    }
    return new Rows() {
      private long left = limit;

      @Override
      public @Nullable Row next() {
        return left-- > 0 ? selection.next() : null;
      }
    };
  }

  private static GeometryFactory geometryFactory(@Nullable Hints hints) {
    if (hints == null || hints.isEmpty()) {
      return LayerType.GEOMETRY_FACTORY;
    }
    if (hints.get(Hints.JTS_GEOMETRY_FACTORY) instanceof GeometryFactory factory) {
      return factory;
    }
    return hints.get(Hints.JTS_COORDINATE_SEQUENCE_FACTORY)
            instanceof CoordinateSequenceFactory sequences
        ? new GeometryFactory(sequences)
        : LayerType.GEOMETRY_FACTORY;
  }
}
