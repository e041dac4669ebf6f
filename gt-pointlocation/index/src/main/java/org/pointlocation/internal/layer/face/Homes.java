package org.pointlocation.internal.layer.face;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntConsumer;
import org.pointlocation.internal.layer.cell.CellTree;
import org.pointlocation.internal.shooter.panel.PanelledShooter;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;
import org.pointlocation.internal.storage.table.LongTree;
import org.pointlocation.internal.storage.table.PagedInts;

/**
 * The stored state of a {@link FaceIndex}: the sheet, the cell tree, and which part lives where.
 *
 * <pre>
 *  0 i32 two roots of the {@link FaceTable}, two of the {@link Obstacles}, and the roots of the
 *        {@link RingIds}, the {@link OccupancyGrid}, the sheet's shooter and the {@link CellTree}
 * 32 i64 the layer's parts
 * 40 i64 their segments
 * 48 u8  1 if the layer is crowded
 * </pre>
 */
final class Homes implements BlockStructure {
  private static final int TOTALS = 8 * Integer.BYTES;

  /**
   * What is known of the whole layer.
   *
   * @param crowded whether so much overlaps that all parts are in the cell tree, those too that
   *     have no obstacle
   */
  record Totals(long parts, long segments, boolean crowded) {}

  final BlockReader blocks;
  final LayerGeometry geometry;
  final FaceTable faces;
  final Obstacles obstacles;
  final RingIds ringIds;
  final OccupancyGrid grid;
  final PanelledShooter sheet;
  final CellTree cells;
  private final int root;
  private Totals totals;

  Homes(BlockReader blocks, int root, LayerGeometry geometry) {
    this.blocks = blocks;
    this.root = root;
    this.geometry = geometry;
    ByteBuffer in = blocks.read(root);
    faces = new FaceTable(blocks, in.getInt(), in.getInt());
    obstacles = new Obstacles(blocks, in.getInt(), in.getInt());
    ringIds = new RingIds(new IntLists(new LongTree(blocks, in.getInt())));
    grid = new OccupancyGrid(blocks, in.getInt());
    sheet = new PanelledShooter(blocks, in.getInt());
    cells = new CellTree(blocks, in.getInt());
    totals = new Totals(in.getLong(), in.getLong(), in.get() == 1);
  }

  static int create(BlockWriter blocks) {
    ByteBuffer out = blocks.newBuffer();
    out.putInt(LongTree.create(blocks)).putInt(PagedInts.create(blocks));
    out.putInt(LongTree.create(blocks)).putInt(LongTree.create(blocks));
    out.putInt(LongTree.create(blocks)).putInt(OccupancyGrid.create(blocks));
    out.putInt(PanelledShooter.create(blocks)).putInt(CellTree.create(blocks));
    return blocks.add(out);
  }

  Totals totals() {
    return totals;
  }

  void setTotals(Totals changed) {
    if (!changed.equals(totals)) {
      totals = changed;
      ByteBuffer out = blocks.copy(root).position(TOTALS);
      out.putLong(totals.parts()).putLong(totals.segments()).put((byte) (totals.crowded() ? 1 : 0));
      Blocks.writable(blocks).write(root, out);
    }
  }

  boolean isInCells(int face) {
    return totals.crowded() || obstacles.has(face);
  }

  long partsInCells() {
    return totals.crowded() ? totals.parts() : obstacles.size();
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    action.accept(root);
    grid.forEachBlock(action);
    structures().forEach(structure -> structure.forEachBlock(action));
  }

  @Override
  public void check() {
    structures().forEach(BlockStructure::check);
  }

  private List<BlockStructure> structures() {
    return List.of(faces, obstacles, ringIds.lists().tree(), sheet, cells);
  }
}
