package org.pointlocation.internal.sheet;

import java.nio.ByteBuffer;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.block.BlockReader;
import org.pointlocation.internal.block.BlockView;
import org.pointlocation.internal.block.BlockWriter;

/**
 * A coarse grid that tells which sheets a lookup need not ask. A cell has bit s set if the box of a
 * part on sheet s may meet it, with {@link Placement#LOOSE} as one more sheet. Edits only set bits,
 * and the border cells reach to infinity, so the grid can be stale but never wrong.
 *
 * <p>It is one block: doubles for the x origin, x scale, y origin and y scale, then a byte a cell.
 */
final class Occupancy {
  private static final int X_AXIS = 0;
  private static final int Y_AXIS = 16;
  private static final int CELLS = 32;

  private final BlockReader blocks;
  private final int block;
  private final int side;

  Occupancy(BlockReader blocks, int block) {
    this.blocks = blocks;
    this.block = block;
    this.side = (int) Math.sqrt(blocks.blockSize() - CELLS);
  }

  /** The sheets that may hold a point, as bits. */
  int sheetsAt(double x, double y) {
    BlockView grid = new BlockView();
    blocks.view(block, grid);
    return grid.getUnsignedByte(CELLS + side * cell(grid, Y_AXIS, y) + cell(grid, X_AXIS, x));
  }

  /** Starts to add boxes to the grid. */
  Marker marker() {
    return new Marker(blocks.copy(block));
  }

  /** Starts an empty grid over an extent. */
  Marker restart(Envelope extent) {
    ByteBuffer content = blocks.newBuffer();
    content.putDouble(extent.getMinX()).putDouble(scale(extent.getWidth()));
    content.putDouble(extent.getMinY()).putDouble(scale(extent.getHeight()));
    return new Marker(content);
  }

  private double scale(double length) {
    return Double.isFinite(side / length) ? side / length : 0;
  }

  private int cell(BlockView grid, int axis, double value) {
    int cell = (int) ((value - grid.getDouble(axis)) * grid.getDouble(axis + Double.BYTES));
    return Math.max(0, Math.min(side - 1, cell));
  }

  /** The grid on the heap, while boxes are added. */
  final class Marker {
    private final ByteBuffer content;
    private final BlockView grid = new BlockView();

    private Marker(ByteBuffer content) {
      this.content = content;
      grid.show(content, 0);
    }

    void mark(Envelope box, int sheet) {
      int first = cell(grid, X_AXIS, box.getMinX());
      int last = box.isNull() ? -1 : cell(grid, X_AXIS, box.getMaxX());
      int lastRow = cell(grid, Y_AXIS, box.getMaxY());
      for (int row = cell(grid, Y_AXIS, box.getMinY()); row <= lastRow; row++) {
        for (int column = first; column <= last; column++) {
          int at = CELLS + side * row + column;
          content.put(at, (byte) (content.get(at) | 1 << sheet));
        }
      }
    }

    void save(BlockWriter writer) {
      if (!content.clear().equals(blocks.read(block))) {
        writer.write(block, content);
      }
    }
  }
}
