package org.pointlocation.internal.shooter.run;

import static org.pointlocation.internal.storage.block.BlockReader.NONE;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.planar.sweep.EdgeSorter;
import org.pointlocation.internal.planar.sweep.EdgeSource;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.table.PagedInts;

/** Writes a {@link Run}: the leaves, then one level of routers after another, then the header. */
public final class RunWriter {
  private final BlockWriter blocks;
  private final Envelope box = new Envelope();
  private long segments;

  private RunWriter(BlockWriter blocks) {
    this.blocks = blocks;
  }

  /**
   * Writes edges that are labelled with faces and do not cross.
   *
   * @return the run's root, or {@code NONE} if there were no edges
   */
  public static int write(BlockWriter blocks, EdgeSource edges) {
    RunWriter writer = new RunWriter(blocks);
    return writer.writeFrom(0, () -> writer.measure(edges.next()));
  }

  private int writeFrom(int level, EdgeSource edges) {
    try (EdgeSorter routers = new EdgeSorter(blocks.scratchFolder())) {
      SlabIndex.Builder slabs = LevelWriter.write(blocks, level, edges, routers);
      if (slabs == null) {
        return writeFrom(level + 1, routers.edges());
      }
      if (segments == 0) {
        return NONE;
      }
      int root = blocks.allocate();
      RunHeader header =
          new RunHeader(
              level + 1,
              slabs.write(blocks),
              PagedInts.create(blocks),
              NONE,
              segments,
              0,
              box.getMinX(),
              box.getMaxX(),
              box.getMinY(),
              box.getMaxY());
      blocks.write(root, header.writeTo(blocks.newBuffer()));
      return root;
    }
  }

  private @Nullable Edge measure(@Nullable Edge edge) {
    if (edge != null) {
      box.expandToInclude(edge.x1(), edge.y1());
      box.expandToInclude(edge.x2(), edge.y2());
      segments += edge.segments();
    }
    return edge;
  }
}
