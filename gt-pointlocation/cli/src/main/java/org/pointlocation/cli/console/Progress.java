package org.pointlocation.cli.console;

import java.util.Locale;

/** A progress bar on standard error, or a running count where the total is unknown. */
public final class Progress implements AutoCloseable {
  /** The total of a task whose size is not known beforehand. */
  public static final long UNKNOWN = -1;

  private static final int BAR_WIDTH = 30;
  private static final long REDRAW_NANOS = 100_000_000;

  private final Console console;
  private final String task;
  private final long total;
  private long done;
  private long drawnAt;

  /** Starts to show a task of {@code total} steps. */
  public Progress(Console console, String task, long total) {
    this.console = console;
    this.task = task;
    this.total = total;
    draw();
  }

  /** Counts finished steps. */
  public void advance(long steps) {
    done += steps;
    if (System.nanoTime() - drawnAt > REDRAW_NANOS) {
      draw();
    }
  }

  /** Replaces the bar by the name of a last stage, which has no steps to count. */
  public void finishWith(String stage) {
    console.showStatus(stage + "...");
  }

  private void draw() {
    drawnAt = System.nanoTime();
    if (total <= 0) {
      console.showStatus(String.format(Locale.ROOT, "%s %,d", task, done));
      return;
    }
    int filled = (int) (BAR_WIDTH * Math.min(done, total) / total);
    String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
    console.showStatus(String.format(Locale.ROOT, "%s [%s] %,d of %,d", task, bar, done, total));
  }

  @Override
  public void close() {
    console.clearStatus();
  }
}
