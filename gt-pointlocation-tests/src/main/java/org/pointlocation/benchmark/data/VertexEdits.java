package org.pointlocation.benchmark.data;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;

/**
 * Seeded edits that each move one convex vertex of a shell a little. Moved inwards, the region only
 * shrinks, so a clean coverage stays clean. Moved outwards, it overlaps the neighbours that shared
 * the vertex.
 */
public final class VertexEdits {
  /** How far a vertex moves, as a part of its distance from the midpoint of its neighbours. */
  private static final double STEP = 0.05;

  private final double outwardShare;
  private final Random random;

  /** Edits of which a share, from 0 to 1, go outwards. */
  public VertexEdits(double outwardShare, long seed) {
    this.outwardShare = outwardShare;
    this.random = new Random(seed);
  }

  /** An edited copy, unless the main part's shell has no convex vertex but its first. */
  public Optional<Region> edit(Region old) {
    Region edited = new Region(old.number(), old.name(), old.geometry().copy());
    CoordinateSequence ring = edited.mainPart().getExteriorRing().getCoordinateSequence();
    int convex = Orientation.isCCW(ring) ? Orientation.LEFT : Orientation.RIGHT;
    int inner = ring.size() - 2;
    int start = random.nextInt(inner);
    double step = random.nextDouble() < outwardShare ? -STEP : STEP;
    for (int tried = 0; tried < inner; tried++) {
      int at = 1 + (start + tried) % inner;
      Coordinate before = ring.getCoordinate(at - 1);
      Coordinate vertex = ring.getCoordinate(at);
      Coordinate after = ring.getCoordinate(at + 1);
      if (Orientation.index(before, vertex, after) == convex) {
        double x = vertex.x + step * ((before.x + after.x) / 2 - vertex.x);
        double y = vertex.y + step * ((before.y + after.y) / 2 - vertex.y);
        ring.setOrdinate(at, CoordinateSequence.X, x);
        ring.setOrdinate(at, CoordinateSequence.Y, y);
        edited.geometry().geometryChanged();
        return Optional.of(edited);
      }
    }
    return Optional.empty();
  }

  /** Edits a random region of a list, in that list, and returns its new state. */
  public Region editOneOf(List<Region> regions) {
    while (true) {
      Optional<Region> edited = edit(regions.get(random.nextInt(regions.size())));
      if (edited.isPresent()) {
        regions.set(edited.get().number(), edited.get());
        return edited.get();
      }
    }
  }
}
