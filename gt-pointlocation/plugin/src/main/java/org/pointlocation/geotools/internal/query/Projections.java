package org.pointlocation.geotools.internal.query;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.geotools.api.data.Query;
import org.pointlocation.geotools.internal.schema.LayerType;

/** The projections that queries have asked of one layer. Threads may share it. */
public final class Projections {
  /** Styles and clients use a handful; the limit only keeps odd requests from filling the heap. */
  private static final int MOST_KEPT = 256;

  private final LayerType type;
  private final Projection whole;
  private final Map<Projection.Request, Projection> kept = new ConcurrentHashMap<>();

  public Projections(LayerType type) throws IOException {
    this.type = type;
    whole = new Projection(type, new Projection.Request(null, null, null));
  }

  public LayerType type() {
    return type;
  }

  /** All properties, in the layer's own system. */
  public Projection whole() {
    return whole;
  }

  Projection of(Query query) throws IOException {
    String[] names = query.getPropertyNames();
    if (names == null
        && query.getCoordinateSystem() == null
        && query.getCoordinateSystemReproject() == null) {
      return whole;
    }
    return of(
        new Projection.Request(
            names == null ? null : Arrays.asList(names),
            query.getCoordinateSystem(),
            query.getCoordinateSystemReproject()));
  }

  Projection of(Projection.Request request) throws IOException {
    Projection projection = kept.get(request);
    if (projection == null) {
      projection = new Projection(type, request);
      if (kept.size() >= MOST_KEPT) {
        kept.clear();
      }
      kept.put(request, projection);
    }
    return projection;
  }
}
