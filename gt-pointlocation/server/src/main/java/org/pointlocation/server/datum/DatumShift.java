package org.pointlocation.server.datum;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.Collectors;

/**
 * What a user should know of the way in which a point was taken to another datum, or through a
 * projection on which software disagrees.
 *
 * @param description the operations and their stated accuracy, as a sentence without its full stop
 * @param isRough whether the point may be off by more than a few metres
 */
public record DatumShift(String description, boolean isRough) {
  /** In metres. Beyond this a point may well lie on the neighbour's parcel. */
  static final double TOLERABLE = 3;

  /** A route that was taken within its area of use. */
  static DatumShift along(Route route) {
    double metres = route.accuracy();
    if (metres == 0 || Double.isInfinite(metres)) {
      return new DatumShift(
          names(route) + (metres == 0 ? "" : "; no accuracy is stated"), metres != 0);
    }
    String figure =
        BigDecimal.valueOf(metres).round(new MathContext(3)).stripTrailingZeros().toPlainString();
    String description = names(route) + "; stated accuracy " + figure + " m";
    return metres > TOLERABLE
        ? new DatumShift(description + ", so a point near a border may get its neighbour", true)
        : new DatumShift(description, false);
  }

  /** A route that was taken because its area of use is the nearest. */
  static DatumShift beside(Route route) {
    return new DatumShift(
        names(route) + "; used outside its area, where points may be off by 100 m or more", true);
  }

  /** Longitude and latitude were left as they are. */
  static DatumShift unknown(String from, String to) {
    return new DatumShift(
        "no datum shift is known from %s to %s; points may be off by 100 m or more"
            .formatted(from, to),
        true);
  }

  /** This shift, at a place where another route leads elsewhere. */
  DatumShift disputedBy(Route rival) {
    return new DatumShift(
        "%s, but other software may take %s, which differs here by over %s m"
            .formatted(description, steps(rival), Math.round(TOLERABLE)),
        true);
  }

  /** This chain of shifts, at a place that EPSG's own operations between its ends leave out. */
  DatumShift unlisted() {
    return new DatumShift(
        description + ", but other software may know no shift here, and differ by 100 m or more",
        true);
  }

  /** What is said of this shift and of another matter together. */
  DatumShift and(DatumShift other) {
    return new DatumShift(description + "; " + other.description, isRough || other.isRough);
  }

  private static String names(Route route) {
    return "datum shift: " + steps(route);
  }

  private static String steps(Route route) {
    return route.steps().stream().map(Operation::name).collect(Collectors.joining(", then "));
  }
}
