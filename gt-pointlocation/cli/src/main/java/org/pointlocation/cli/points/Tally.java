package org.pointlocation.cli.points;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.Messages;

/**
 * Counts the hits, unusable rows and touched blocks of a point table, for the summary and warnings
 * of {@code locate}. Each batch of rows has its own tally, and they are summed in input order.
 */
final class Tally {
  /** Enough to show what is wrong, without burying the summary. */
  private static final int MOST_FAULTS_SHOWN = 100;

  private final List<String> faults = new ArrayList<>();
  private long unusable;
  private long points;
  private long hits;
  private long swapsTried;
  private long swapsHit;
  private long blocks;
  private int mostBlocks;

  void countFault(String message) {
    unusable++;
    faults.add(message);
  }

  void countPoint(boolean hit, int blocksTouched) {
    points++;
    hits += hit ? 1 : 0;
    blocks += blocksTouched;
    mostBlocks = Math.max(mostBlocks, blocksTouched);
  }

  void countSwap(boolean hit) {
    swapsTried++;
    swapsHit += hit ? 1 : 0;
  }

  long swapsTried() {
    return swapsTried;
  }

  /** Adds a batch, and shows its faults while there have been few. */
  void add(Tally batch, Console console) {
    batch.faults.stream().limit(Math.max(0, MOST_FAULTS_SHOWN - unusable)).forEach(console::warn);
    unusable += batch.unusable;
    points += batch.points;
    hits += batch.hits;
    swapsTried += batch.swapsTried;
    swapsHit += batch.swapsHit;
    blocks += batch.blocks;
    mostBlocks = Math.max(mostBlocks, batch.mostBlocks);
  }

  /** Whether at most a tenth of the points hit, and most of the misses would if swapped. */
  boolean suggestsSwap() {
    return 10 * hits <= points && 2 * swapsHit > swapsTried;
  }

  boolean allMissed() {
    return points > 0 && hits == 0;
  }

  String summary() {
    String summary =
        String.format(
            Locale.ROOT,
            "%s: %,d in a polygon, %,d in none",
            Messages.count(points + unusable, "row"),
            hits,
            points - hits);
    return unusable == 0
        ? summary
        : summary + String.format(Locale.ROOT, ", %,d without usable coordinates", unusable);
  }

  String blockStatistics() {
    double mean = points == 0 ? 0 : (double) blocks / points;
    return String.format(Locale.ROOT, "blocks per lookup: mean %.2f max %d", mean, mostBlocks);
  }
}
