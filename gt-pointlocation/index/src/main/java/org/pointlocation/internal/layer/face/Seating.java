package org.pointlocation.internal.layer.face;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.face.Move.Home;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.planar.conflict.EditedParts;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.planar.polygon.Shrinkage;
import org.pointlocation.internal.planar.polygon.Windows;

/**
 * Decides which of a batch's valid parts may be on the sheet, without changing it.
 *
 * <p>Each is first tested against the faces that the batch leaves alone, by a {@link SheetProbe},
 * and those that pass are then tested against one another. A part that is on the sheet already is
 * tested only where it has changed, and needs no probe if it has only shrunk. If it now overlaps
 * faces that together are smaller, they go instead: it is the edges of whichever part leaves that
 * the commit pays for.
 */
final class Seating {
  private final Homes homes;
  private final FaceLists lists;
  private final GeometryTable table;

  /** The batch's moves by face. Evicted faces join them. */
  private final Map<Integer, Move> moves;

  Seating(Homes homes, FaceLists lists, Map<Integer, Move> moves) {
    this.homes = homes;
    this.lists = lists;
    this.table = homes.geometry.table();
    this.moves = moves;
  }

  /** Gives a home to each candidate. */
  void decide(List<Move> candidates) {
    List<Envelope> boxes = new ArrayList<>();
    List<Windows> windows = candidates.stream().map(this::windowsToTest).toList();
    windows.forEach(some -> boxes.addAll(some.boxes()));
    try (EditedParts passed = new EditedParts(new Windows(boxes), homes.blocks.scratchFolder())) {
      for (int i = 0; i < candidates.size(); i++) {
        Move move = candidates.get(i);
        Part part = move.part(lists, table);
        if (fitsAmongTheUnchanged(move, part, windows.get(i)) && candidates.size() > 1) {
          passed.add(part, move.face());
        }
      }
      passed.evictOverlaps(
          (face, weight, blocker, place) ->
              requireNonNull(moves.get(face)).toCells(new Obstacle(blocker, place)));
    }
  }

  private Windows windowsToTest(Move move) {
    if (move.from != Home.CELLS) {
      return move.windows;
    }
    StoredPart stored = lists.partOf(move.face());
    return new Windows(List.of(table.partBox(stored.feature(), stored.index())));
  }

  private boolean fitsAmongTheUnchanged(Move move, Part part, Windows windows) {
    Map<Integer, Obstacle> overlapped = new LinkedHashMap<>();
    long[] room = {move.from == Home.SHEET ? part.vertexCount() : 0};
    boolean fits =
        (move.from == Home.SHEET && Shrinkage.isProved(move.change.segments()))
            || SheetProbe.run(
                homes.sheet,
                part,
                move.face(),
                windows,
                face -> moves.containsKey(face) || overlapped.containsKey(face),
                obstacle -> {
                  overlapped.put(obstacle.blocker(), obstacle);
                  return room[0] > 0 && (room[0] -= vertexCount(obstacle.blocker())) > 0;
                });
    if (!fits) {
      move.toCells(overlapped.values().iterator().next());
      return false;
    }
    move.toSheet();
    overlapped.forEach(
        (face, obstacle) -> {
          Move evicted = Move.ofUnchanged(face, homes);
          evicted.toCells(new Obstacle(move.face(), obstacle.place()));
          moves.put(face, evicted);
        });
    return true;
  }

  private int vertexCount(int face) {
    return lists.partOf(face).vertexCount(table);
  }
}
