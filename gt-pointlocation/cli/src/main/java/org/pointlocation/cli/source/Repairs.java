package org.pointlocation.cli.source;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;

/** Counts the features that one pass over a file has mended or left out, for one warning a kind. */
final class Repairs {
  /** The kinds, each with the words that follow its count. */
  enum Kind {
    LEFT_OUT("of points or lines left out"),
    CLOSED("with an open ring, now closed"),
    SHORT_RING("with a ring of too few points, now dropped"),
    CHORDS("with arcs, now chords");

    final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  private record Tally(long features, String first) {}

  private final SourceFile file;
  private final Map<Kind, Tally> tallies = new EnumMap<>(Kind.class);
  private final Set<Kind> ofThisFeature = EnumSet.noneOf(Kind.class);
  private double deviation;

  Repairs(SourceFile file) {
    this.file = file;
  }

  /**
   * Notes a repair of the current feature.
   *
   * @throws InputException with the fault, if the file is read strictly
   */
  void note(Kind kind, Supplier<String> fault) {
    if (file.reading() == SourceFile.Reading.STRICT_POLYGONS) {
      throw new InputException(fault.get());
    }
    ofThisFeature.add(kind);
  }

  /** Notes that an arc becomes chords. */
  void note(Arc arc) {
    note(Kind.CHORDS, () -> "the geometry has a curve, which only chords could stand for");
    deviation = Math.max(deviation, arc.deviation());
  }

  /** Counts the current feature under each kind of repair that it needed. */
  void endFeature(FeatureCursor cursor) {
    for (Kind kind : ofThisFeature) {
      Tally old = tallies.getOrDefault(kind, new Tally(0, cursor.position()));
      tallies.put(kind, new Tally(old.features() + 1, old.first()));
    }
    ofThisFeature.clear();
  }

  /** Gives the warnings. */
  void report() {
    tallies.forEach(
        (kind, tally) ->
            file.warn(
                "%s %s%s, the first at %s. --strict refuses such a file."
                    .formatted(
                        Messages.count(tally.features(), "feature"),
                        kind.words,
                        kind == Kind.CHORDS ? tolerance() : "",
                        tally.first())));
  }

  private String tolerance() {
    BigDecimal most =
        BigDecimal.valueOf(Math.min(deviation, Double.MAX_VALUE))
            .round(new MathContext(2, RoundingMode.UP));
    return " within 1/%s of an arc's length (at most %s in the coordinates' units)"
        .formatted(Math.round(1 / Arc.TOLERANCE), most.toPlainString());
  }
}
