package org.pointlocation.internal.layer.sheet;

import static org.pointlocation.internal.storage.block.BlockReader.NONE;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.shooter.panel.PanelledShooter;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;
import org.pointlocation.internal.storage.table.LongTree;
import org.pointlocation.internal.storage.table.PagedInts;
import org.pointlocation.store.Boundary;

/**
 * The stored state of a {@link FaceIndex}. Its root block holds int roots: two of the {@link
 * FaceTable}, three of the {@link Placements}, the {@link OccupancyGrid}, and a shooter for each
 * sheet that has been used.
 */
final class Sheets implements BlockStructure {
  private static final int FIRST_SHOOTER = 6 * Integer.BYTES;

  final FaceTable faces;
  final Placements placements;
  final OccupancyGrid grid;
  final List<PanelledShooter> shooters = new ArrayList<>();

  final BlockReader blocks;
  private final int root;

  Sheets(BlockReader blocks, int root) {
    this.blocks = blocks;
    this.root = root;
    ByteBuffer in = blocks.copy(root);
    faces = new FaceTable(blocks, in.getInt(), in.getInt());
    placements = new Placements(blocks, in.getInt(), in.getInt(), in.getInt());
    grid = new OccupancyGrid(blocks, in.getInt());
    for (int shooter = in.getInt(); shooter != NONE; shooter = in.getInt()) {
      shooters.add(new PanelledShooter(blocks, shooter));
    }
  }

  static int create(BlockWriter blocks) {
    ByteBuffer out =
        blocks.newBuffer().putInt(LongTree.create(blocks)).putInt(PagedInts.create(blocks));
    out.putInt(LongTree.create(blocks))
        .putInt(BoxTree.create(blocks))
        .putInt(BoxTree.create(blocks));
    return blocks.add(out.putInt(blocks.add(blocks.newBuffer())));
  }

  /** A sheet's shooter, which is created if the sheet is new. */
  PanelledShooter shooterToChange(int sheet) {
    while (shooters.size() <= sheet) {
      BlockWriter writer = Blocks.writable(blocks);
      int shooter = PanelledShooter.create(writer);
      writer.write(
          root, blocks.copy(root).putInt(FIRST_SHOOTER + Integer.BYTES * shooters.size(), shooter));
      shooters.add(new PanelledShooter(blocks, shooter));
    }
    return shooters.get(sheet);
  }

  /** Reports the loose faces that hold a point, by counting crossings. */
  void looseHolders(
      GeometryTable geometries, double x, double y, Boundary rule, IntConsumer found) {
    placements.loose.search(
        x,
        y,
        x,
        y,
        face -> {
          if (geometries.holds(faces.featureOf(face), placements.partOf(face), x, y, rule)) {
            found.accept(face);
          }
          return true;
        });
  }

  long segments() {
    return shooters.stream().mapToLong(PanelledShooter::size).sum();
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    action.accept(root);
    grid.forEachBlock(action);
    faces.forEachBlock(action);
    placements.forEachBlock(action);
    shooters.forEach(shooter -> shooter.forEachBlock(action));
  }

  @Override
  public void check() {
    faces.check();
    placements.check();
    shooters.forEach(PanelledShooter::check);
  }
}
