package org.pointlocation.internal.layer.face;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.cell.RingEdge;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.storage.sort.RecordCursor;
import org.pointlocation.internal.storage.sort.RecordSorter;

/**
 * Fills an empty cell tree with the parts that belong there, in a bounded heap. They are sorted on
 * disk along a Z-order curve and added in batches, so each batch rewrites only its own corner.
 */
final class CellLoader {
  /** An edge takes about 80 bytes of heap on its way down the tree. */
  static final int BATCH_EDGES = 200_000;

  private static final int CURVE_BITS = 24;

  private CellLoader() {}

  static void load(Homes homes) {
    GeometryTable table = homes.geometry.table();
    Envelope extent = homes.geometry.boxes().bounds();
    GridFrame curve = GridFrame.over(extent, 1 << CURVE_BITS);
    Envelope covered = new Envelope();
    try (RecordSorter parts = new RecordSorter(homes.blocks.scratchFolder(), 4)) {
      table.forEachFeature(
          feature -> {
            int[] faces = homes.faces.facesOf(feature, table.partCount(feature));
            for (int index = 0; index < faces.length; index++) {
              if (homes.isInCells(faces[index])) {
                Envelope box = table.partBox(feature, index);
                covered.expandToInclude(box);
                parts.add(curve.zOrder(box.getMinX(), box.getMinY()), feature, index, faces[index]);
              }
            }
          });
      List<RingEdge> batch = new ArrayList<>();
      for (RecordCursor part = parts.cursor(); part.next(); ) {
        homes.ringIds.listEdges(
            (int) part.get(3), table.part((int) part.get(1), (int) part.get(2)), batch);
        if (batch.size() > BATCH_EDGES) {
          homes.cells.edit(List.of(), batch, covered);
          batch.clear();
        }
      }
      homes.cells.edit(List.of(), batch, covered);
    }
  }
}
