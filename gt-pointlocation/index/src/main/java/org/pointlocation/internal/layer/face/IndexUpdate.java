package org.pointlocation.internal.layer.face;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.layer.face.Move.Home;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.planar.conflict.Conflict;
import org.pointlocation.internal.planar.conflict.Validity;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.store.Boundary;

/**
 * Brings the index up to date with a batch of part changes, whose geometry is already stored.
 *
 * <ol>
 *   <li>Each changed part is judged in its new shape: an invalid one goes to the cells, and {@link
 *       Seating} finds a valid one its home. One whose obstacle the edit has not touched stays.
 *   <li>A {@link Relocation} changes the sheet, the cell tree and the grid.
 *   <li>The parts whose blockers changed at their obstacles, or turned invalid, are tried again.
 *       They evict nothing, so a try sets off no other.
 * </ol>
 *
 * So every part off the sheet has an obstacle that is true, and a clean layer has none. When the
 * {@link Effort} runs out the update stops, and leaves the index to be rebuilt.
 */
final class IndexUpdate {
  /**
   * The most vertices of a part that is tried again: 16,384 in a file, or about a second's work.
   */
  private static final int RETRIED_VERTICES_PER_BLOCK_BYTE = 4;

  /** Parts are tried again in batches of about this many vertices, which bounds the heap. */
  private static final int BATCH_VERTICES = 200_000;

  /** In a crowded layer, this many vertices of a part are looked up to find it an obstacle. */
  private static final int SAMPLED_VERTICES = 8;

  private final Homes homes;
  private final GeometryTable table;
  private final FaceLists lists;
  private final Effort effort;
  private final IntHashSet displaced;

  /**
   * Prepares an update.
   *
   * @param displaced the faces that this transaction has put into the cells, to which it adds. They
   *     return whatever their size, since a commit is judged by its end state.
   */
  IndexUpdate(Homes homes, Effort effort, IntHashSet displaced) {
    this.homes = homes;
    this.table = homes.geometry.table();
    this.lists = new FaceLists(homes.faces);
    this.effort = effort;
    this.displaced = displaced;
  }

  void apply(Collection<PartChange> changes) {
    Map<Integer, Move> moves = new LinkedHashMap<>();
    IntHashSet freed = new IntHashSet();
    for (PartChange change : changes) {
      Move move = new Move(change, homes);
      moves.put(move.face(), move);
      homes.obstacles.forEachBlockedBy(
          move.face(), obstacle -> !obstacle.outlasts(move.windows), freed::add);
    }
    List<Move> candidates = new ArrayList<>();
    for (Move move : moves.values()) {
      boolean unblocked = freed.remove(move.face());
      if (move.change.exists() && needsAHome(move, unblocked)) {
        candidates.add(move);
      }
    }
    settle(moves, candidates);
    for (Move move : moves.values()) {
      Obstacle own = move.obstacle();
      if (own != null && own.isInvalid() && !homes.totals().crowded()) {
        homes.obstacles.forEachBlockedBy(move.face(), obstacle -> true, freed::add);
      }
    }
    retry(freed.toSortedArray());
  }

  /** Settles a part that is invalid or keeps its obstacle, and tells whether it is any other. */
  private boolean needsAHome(Move move, boolean unblocked) {
    Obstacle old = move.obstacle();
    boolean lasts = old != null && !unblocked && old.outlasts(move.windows);
    boolean wasInvalid = old != null && old.isInvalid();
    if (lasts && wasInvalid) {
      return false;
    }
    Part part = move.part(lists, table);
    Conflict flaw =
        wasInvalid || !move.change.existed()
            ? Validity.flaw(part)
            : Validity.flaw(part, move.windows);
    if (flaw != null) {
      move.toCells(new Obstacle(Obstacle.ITSELF, flaw));
    }
    return flaw == null && !lasts;
  }

  private void retry(int[] faces) {
    effort.spend((long) Effort.PER_RETRY * faces.length);
    for (int next = 0; next < faces.length && !effort.isExhausted(); ) {
      Map<Integer, Move> moves = new LinkedHashMap<>();
      for (long vertices = 0; next < faces.length && vertices < BATCH_VERTICES; next++) {
        moves.put(faces[next], Move.ofUnchanged(faces[next], homes));
        vertices += vertexCount(faces[next]);
      }
      settle(moves, List.copyOf(moves.values()));
    }
  }

  /** Finds the candidates a home, and carries out all the moves. */
  private void settle(Map<Integer, Move> moves, List<Move> candidates) {
    if (homes.totals().crowded()) {
      new Relocation(homes, lists).carryOut(moves.values());
      candidates.forEach(move -> homes.obstacles.put(move.face(), findObstacle(move)));
      return;
    }
    List<Move> affordable = new ArrayList<>();
    for (Move move : candidates) {
      int vertices = move.from == Home.CELLS ? vertexCount(move.face()) : 0;
      if (vertices > RETRIED_VERTICES_PER_BLOCK_BYTE * homes.blocks.blockSize()
          && !displaced.contains(move.face())) {
        move.toCells(Obstacle.TOO_LARGE);
      } else {
        effort.spend((long) Effort.PER_INSERTION * vertices);
        affordable.add(move);
      }
    }
    if (!effort.isExhausted()) {
      new Seating(homes, lists, moves).decide(affordable);
    }
    for (Move move : moves.values()) {
      if (move.arrives() && move.to() == Home.CELLS) {
        displaced.add(move.face());
        effort.spend(move.from == Home.SHEET ? Effort.PER_EVICTION * vertexCount(move.face()) : 0);
      }
    }
    if (!effort.isExhausted()) {
      new Relocation(homes, lists).carryOut(moves.values());
    }
  }

  /**
   * An overlap of a part in a crowded layer, if one of a few vertices lies inside another part.
   * Such a layer is rebuilt when it has no obstacle left, so it need not find them all.
   */
  private @Nullable Obstacle findObstacle(Move move) {
    double[] xy = move.part(lists, table).ring(0);
    int stride = 2 * Math.max(1, xy.length / 2 / SAMPLED_VERTICES);
    IntArrayList holders = new IntArrayList();
    for (int i = 0; i < xy.length; i += stride) {
      homes.cells.holders(xy[i], xy[i + 1], Boundary.NONE, holders::add);
      if (!holders.isEmpty()) {
        return new Obstacle(holders.getLast(), new Conflict(xy[i], xy[i], xy[i + 1]));
      }
    }
    return null;
  }

  private int vertexCount(int face) {
    return lists.partOf(face).vertexCount(table);
  }
}
