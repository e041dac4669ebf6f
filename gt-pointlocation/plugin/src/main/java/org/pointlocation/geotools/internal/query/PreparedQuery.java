package org.pointlocation.geotools.internal.query;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.geotools.api.data.Query;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.sort.SortBy;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.visitor.FeatureAttributeVisitor;
import org.geotools.feature.visitor.SumVisitor;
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
 * properties, reproject. A collection may filter or sort a page again, which makes a query within a
 * query.
 */
public final class PreparedQuery {
  private final Projections projections;
  private final LayerType type;
  private final Choice choice;
  private final @Nullable Ordering ordering;
  private final long offset;
  private final long limit;
  private final Projection projection;
  private final GeometryFactory factory;
  private final @Nullable QueryMonitor monitor;
  private final MapHints hints;

  /**
   * Which rows a query has before it is paged, and in what order.
   *
   * @param within the query whose results alone are filtered, if any
   * @param aggregate if set, rows that cannot change it may be left out
   */
  private record Choice(
      Filter filter,
      List<SortBy> sortBy,
      @Nullable PreparedQuery within,
      @Nullable Aggregate aggregate) {}

  public PreparedQuery(Projections projections, Query query) throws IOException {
    this.projections = projections;
    type = projections.type();
    if (!query.getJoins().isEmpty()) {
      throw new IOException("Cannot join " + type.name() + ": this store does not support joins");
    }
    choice =
        new Choice(
            query.getFilter() == null ? Filter.INCLUDE : query.getFilter(),
            query.getSortBy() == null ? List.of() : List.of(query.getSortBy()),
            null,
            null);
    ordering = Ordering.of(type, query.getSortBy());
    offset = query.getStartIndex() == null ? 0 : query.getStartIndex();
    limit = query.isMaxFeaturesUnlimited() ? Integer.MAX_VALUE : query.getMaxFeatures();
    projection = projections.of(query);
    factory = geometryFactory(query.getHints());
    monitor = Watch.monitorOf(query.getHints());
    hints = MapHints.of(query.getHints());
  }

  /** An unpaged query that is derived from another. */
  private PreparedQuery(PreparedQuery other, Choice choice, Projection projection, MapHints hints)
      throws IOException {
    this.choice = choice;
    this.projection = projection;
    this.hints = hints;
    projections = other.projections;
    type = other.type;
    factory = other.factory;
    monitor = other.monitor;
    ordering = Ordering.of(type, choice.sortBy().toArray(SortBy[]::new));
    offset = 0;
    limit = Integer.MAX_VALUE;
  }

  /** The results that also pass a filter, or null if it must see their reprojected geometry. */
  public @Nullable PreparedQuery and(Filter further) throws IOException {
    if (projection.reprojects()
        && AttributesRead.by(type, uses -> further.accept(uses, null)) == null) {
      return null;
    }
    Choice all = unpaged();
    Filter both = CommonFactoryFinder.getFilterFactory().and(all.filter(), further);
    return new PreparedQuery(
        this, new Choice(both, all.sortBy(), all.within(), null), projection, hints);
  }

  /** The results in another order. Those that it finds equal stay in their present one. */
  public PreparedQuery sortedBy(SortBy key) throws IOException {
    Choice all = unpaged();
    List<SortBy> keys = Stream.concat(Stream.of(key), all.sortBy().stream()).toList();
    return new PreparedQuery(
        this, new Choice(all.filter(), keys, all.within(), null), projection, hints);
  }

  /**
   * As little of the results as gives a visitor the same answer, or null if it may read the
   * geometry.
   */
  public @Nullable PreparedQuery reducedFor(FeatureAttributeVisitor visitor) throws IOException {
    List<String> names =
        AttributesRead.by(
            type,
            uses -> visitor.getExpressions().forEach(expression -> expression.accept(uses, null)));
    if (names == null
        || names.isEmpty()
        || names.stream().anyMatch(name -> featureType().indexOf(name) < 0)) {
      return null;
    }
    Choice all = unpaged();
    Projection.Request whole = projection.request();
    return new PreparedQuery(
        this,
        new Choice(all.filter(), all.sortBy(), all.within(), Aggregate.of(visitor, type)),
        projections.of(new Projection.Request(names, whole.assumed(), whole.target())),
        MapHints.NONE);
  }

  /** Whether the results have the geometry, in its stored coordinates. */
  public boolean returnsStoredGeometry() {
    return featureType().getGeometryDescriptor() != null && !projection.reprojects();
  }

  /** This query's results, as the choice of a query without paging. */
  private Choice unpaged() {
    return offset > 0 || limit < Integer.MAX_VALUE
        ? new Choice(Filter.INCLUDE, choice.sortBy(), this, null)
        : choice;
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
      Rows drawn =
          featureType().getGeometryDescriptor() == null
              ? rows
              : hints.apply(rows, view, type, factory);
      FeatureCursor cursor = new FeatureCursor(view, reported(drawn, view), projection);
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

  /**
   * The sum that a visitor would find, if the results are the whole layer and an index can tell.
   * This query must be {@linkplain #reducedFor reduced for} the visitor.
   */
  public Optional<Number> sum(LayerView view, SumVisitor visitor) {
    return Filter.INCLUDE.equals(choice.filter()) && choice.within() == null
        ? Optional.ofNullable(IndexedSum.of(visitor, type, view))
        : Optional.empty();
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
    PreparedQuery within = choice.within();
    Selection selection =
        new Selection(
                view, type, choice.filter(), factory, within == null ? null : within.numbers(view))
            .watchedBy(Watch.of(monitor, view));
    Aggregate aggregate = choice.aggregate();
    int[] deciding = aggregate == null ? null : aggregate.decidingRows(view, selection, ordering);
    return deciding == null
        ? selection
        : new Selection(view, type, null, factory, deciding).watchedBy(Watch.of(monitor, view));
  }

  private Rows reported(Rows results, LayerView view) {
    Watch watch = Watch.of(monitor, view);
    return watch == null ? results : () -> watch.found(results.next());
  }

  private int[] numbers(LayerView view) {
    IntArrayList numbers = new IntArrayList();
    page(view, select(view)).drainTo(numbers, limit);
    return numbers.toSortedArray();
  }

  private Rows page(LayerView view, Selection selection) {
    if (ordering != null) {
      IntFunction<Row> byNumber =
          number -> new Row(view, type, factory, number).watchedBy(Watch.of(monitor, view));
      PrimitiveIterator.OfInt sorted =
          Arrays.stream(ordering.first(offset + limit, view, selection, byNumber))
              .skip(offset)
              .iterator();
      return Rows.of(sorted, number -> view.wasRemoved(number) ? null : byNumber.apply(number));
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
