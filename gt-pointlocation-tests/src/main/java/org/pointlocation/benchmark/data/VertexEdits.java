package org.pointlocation.benchmark.data;

import java.util.List;
import java.util.Random;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;

/**
 * Seeded edits that each move one convex vertex of a shell a little inwards. A region only shrinks,
 * so a clean coverage stays free of overlaps.
 */
public final class VertexEdits {
  /** The part of the way to the midpoint of its neighbours that a vertex moves. */
  private static final double STEP = 0.05;

  private final List<Region> regions;
  private final Random random;

  /** Edits regions in the given list, which so holds what the edited layer should. */
  public VertexEdits(List<Region> regions, long seed) {
    this.regions = regions;
    this.random = new Random(seed);
  }

  /** Edits a random region, and returns its new state. */
  public Region next() {
    while (true) {
      int number = random.nextInt(regions.size());
      if (edit(number)) {
        return regions.get(number);
      }
    }
  }

  /** Edits the given region, unless the main part's shell has no convex vertex but its first. */
  public boolean edit(int number) {
    Region old = regions.get(number);
    Region edited = new Region(number, old.name(), old.geometry().copy());
    Coordinate[] shell = edited.mainPart().getExteriorRing().getCoordinates();
    int convex = Orientation.isCCW(shell) ? Orientation.LEFT : Orientation.RIGHT;
    int inner = shell.length - 2;
    int start = random.nextInt(inner);
    for (int tried = 0; tried < inner; tried++) {
      int at = 1 + (start + tried) % inner;
      Coordinate vertex = shell[at];
      if (Orientation.index(shell[at - 1], vertex, shell[at + 1]) == convex) {
        vertex.x += STEP * ((shell[at - 1].x + shell[at + 1].x) / 2 - vertex.x);
        vertex.y += STEP * ((shell[at - 1].y + shell[at + 1].y) / 2 - vertex.y);
        edited.geometry().geometryChanged();
        regions.set(number, edited);
        return true;
      }
    }
    return false;
  }
}
