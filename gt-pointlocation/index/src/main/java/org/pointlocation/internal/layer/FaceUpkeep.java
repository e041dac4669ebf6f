package org.pointlocation.internal.layer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pointlocation.internal.block.BlockWriter;
import org.pointlocation.internal.geometry.Part;
import org.pointlocation.store.EditCounts;

/**
 * Keeps what {@link FaceLookup} reads in step with one transaction's changes to a layer's geometry.
 * Whenever it is called, the geometry table and the box index already show the change.
 */
final class FaceUpkeep {
  /** One side of an edge, from left to right. */
  private record EdgeSide(double x1, double y1, double x2, double y2, boolean interiorBelow) {}

  private final BlockWriter blocks;
  private final int root;
  private final LayerTables tables;
  private long partsGained;
  private long segmentsAdded;
  private long segmentsRemoved;

  FaceUpkeep(BlockWriter blocks, int root, LayerTables tables) {
    this.blocks = blocks;
    this.root = root;
    this.tables = tables;
  }

  /** Makes the face index of an empty layer and returns its root block. */
  static int create(BlockWriter blocks) {
    return blocks.add(blocks.newBuffer());
  }

  static int partsWithVertices(List<Part> parts) {
    int count = 0;
    for (Part part : parts) {
      count += part.box().isNull() ? 0 : 1;
    }
    return count;
  }

  /** An empty layer was filled in bulk: all that the tables hold is new. */
  void loaded() {
    tables
        .geometry()
        .scan(
            (feature, parts) -> {
              partsGained += partsWithVertices(parts);
              for (Part part : parts) {
                part.forEachEdge((ring, left, x1, y1, x2, y2) -> segmentsAdded += x1 == x2 ? 0 : 1);
              }
            });
  }

  /** A feature's geometry changed. It has no parts before it is added, or after it is removed. */
  void changed(int feature, List<Part> before, List<Part> after) {
    partsGained += partsWithVertices(after) - partsWithVertices(before);
    Map<EdgeSide, Integer> gained = new HashMap<>();
    tally(before, -1, gained);
    tally(after, 1, gained);
    for (int copies : gained.values()) {
      segmentsAdded += Math.max(0, copies);
      segmentsRemoved += Math.max(0, -copies);
    }
  }

  /** Writes what is pending, and returns the segments added and removed. It is the last call. */
  EditCounts beforeCommit() {
    if (partsGained != 0) {
      blocks.write(root, blocks.copy(root).putLong(0, blocks.read(root).getLong(0) + partsGained));
    }
    return new EditCounts(0, 0, 0, segmentsAdded, segmentsRemoved);
  }

  private static void tally(List<Part> parts, int sign, Map<EdgeSide, Integer> gained) {
    for (Part part : parts) {
      part.forEachEdge(
          (ring, left, x1, y1, x2, y2) -> {
            if (x1 != x2) {
              EdgeSide side =
                  x1 < x2
                      ? new EdgeSide(x1, y1, x2, y2, !left)
                      : new EdgeSide(x2, y2, x1, y1, left);
              gained.merge(side, sign, Integer::sum);
            }
          });
    }
  }
}
