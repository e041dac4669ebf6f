package org.pointlocation.internal.layer.face;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.shooter.FaceCodes;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * A grid of squares that tells which homes a lookup need not ask. A square's code has a bit for
 * each home that may have a face there. A square that no edge touches and one face covers has that
 * face's {@linkplain FaceCodes#coveredBy code} instead, and so answers by itself.
 *
 * <p>A {@link GridSurvey} fills the grid, and renews the squares that an edit reaches. A layer may
 * have no grid, and then both homes are asked.
 *
 * <p>The root block is a {@link GridFrame}, of side 0 if there is no grid, and the int blocks of
 * the tiles, row by row. A tile holds its squares' int codes row by row.
 */
final class OccupancyGrid {
  static final int ASK_SHEET = 1;
  static final int ASK_CELLS = 2;
  static final int ASK_BOTH = ASK_SHEET | ASK_CELLS;

  /** Gives a square its new code. */
  @FunctionalInterface
  interface Change {
    int codeOf(int column, int row, int old);
  }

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

  /** Makes the root block of a layer that has no grid. */
  static int create(BlockWriter blocks) {
    return blocks.add(blocks.newBuffer());
  }

  boolean isEmpty() {
    return tilesAcross == 0;
  }

  GridFrame frame() {
    return frame;
  }

  /** The side, in whole tiles, of a grid with about this many squares, or of the largest. */
  static int sideFor(BlockReader blocks, long squares) {
    int mostTiles =
        (int) Math.sqrt((double) (blocks.blockSize() - GridFrame.BYTES) / Integer.BYTES);
    return tileSide(blocks)
        * (int) Math.min(mostTiles, Math.ceil(Math.sqrt((double) squares) / tileSide(blocks)));
  }

  /** Gives a layer that has no grid one, with each square's value by column and row. */
  void fill(GridFrame newFrame, IntBinaryOperator squares) {
    BlockWriter writer = Blocks.writable(blocks);
    ByteBuffer out = blocks.newBuffer();
    newFrame.write(out);
    for (int firstRow = 0; firstRow < newFrame.side(); firstRow += tileMask + 1) {
      for (int firstColumn = 0; firstColumn < newFrame.side(); firstColumn += tileMask + 1) {
        ByteBuffer tile = blocks.newBuffer();
        for (int square = 0; square < 1 << (2 * tileShift); square++) {
          tile.putInt(
              squares.applyAsInt(
                  firstColumn + (square & tileMask), firstRow + (square >> tileShift)));
        }
        out.putInt(writer.add(tile));
      }
    }
    writer.write(root, out);
  }

  /** The code of a point's square. The view is moved. */
  int codeAt(double x, double y, BlockView tile) {
    if (isEmpty()) {
      return ASK_BOTH;
    }
    int column = frame.column(x);
    int row = frame.row(y);
    blocks.view(tiles[(row >> tileShift) * tilesAcross + (column >> tileShift)], tile);
    return tile.getInt(offset(column, row));
  }

  /**
   * Makes the squares of a box that ask any home ask this one, since a face there has moved to it.
   */
  void addHome(Envelope box, int home) {
    if (!isEmpty() && !box.isNull()) {
      change(frame.rangeOf(box), (column, row, old) -> old > 0 ? old | home : old);
    }
  }

  /** Changes the squares of a range, and writes the tiles that then differ. */
  void change(GridFrame.Range range, Change change) {
    for (int row = range.firstRow(); row <= range.lastRow(); row = (row | tileMask) + 1) {
      for (int column = range.firstColumn();
          column <= range.lastColumn();
          column = (column | tileMask) + 1) {
        changeInTile(
            column,
            Math.min(range.lastColumn(), column | tileMask),
            row,
            Math.min(range.lastRow(), row | tileMask),
            change);
      }
    }
  }

  void forEachBlock(IntConsumer action) {
    action.accept(root);
    Arrays.stream(tiles).forEach(action);
  }

  private void changeInTile(
      int firstColumn, int lastColumn, int firstRow, int lastRow, Change change) {
    int block = tiles[(firstRow >> tileShift) * tilesAcross + (firstColumn >> tileShift)];
    ByteBuffer tile = blocks.copy(block);
    for (int row = firstRow; row <= lastRow; row++) {
      for (int column = firstColumn; column <= lastColumn; column++) {
        tile.putInt(
            offset(column, row), change.codeOf(column, row, tile.getInt(offset(column, row))));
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
