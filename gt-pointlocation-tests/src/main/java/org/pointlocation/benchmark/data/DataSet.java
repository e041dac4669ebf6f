package org.pointlocation.benchmark.data;

import java.io.IOException;

/** The layers that the benchmarks run on. */
public enum DataSet {
  TIMEZONES("time zones"),
  LAND("OSM land"),
  COUNTIES("counties"),
  ZONES("zones 5 deep"),
  DEEP_ZONES("zones 50 deep"),
  STRIPS("strips"),
  /** A tenth of the {@link #PARCELS}, on which only commits are measured. */
  FEW_PARCELS("few parcels"),
  PARCELS("parcels"),
  /** Ten times the {@link #PARCELS}, on which only commits are measured. */
  MANY_PARCELS("many parcels");

  /** The seed of every made-up layer, query and edit. */
  public static final long SEED = 1;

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
      case LAND -> OsmLand.read(scale);
      case COUNTIES -> Counties.read(scale);
      case ZONES -> Zones.make(features(scale), 5, SEED);
      case DEEP_ZONES -> Zones.make(features(scale), 50, SEED);
      case STRIPS -> new Strips(features(scale), SEED);
      case PARCELS, FEW_PARCELS, MANY_PARCELS -> new Parcels(features(scale), SEED);
    };
  }

  /** The number of features at a scale, which for a real layer is at most 1. */
  public int features(double scale) {
    int full =
        switch (this) {
          case TIMEZONES -> 444;
          case LAND -> 250;
          case COUNTIES -> 3231;
          case ZONES, DEEP_ZONES -> 10_000;
          case STRIPS -> 200_000;
          case FEW_PARCELS -> 100_000;
          case PARCELS -> 1_000_000;
          case MANY_PARCELS -> 10_000_000;
        };
    return (int) Math.ceil(full * scale);
  }

  /** How far a point near a border typically is from it, in the layer's units. */
  public double nearness() {
    return switch (this) {
      case TIMEZONES, LAND, COUNTIES -> 0.001;
      case STRIPS -> 0.25;
      default -> 1;
    };
  }

  /** Whether overlaps are the rule, so that a lookup has to find all matches and not just one. */
  public boolean overlaps() {
    return this == ZONES || this == DEEP_ZONES;
  }
}
