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
  /** One vertex in so many is tried first, which narrows the window for the chunk's edges. */
  private static final int SAMPLE_STEP = 32;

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
      offerNearVertex(feature, new Chunk(node, at));
      offerEdges(feature, new Chunk(node, at));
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

  private void offerNearVertex(int feature, Chunk chunk) {
    double least = Double.POSITIVE_INFINITY;
    double nearX = 0;
    double nearY = 0;
    while (chunk.nextPiece()) {
      for (int vertex = 0; vertex < chunk.vertexCount(); vertex += SAMPLE_STEP) {
        double x = chunk.x(vertex);
        double y = chunk.y(vertex);
        double bound = frontier.ruler().toBox(x, x, y, y, Double.POSITIVE_INFINITY);
        if (bound < least) {
          least = bound;
          nearX = x;
          nearY = y;
        }
      }
    }
    if (least <= frontier.limit()) {
      frontier.offer(feature, nearX, nearY, nearX, nearY);
    }
  }

  private void offerEdges(int feature, Chunk chunk) {
    chunk.search(
        0,
        new EdgeSearch(frontier.ruler().window(frontier.limit(), extent)) {
          @Override
          boolean edge(int ring, boolean left, double x1, double y1, double x2, double y2) {
            frontier.offer(feature, x1, y1, x2, y2);
            return true;
          }
        });
  }
}
