package org.pointlocation.internal.layer.sheet;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * A grid that tells which sheets a lookup need not ask. A cell's int has bit s set if sheet s may
 * have a face there, with {@link Placement#LOOSE} as one more sheet. A cell that no edge touches
 * and one face covers holds that face's complement instead, and so answers by itself.
 *
 * <p>A {@link GridSurvey} fills the grid. Edits only turn faces back into bits and set more bits,
 * so it can grow stale, but never wrong. A layer may have no grid, and then every sheet is asked.
 *
 * <p>The root block is a {@link GridFrame}, of side 0 if there is no grid, and the int blocks of
 * the square tiles, row by row. A tile holds its cells row by row.
 */
final class OccupancyGrid {
  static final int EVERY_SHEET = (2 << Placement.LOOSE) - 1;

  private final BlockReader blocks;
  private final int root;
  private final GridFrame frame;
  private final int tileShift;
  private final int tileMask;
  private final int tilesAcross;
  private final int[] tiles;

  OccupancyGrid(BlockReader blocks, int root) {
    this.blocks = blocks;
    this.root = root;
    ByteBuffer in = blocks.read(root);
    frame = GridFrame.read(in);
    tileShift = Integer.numberOfTrailingZeros(tileSide(blocks));
    tileMask = tileSide(blocks) - 1;
    tilesAcross = frame.side() >> tileShift;
    tiles = new int[tilesAcross * tilesAcross];
    in.asIntBuffer().get(tiles);
  }

  /** The side, in whole tiles, of a grid with about this many cells, or of the largest. */
  static int sideFor(BlockReader blocks, long cells) {
    int mostTiles =
        (int) Math.sqrt((double) (blocks.blockSize() - GridFrame.BYTES) / Integer.BYTES);
    return tileSide(blocks)
        * (int) Math.min(mostTiles, Math.ceil(Math.sqrt((double) cells) / tileSide(blocks)));
  }

  /** Gives a layer that has no grid one, with each cell's value by column and row. */
  void fill(GridFrame newFrame, IntBinaryOperator cells) {
    BlockWriter writer = Blocks.writable(blocks);
    ByteBuffer out = blocks.newBuffer();
    newFrame.write(out);
    for (int firstRow = 0; firstRow < newFrame.side(); firstRow += tileMask + 1) {
      for (int firstColumn = 0; firstColumn < newFrame.side(); firstColumn += tileMask + 1) {
        ByteBuffer tile = blocks.newBuffer();
        for (int cell = 0; cell < 1 << (2 * tileShift); cell++) {
          tile.putInt(
              cells.applyAsInt(firstColumn + (cell & tileMask), firstRow + (cell >> tileShift)));
        }
        out.putInt(writer.add(tile));
      }
    }
    writer.write(root, out);
  }

  /** The cell of a point: sheets as bits, or if negative, the complement of its only face. */
  int cellAt(double x, double y) {
    if (tilesAcross == 0) {
      return EVERY_SHEET;
    }
    int column = frame.column(x);
    int row = frame.row(y);
    BlockView tile = new BlockView();
    blocks.view(tiles[(row >> tileShift) * tilesAcross + (column >> tileShift)], tile);
    return tile.getInt(offset(column, row));
  }

  /** Makes the cells of a box ask a sheet, as well as that of any face that they named. */
  void mark(Envelope box, int sheet, IntUnaryOperator sheetOfFace) {
    if (tilesAcross == 0 || box.isNull()) {
      return;
    }
    int lastColumn = frame.column(box.getMaxX());
    int lastRow = frame.row(box.getMaxY());
    for (int row = frame.row(box.getMinY()); row <= lastRow; row = (row | tileMask) + 1) {
      for (int column = frame.column(box.getMinX());
          column <= lastColumn;
          column = (column | tileMask) + 1) {
        markInTile(
            column,
            Math.min(lastColumn, column | tileMask),
            row,
            Math.min(lastRow, row | tileMask),
            cell -> 1 << sheet | (cell < 0 ? 1 << sheetOfFace.applyAsInt(~cell) : cell));
      }
    }
  }

  void forEachBlock(IntConsumer action) {
    action.accept(root);
    Arrays.stream(tiles).forEach(action);
  }

  private void markInTile(
      int firstColumn, int lastColumn, int firstRow, int lastRow, IntUnaryOperator change) {
    int block = tiles[(firstRow >> tileShift) * tilesAcross + (firstColumn >> tileShift)];
    ByteBuffer tile = blocks.copy(block);
    for (int row = firstRow; row <= lastRow; row++) {
      for (int column = firstColumn; column <= lastColumn; column++) {
        tile.putInt(offset(column, row), change.applyAsInt(tile.getInt(offset(column, row))));
      }
    }
    if (!tile.equals(blocks.read(block))) {
      Blocks.writable(blocks).write(block, tile);
    }
  }

  private int offset(int column, int row) {
    return Integer.BYTES * ((row & tileMask) << tileShift | (column & tileMask));
  }

  private static int tileSide(BlockReader blocks) {
    return Integer.highestOneBit((int) Math.sqrt((double) blocks.blockSize() / Integer.BYTES));
  }
}
