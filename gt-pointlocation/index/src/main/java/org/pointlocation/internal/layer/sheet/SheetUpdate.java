package org.pointlocation.internal.layer.sheet;

import static java.util.Objects.requireNonNull;
import static org.pointlocation.internal.layer.sheet.Placement.LOOSE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.planar.conflict.Conflict;
import org.pointlocation.internal.planar.conflict.Validity;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.shooting.Segment;

/**
 * Brings the sheets up to date with a batch of part changes, whose geometry is already stored.
 *
 * <p>It first decides where each part goes, from geometry alone. An edited part stays on its sheet
 * if the box of its changed edges is clear there, with every other part in its new shape. Other
 * parts go on the first sheet where they fit, and displaced parts are tried again where room was
 * made. Then it changes the shooters, with all deletions before any insertion.
 */
@SuppressWarnings("ReferenceEquality")
final class SheetUpdate {
  private final Sheets sheets;
  private final Placements placements;
  private final GeometryTable geometries;
  private final OverlapTest overlaps;
  private final Effort effort;
  private final Map<Integer, Move> moves = new LinkedHashMap<>();
  private final Deque<Envelope> vacated = new ArrayDeque<>();
  private final Set<Integer> retries = new LinkedHashSet<>();

  SheetUpdate(Sheets sheets, GeometryTable geometries, BoxTree featureBoxes, Effort effort) {
    this.sheets = sheets;
    this.placements = sheets.placements;
    this.geometries = geometries;
    this.overlaps = new OverlapTest(sheets, geometries, featureBoxes, effort);
    this.effort = effort;
  }

  /** Applies the changes, unless the effort runs out, which leaves the sheets to be rebuilt. */
  void apply(List<PartChange> changes) {
    List<Move> staying = new ArrayList<>();
    List<Move> seeking = new ArrayList<>();
    changes.forEach(change -> sort(change, staying, seeking));
    for (int i = 0; i < staying.size() && !effort.isExhausted(); i++) {
      keepOrEvict(staying.get(i), seeking);
    }
    for (int i = 0; i < seeking.size() && !effort.isExhausted(); i++) {
      PartChange change = seeking.get(i).change;
      place(
          change.face(),
          new Placement(change.index(), true, change.after().box(), seeking.get(i).hints),
          LOOSE);
    }
    while (!(vacated.isEmpty() && retries.isEmpty()) && !effort.isExhausted()) {
      retryDisplaced();
    }
    if (!effort.isExhausted()) {
      changeShooters();
    }
  }

  /**
   * Settles the parts that are gone or invalid, and sorts the others by whether they have a sheet.
   */
  private void sort(PartChange change, List<Move> staying, List<Move> seeking) {
    int face = change.face();
    Placement old = placements.get(face);
    Move move =
        new Move(
            change, change.before() == PartChange.ABSENT ? LOOSE : placements.sheetOf(face), old);
    moves.put(face, move);
    effort.spend(
        (long) Effort.PER_UPDATE
            * (change.difference().added.size() + change.difference().removed.size()));
    Part part = change.after();
    Conflict flaw =
        flaw(change, change.before() != PartChange.ABSENT && (old == null || old.valid()));
    if (part == PartChange.ABSENT || flaw != null) {
      placements.put(
          face,
          flaw == null ? null : new Placement(change.index(), false, part.box(), List.of(flaw)));
      vacate(move, change.before().box());
    } else if (move.oldSheet == LOOSE || part.box().isNull()) {
      overlaps.unplaced.add(face);
      seeking.add(move);
      vacate(move, change.before().box());
    } else {
      placements.put(face, old == null ? null : old.at(change.index(), part.box()));
      staying.add(move);
    }
  }

  private static @Nullable Conflict flaw(PartChange change, boolean wasValid) {
    Envelope rerouted = change.difference().rerouted;
    if (!wasValid) {
      return Validity.flaw(change.after());
    }
    return rerouted.isNull()
        ? null
        : Validity.flaw(change.after(), rerouted.getMinX(), rerouted.getMaxX());
  }

  private void keepOrEvict(Move move, List<Move> seeking) {
    PartChange change = move.change;
    Envelope changed = change.difference().changed;
    Conflict conflict =
        overlaps.conflict(
            change.face(),
            change.index(),
            move.oldSheet,
            changed.intersection(change.after().box()));
    if (conflict == null) {
      vacate(move, changed);
      if (move.oldSheet > 0) {
        retryIfAffected(change.face(), changed);
      }
    } else {
      move.hints.add(conflict);
      overlaps.unplaced.add(change.face());
      seeking.add(move);
      vacate(move, change.before().box());
    }
  }

  private void vacate(Move move, Envelope box) {
    if (move.oldSheet != LOOSE && !box.isNull()) {
      vacated.add(box);
    }
  }

  /**
   * Puts a valid part on the first sheet where it fits, or else on {@code lastResort}. Its earlier
   * conflicts are looked at first, since most are still there and each costs only a thin strip.
   */
  private int place(int face, Placement earlier, int lastResort) {
    Envelope box = earlier.box();
    List<Conflict> conflicts = new ArrayList<>();
    for (int sheet = 0; sheet == conflicts.size() && sheet < lastResort; sheet++) {
      Conflict conflict = null;
      if (sheet < earlier.conflicts().size()) {
        double x = earlier.conflicts().get(sheet).sweepX();
        Envelope probe = new Envelope(x, Math.nextUp(x), box.getMinY(), box.getMaxY());
        conflict = overlaps.conflict(face, earlier.part(), sheet, probe.intersection(box));
      }
      conflict = conflict != null ? conflict : overlaps.conflict(face, earlier.part(), sheet, box);
      if (conflict != null) {
        conflicts.add(conflict);
      }
    }
    placements.put(
        face, conflicts.isEmpty() ? null : new Placement(earlier.part(), true, box, conflicts));
    overlaps.unplaced.remove(face);
    return conflicts.size();
  }

  /**
   * A conflict lasts while nothing changes at its x, so only then is the face worth another try.
   */
  private void retryIfAffected(int face, Envelope changed) {
    effort.spend(1);
    for (Conflict conflict : requireNonNull(placements.get(face)).conflicts()) {
      if (changed.getMinX() <= conflict.sweepX() && conflict.sweepX() <= changed.getMaxX()) {
        retries.add(face);
      }
    }
  }

  private void retryDisplaced() {
    while (!vacated.isEmpty()) {
      Envelope room = vacated.remove();
      placements.displaced.search(
          room,
          face -> {
            retryIfAffected(face, room);
            return true;
          });
    }
    List<Integer> faces = List.copyOf(retries);
    retries.clear();
    for (int face : faces) {
      Placement old = requireNonNull(placements.get(face));
      if (!effort.isExhausted() && place(face, old, old.sheet()) < old.sheet()) {
        Part part = geometries.part(sheets.faces.featureOf(face), old.part());
        moves.putIfAbsent(
            face, new Move(new PartChange(face, old.part(), part, part), old.sheet(), old));
        vacated.add(old.box());
      }
    }
  }

  private void changeShooters() {
    List<Batch> batches = new ArrayList<>();
    for (int sheet = 0; sheet <= LOOSE; sheet++) {
      batches.add(new Batch(new ArrayList<>(), new ArrayList<>()));
    }

    for (Move move : moves.values()) {
      PartChange change = move.change;
      int sheet = placements.sheetOf(change.face());
      sheets.grid.mark(change.difference().rerouted, sheet, placements::sheetOf);
      if (sheet == move.oldSheet) {
        batches.get(sheet).deletions().addAll(change.difference().removed);
        batches.get(sheet).insertions().addAll(change.difference().added);
      } else {
        sheets.grid.mark(change.after().box(), sheet, placements::sheetOf);
        PartSegments.forEach(
            change.before(), change.face(), batches.get(move.oldSheet).deletions()::add);
        PartSegments.forEach(change.after(), change.face(), batches.get(sheet).insertions()::add);
      }
    }

    for (int sheet = 0; sheet < LOOSE; sheet++) {
      Batch batch = batches.get(sheet);
      boolean idle = batch.deletions().isEmpty() && batch.insertions().isEmpty();
      if (!idle
          && sheets.shooterToChange(sheet).apply(batch.deletions(), batch.insertions())
              < batch.deletions().size()) {
        throw new IllegalStateException("Sheet " + sheet + " lacks a segment of one of its faces");
      }
    }
  }

  private record Batch(List<Segment> deletions, List<Segment> insertions) {}

  /** A changed or displaced part, the sheet that has its old segments, and its known conflicts. */
  private static final class Move {
    final PartChange change;
    final int oldSheet;
    final List<Conflict> hints = new ArrayList<>();

    Move(PartChange change, int oldSheet, @Nullable Placement old) {
      this.change = change;
      this.oldSheet = oldSheet;
      if (old != null && old.valid()) {
        hints.addAll(old.conflicts());
      }
    }
  }
}
