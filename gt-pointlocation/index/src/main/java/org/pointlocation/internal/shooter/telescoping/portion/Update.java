package org.pointlocation.internal.shooter.telescoping.portion;

import org.pointlocation.shooting.Segment;

/** The insertion or deletion of some unit segments, on its way down a biased tree. */
record Update(Segment segment, int units, Kind kind) {
  enum Kind {
    INSERT,
    DELETE,
    /** The deletion of a router, which waits in no buffer. */
    DELETE_NOW
  }

  boolean inserts() {
    return kind == Kind.INSERT;
  }

  Update withUnits(int newUnits) {
    return new Update(segment, newUnits, kind);
  }
}
