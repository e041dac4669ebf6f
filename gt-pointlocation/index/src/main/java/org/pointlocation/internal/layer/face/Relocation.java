package org.pointlocation.internal.layer.face;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.cell.RingEdge;
import org.pointlocation.internal.layer.face.Move.Home;
import org.pointlocation.internal.planar.polygon.Difference;
import org.pointlocation.internal.planar.polygon.DirectedEdge;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.planar.polygon.PartSegments;
import org.pointlocation.shooting.Segment;

/**
 * Carries out moves that have been decided. A part that keeps its home gives it only its changed
 * edges, and one that changes home takes all its edges along. The sheet gets every deletion before
 * any insertion, so its segments never cross.
 */
final class Relocation {
  private final Homes homes;
  private final FaceLists lists;
  private final List<Segment> deletions = new ArrayList<>();
  private final List<Segment> insertions = new ArrayList<>();
  private final List<RingEdge> removedEdges = new ArrayList<>();
  private final List<RingEdge> addedEdges = new ArrayList<>();

  Relocation(Homes homes, FaceLists lists) {
    this.homes = homes;
    this.lists = lists;
  }

  void carryOut(Collection<Move> moves) {
    moves.forEach(this::gather);
    if (!(deletions.isEmpty() && insertions.isEmpty())
        && homes.sheet.apply(deletions, insertions) < deletions.size()) {
      throw new IllegalStateException("The sheet lacks a segment of one of its faces");
    }
    homes.cells.edit(removedEdges, addedEdges, new Envelope());
    GridSurvey.renew(homes, lists, moves);
  }

  private void gather(Move move) {
    int face = move.face();
    Difference<Segment> segments = move.change.segments();
    homes.obstacles.put(face, move.obstacle());
    if (move.from == Home.CELLS) {
      list(face, move.change.edges().removed(), removedEdges);
      list(face, move.change.edges().added(), addedEdges);
    } else {
      deletions.addAll(segments.removed());
    }
    if (move.to() == Home.SHEET && move.from != Home.CELLS) {
      insertions.addAll(segments.added());
    } else if (move.arrives()) {
      moveWhole(move, move.part(lists, homes.geometry.table()));
    }
  }

  private void moveWhole(Move move, Part part) {
    int face = move.face();
    List<Segment> all = new ArrayList<>();
    if (move.from != Home.NOWHERE) {
      PartSegments.forEach(part, face, all::add);
      homes.grid.addHome(
          part.box(), move.to() == Home.SHEET ? OccupancyGrid.ASK_SHEET : OccupancyGrid.ASK_CELLS);
    }
    if (move.to() == Home.SHEET) {
      insertions.addAll(all);
      homes.ringIds.listEdges(face, part, removedEdges);
      homes.ringIds.forget(face);
    } else {
      deletions.addAll(Difference.without(all, move.change.segments().added()));
      homes.ringIds.listEdges(face, part, addedEdges);
    }
  }

  private static void list(int face, List<DirectedEdge> edges, List<RingEdge> target) {
    for (DirectedEdge edge : edges) {
      target.add(
          new RingEdge(
              RingEdge.ring(face, edge.ring()), edge.x1(), edge.y1(), edge.x2(), edge.y2()));
    }
  }
}
