package org.pointlocation.internal.layer.face;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.planar.polygon.Difference;
import org.pointlocation.internal.planar.polygon.DirectedEdge;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.planar.polygon.Windows;
import org.pointlocation.shooting.Segment;

/**
 * One part on its way through an {@link IndexUpdate}: its change, where it was, and where it goes.
 */
final class Move {
  private static final Difference<DirectedEdge> NO_EDGES = new Difference<>(List.of(), List.of());
  private static final Difference<Segment> NO_SEGMENTS = new Difference<>(List.of(), List.of());

  /** Where a part is, which is nowhere before it is added and after it is removed. */
  enum Home {
    NOWHERE,
    SHEET,
    CELLS
  }

  final PartChange change;
  final Windows windows;
  final Home from;
  private Home to;
  private @Nullable Obstacle obstacle;

  /** Starts with the part staying as it is, or gone, or if it is new in no home yet. */
  Move(PartChange change, Homes homes) {
    this.change = change;
    windows = Windows.of(change.edges());
    obstacle = change.existed() ? homes.obstacles.get(change.face()) : null;
    // The edges of a crowded layer's new part go into the cells like any other change.
    if (homes.totals().crowded() || obstacle != null) {
      from = Home.CELLS;
    } else {
      from = change.existed() ? Home.SHEET : Home.NOWHERE;
    }
    to = change.exists() ? from : Home.NOWHERE;
    obstacle = change.exists() ? obstacle : null;
  }

  /** The move of a part that has not been edited itself. */
  static Move ofUnchanged(int face, Homes homes) {
    return new Move(new PartChange(face, true, true, null, NO_EDGES, NO_SEGMENTS), homes);
  }

  int face() {
    return change.face();
  }

  /** The part as it is now, which is decoded only if the edit did not bring it. */
  Part part(FaceLists lists, GeometryTable table) {
    Part edited = change.after();
    return edited != null ? edited : lists.partOf(face()).read(table);
  }

  Home to() {
    return to;
  }

  @Nullable Obstacle obstacle() {
    return obstacle;
  }

  void toSheet() {
    to = Home.SHEET;
    obstacle = null;
  }

  /** Sends the part to the cells. Only in a crowded layer may it be without an obstacle. */
  void toCells(@Nullable Obstacle why) {
    to = Home.CELLS;
    obstacle = why;
  }

  /** Whether the part enters a home, and so with all its edges. */
  boolean arrives() {
    return to != from && to != Home.NOWHERE;
  }
}
