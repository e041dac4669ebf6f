package org.pointlocation.benchmark.data;

import java.io.IOException;

/** The layers that the benchmarks run on. */
public enum DataSet {
  TIMEZONES("time zones"),
  COUNTIES("counties"),
  PARCELS("parcels"),
  STRIPS("strips");

  /** The seed of every made-up layer, query and edit. */
  public static final long SEED = 1;

  private static final int FULL_PARCELS = 1_000_000;
  private static final int FULL_STRIPS = 200_000;

  private final String label;

  DataSet(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /**
   * The features. Made-up layers have {@code scale} times their usual number; real ones keep that
   * share of theirs, up to all.
   */
  public Iterable<Region> regions(double scale) throws IOException {
    return switch (this) {
      case TIMEZONES -> TimeZones.read(scale);
      case COUNTIES -> Counties.read(scale);
      case PARCELS -> new Parcels((int) Math.ceil(FULL_PARCELS * scale), SEED);
      case STRIPS -> new Strips((int) Math.ceil(FULL_STRIPS * scale), SEED);
    };
  }
}
