package org.pointlocation.internal.shooter.telescoping.portion;

import org.jspecify.annotations.Nullable;
import org.pointlocation.shooting.Segment;

/**
 * Unit segments of one segment that share a place in a catalog's order. An old segment is one
 * piece. A new one takes as many as the existing order requires, until its portion is rebuilt.
 *
 * @param segment the whole segment: trimming never computes coordinates
 * @param units the child slabs that the piece spans, one bit each
 * @param bridge present if the piece is a down-bridge
 */
public record Piece(Segment segment, int units, @Nullable Bridge bridge) {
  /** Membership of E<sub>slab</sub>, with the child's portion that the segment closes. */
  public record Bridge(int slab, Link link) {}

  public Piece(Segment segment, int units) {
    this(segment, units, null);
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
