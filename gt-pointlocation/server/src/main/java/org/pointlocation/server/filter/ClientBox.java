package org.pointlocation.server.filter;

import org.geotools.api.filter.expression.Expression;
import org.geotools.filter.LiteralExpressionImpl;
import org.geotools.filter.spatial.BBOXImpl;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.server.crs.Srs;

/** A box filter still in the client's coordinates, until {@link FilterBinder} replaces it. */
final class ClientBox extends BBOXImpl {
  private final Envelope corners;
  private final @Nullable Srs named;

  ClientBox(Expression property, Envelope corners, @Nullable Srs named) {
    super(property, new LiteralExpressionImpl(corners));
    this.corners = corners;
    this.named = named;
  }

  Envelope corners() {
    return corners;
  }

  /** The system that the client named, if any. */
  @Nullable Srs named() {
    return named;
  }
}
