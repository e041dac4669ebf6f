package org.pointlocation.cli.points;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.server.datum.DatumShift;

/**
 * Counts the hits, unusable rows and touched blocks of a point table, for the summary and warnings
 * of {@code locate} and {@code count}. Each chunk of rows has its own tally, and they are summed in
 * input order.
 */
final class Tally {
  /** Enough to show what is wrong, without burying the summary. */
  private static final int MOST_FAULTS_SHOWN = 100;

  private final List<String> faults = new ArrayList<>();
  private final Set<DatumShift> shifts = new LinkedHashSet<>();
  private @Nullable String misfit;
  private long misfits;
  private long unusable;
  private long points;
  private long hits;
  private long near;
  private long unsummed;
  private long swapsTried;
  private long swapsHit;
  private long blocks;
  private int mostBlocks;

  void countFault(String message) {
    unusable++;
    note(message);
  }

  /** Counts a cell that was to be summed, and is no number. */
  void countUnsummed(String message) {
    unsummed++;
    note(message);
  }

  private void note(String fault) {
    if (faults.size() < MOST_FAULTS_SHOWN) {
      faults.add(fault);
    }
  }

  /** Counts a point by the distance of its nearest match, which is NaN if it has none. */
  void countPoint(double distance, int blocksTouched) {
    points++;
    hits += distance == 0 ? 1 : 0;
    near += distance > 0 ? 1 : 0;
    blocks += blocksTouched;
    mostBlocks = Math.max(mostBlocks, blocksTouched);
  }

  void countShift(DatumShift shift) {
    shifts.add(shift);
  }

  /** Counts a point if there is a reason why it cannot be in the layer's CRS. */
  void countMisfit(@Nullable String reason) {
    if (reason != null) {
      misfit = reason;
      misfits++;
    }
  }

  void countSwap(boolean hit) {
    swapsTried++;
    swapsHit += hit ? 1 : 0;
  }

  long swapsTried() {
    return swapsTried;
  }

  /** Adds a chunk, and shows its faults while there have been few. */
  void add(Tally chunk, Console console) {
    int shown = faults.size();
    add(chunk);
    faults.subList(shown, faults.size()).forEach(console::warn);
  }

  void add(Tally chunk) {
    chunk.faults.forEach(this::note);
    unsummed += chunk.unsummed;
    shifts.addAll(chunk.shifts);
    misfit = misfit == null ? chunk.misfit : misfit;
    misfits += chunk.misfits;
    near += chunk.near;
    unusable += chunk.unusable;
    points += chunk.points;
    hits += chunk.hits;
    swapsTried += chunk.swapsTried;
    swapsHit += chunk.swapsHit;
    blocks += chunk.blocks;
    mostBlocks = Math.max(mostBlocks, chunk.mostBlocks);
  }

  /** Whether at most a tenth of the points hit, and most of the misses would if swapped. */
  boolean suggestsSwap() {
    return 10 * (hits + near) <= points && 2 * swapsHit > swapsTried;
  }

  /** Says how the rows fared, and what may be wrong if nearly all missed. */
  void report(Console console) {
    console.say(
        "%s: %s in a polygon%s, %s in none%s%s"
            .formatted(
                Messages.count(points + unusable, "row"),
                grouped(hits),
                ifAny(near, "near one"),
                grouped(points - hits - near),
                ifAny(unusable, "without usable coordinates"),
                unsummed == 0
                    ? ""
                    : "; " + Messages.count(unsummed, "cell") + " left out of the sums"));
    reportCrs(console);
    if (suggestsSwap()) {
      console.warn(
          "nearly all points miss, and would hit with x and y swapped. If the columns are"
              + " mislabelled, name them with --x-column (east) and --y-column (north).");
    } else if (points > 0 && hits + near == 0 && !suggestsOtherCrs()) {
      console.warn("all points miss. If they are not in the layer's CRS, see --points-crs.");
    }
  }

  private boolean suggestsOtherCrs() {
    return 2 * misfits > points && !suggestsSwap();
  }

  /** Names each datum shift that was taken, and warns if most points are in another CRS. */
  void reportCrs(Console console) {
    for (DatumShift shift : shifts) {
      if (shift.isRough()) {
        console.warn(shift.description());
      } else {
        console.say(shift.description());
      }
    }
    if (suggestsOtherCrs()) {
      console.warn("the coordinates " + misfit + ". Name their CRS with --points-crs.");
    }
  }

  private static String ifAny(long rows, String outcome) {
    return rows == 0 ? "" : ", " + grouped(rows) + " " + outcome;
  }

  private static String grouped(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  String blockStatistics() {
    double mean = points == 0 ? 0 : (double) blocks / points;
    return String.format(Locale.ROOT, "blocks per lookup: mean %.2f max %d", mean, mostBlocks);
  }
}
