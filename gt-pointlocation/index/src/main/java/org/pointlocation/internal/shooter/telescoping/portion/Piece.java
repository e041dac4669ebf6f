package org.pointlocation.internal.shooter.telescoping.portion;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.shooting.Segment;

/**
 * An entry of a catalog. A <i>unit segment</i> is a segment's part over one child slab, and a piece
 * is those units of a segment that share a place in the catalog's order. After a rebuild each
 * segment is one piece. A new one may fit nowhere as a whole, and takes as many as the existing
 * order requires, until its portion is rebuilt.
 *
 * @param segment the whole segment: trimming never computes coordinates
 * @param units the child slabs that the piece spans, one bit each
 * @param bridge present if the piece is a down-bridge
 */
public record Piece(Segment segment, int units, @Nullable Bridge bridge) {
  /** The child into which the segment is copied, and the portion there whose ceiling it is. */
  public record Bridge(int slab, Link link) {}

  public Piece(Segment segment, int units) {
    this(segment, units, null);
  }

  /** Sorts pieces {@linkplain Segments#compareRoughly roughly}, and reports each segment as one. */
  public static void forEachJoined(List<Piece> pieces, Consumer<Piece> action) {
    pieces.sort((a, b) -> Segments.compareRoughly(a.segment, b.segment));
    Piece joined = null;
    for (Piece piece : pieces) {
      if (joined != null && Segments.same(joined.segment, piece.segment)) {
        joined = (joined.bridge != null ? joined : piece).withUnits(joined.units | piece.units);
        continue;
      }
      if (joined != null) {
        action.accept(joined);
      }
      joined = piece;
    }
    if (joined != null) {
      action.accept(joined);
    }
  }

  public boolean spans(int slab) {
    return (units & (1 << slab)) != 0;
  }

  public boolean bridges(int slab) {
    return bridge != null && bridge.slab() == slab;
  }

  public Piece withBridge(@Nullable Bridge newBridge) {
    return new Piece(segment, units, newBridge);
  }

  Piece withUnits(int newUnits) {
    return new Piece(segment, newUnits, bridge);
  }
}
