package org.pointlocation.internal.layer.geometry;

import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.planar.distance.Frontier;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * Leads a {@link Frontier} to the edges of features: through the boxes of their parts, then each
 * large part's {@link Directory}, to the {@link Chunk}s. Only the chunks that it opens are read.
 * The owner of an edge is its feature.
 *
 * @param extent a box around the features
 */
public record EdgeDescent(GeometryTable table, Envelope extent, Frontier frontier) {
  public void openFeature(int feature) {
    PartRecord first = table.record(feature, 0);
    if (first.has(PartRecord.NO_PART)) {
      return;
    }
    if (first.has(PartRecord.SOLE)) {
      openPart(feature, first);
      return;
    }
    Summary summary = new Summary(table.records(), feature);
    if (summary.tree() != BlockReader.NONE) {
      new BoxTree(table.blocks(), summary.tree())
          .descend(frontier, part -> openPart(feature, table.record(feature, part)));
      return;
    }
    double[] bounds = new double[summary.partCount()];
    for (int part = 0; part < bounds.length; part++) {
      bounds[part] = summary.bound(part, frontier);
    }
    frontier.add(bounds, part -> openPart(feature, table.record(feature, part)));
  }

  private void openPart(int feature, PartRecord part) {
    if (part.has(PartRecord.LARGE)) {
      openNode(feature, part, part.view(), PartRecord.LARGE_HEADER_BYTES, part.levels());
    } else {
      openNode(feature, part, part.view(), PartRecord.SMALL_HEADER_BYTES, 0);
    }
  }

  private void openNode(int feature, PartRecord part, BlockView node, int at, int level) {
    if (level == 0) {
      openChunk(feature, new Chunk(node, at));
      return;
    }
    int count = node.getUnsignedShort(at);
    double[] bounds = new double[count];
    for (int entry = 0; entry < count; entry++) {
      bounds[entry] = StoredBoxes.roughBound(node, Directory.entryAt(at, count, entry), frontier);
    }
    frontier.add(
        bounds,
        entry -> {
          int child = Directory.child(node, Directory.entryAt(at, count, entry));
          openNode(feature, part, part.open(child), 0, level - 1);
        });
  }

  /**
   * Takes the groups of edges of each piece, nearest first. A country's lakes lie in no order, so
   * most pieces of a chunk of holes are far away, whatever its box says.
   */
  private void openChunk(int feature, Chunk chunk) {
    while (chunk.nextPiece()) {
      int edges = chunk.vertexCount() - 1;
      if (edges <= 0 || !chunk.mayMeet(frontier.window(extent))) {
        continue;
      }
      if (chunk.boxCount() == 0) {
        offerEdges(feature, chunk, 0, edges);
        continue;
      }
      double[] bounds = new double[chunk.boxCount()];
      for (int group = 0; group < bounds.length; group++) {
        Envelope box = chunk.box(group);
        bounds[group] = frontier.bound(box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY());
      }
      frontier.openNow(
          bounds,
          group -> {
            int first = group * Chunk.GROUP_EDGES;
            offerEdges(feature, chunk, first, Math.min(Chunk.GROUP_EDGES, edges - first));
          });
    }
  }

  /** Takes edges in the order of their boxes, which are much cheaper to measure. */
  private void offerEdges(int feature, Chunk piece, int first, int count) {
    double[] bounds = new double[count];
    double x2 = piece.x(first);
    double y2 = piece.y(first);
    for (int edge = 0; edge < count; edge++) {
      double x1 = x2;
      double y1 = y2;
      x2 = piece.x(first + edge + 1);
      y2 = piece.y(first + edge + 1);
      bounds[edge] = frontier.edgeBound(x1, y1, x2, y2);
    }
    frontier.openNow(
        bounds,
        edge -> {
          int from = first + edge;
          frontier.offer(
              feature, piece.x(from), piece.y(from), piece.x(from + 1), piece.y(from + 1));
        });
  }
}
