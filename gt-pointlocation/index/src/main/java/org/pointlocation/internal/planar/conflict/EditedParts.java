package org.pointlocation.internal.planar.conflict;

import java.nio.file.Path;
import java.util.List;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.planar.polygon.Windows;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.planar.sweep.EdgeSorter;
import org.pointlocation.internal.planar.sweep.SegmentSorter;

/**
 * Finds overlaps among valid parts that were edited together, in one sweep. Two of them can only
 * have come to overlap where one has changed, so each brings only its edges over the edits'
 * windows.
 */
public final class EditedParts implements AutoCloseable {
  /** A part is taken whole if cutting it would give this many pieces for each vertex. */
  private static final int MOST_PIECES_PER_VERTEX = 2;

  private final Windows windows;
  private final EdgeSorter edges;
  private final Edge edge = new Edge();

  /** Starts with the windows of all the parts together. */
  public EditedParts(Windows windows, Path scratchFolder) {
    this.windows = windows;
    this.edges = new EdgeSorter(scratchFolder);
  }

  public void add(Part part, int face) {
    int weight = part.vertexCount();
    boolean whole = windows.mostPieces(part) > (long) MOST_PIECES_PER_VERTEX * weight;
    (whole ? new Windows(List.of(part.box())) : windows)
        .forEachPiece(
            part,
            face,
            (segment, from, to) ->
                edges.add(
                    edge.set(segment)
                        .trim(from, to)
                        .tag(SegmentSorter.weightTag(segment.interiorBelow(), weight))));
  }

  /**
   * Reports parts until the rest do not overlap: of any two that do, the one with fewer vertices.
   */
  public void evictOverlaps(EvictingSweep.Evictions evictions) {
    EvictingSweep.evictOverlaps(edges.edges(), evictions);
  }

  @Override
  public void close() {
    edges.close();
  }
}
