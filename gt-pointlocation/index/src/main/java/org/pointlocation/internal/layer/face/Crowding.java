package org.pointlocation.internal.layer.face;

import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.planar.polygon.Part;

/**
 * Decides whether a layer that is being loaded goes wholly into the cell tree. Where much of it is
 * there anyway, nearly every lookup would pay for both homes.
 */
final class Crowding {
  /** A layer is crowded from one vertex in this many being off the sheet. */
  private static final int SHARE = 3;

  /** With fewer parts off the sheet, a few edits may mend the layer, so it keeps its sheet. */
  private static final int FEWEST_PARTS = 16;

  /** With more long edges than this around a typical point, a ray beats a scan of a leaf. */
  private static final int MOST_LONG_EDGES = 500;

  private long vertices;
  private long displacedVertices;
  private long displacedParts;

  /** The areas of squares as large as the edges. Over the layer's area, it is how deep they lie. */
  private double edgeSquares;

  void add(Part part) {
    vertices += part.vertexCount();
    for (int ring = 0; ring < part.ringCount(); ring++) {
      double[] xy = part.ring(ring);
      for (int i = 2; i < xy.length; i += 2) {
        double width = xy[i] - xy[i - 2];
        double height = xy[i + 1] - xy[i - 1];
        edgeSquares += width * width + height * height;
      }
    }
  }

  /** Takes note that a part with so many vertices has an obstacle. */
  void displace(int partVertices) {
    displacedParts++;
    displacedVertices += partVertices;
  }

  boolean isCrowded(Envelope extent) {
    return displacedParts >= FEWEST_PARTS
        && SHARE * displacedVertices >= vertices
        && edgeSquares <= MOST_LONG_EDGES * extent.getArea();
  }
}
