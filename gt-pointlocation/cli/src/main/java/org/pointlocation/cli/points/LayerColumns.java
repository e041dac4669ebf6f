package org.pointlocation.cli.points;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.text.CsvStyle;
import org.pointlocation.cli.text.Values;
import org.pointlocation.server.lookup.Match;
import org.pointlocation.server.lookup.Question;
import org.pointlocation.store.Locator;

/**
 * Writes the columns that one layer adds to a row of {@code locate}: {@code fid}, the distances
 * that were asked for, then the attributes. Threads may share it.
 */
final class LayerColumns {
  /** Decoding and quoting a feature's cells costs more than finding it, so recent ones are kept. */
  private static final int SLOTS = 1 << 13;

  /** With this, the kept cells of a layer take 8 MB at most. */
  private static final int LONGEST_KEPT = 400;

  /** A feature's cells as CSV, each with the comma before it. */
  private record Cells(int feature, String fid, String attributes) {}

  private final Locator locator;
  private final Question question;
  private final CsvStyle style;
  private final String blank;

  /** By the low bits of the feature's number. Threads race for slots, which is harmless. */
  private final @Nullable Cells[] recent = new Cells[SLOTS];

  LayerColumns(Locator locator, Question question, CsvStyle style) {
    this.locator = locator;
    this.question = question;
    this.style = style;
    this.blank = ",".repeat(names().size());
  }

  String layerName() {
    return locator.layerName();
  }

  List<String> names() {
    List<String> names = new ArrayList<>(List.of("fid"));
    if (question.reach() != null) {
      names.add("distance");
    }
    if (question.borderDistance()) {
      names.add("border_distance");
    }
    names.addAll(locator.attributeNames());
    return names;
  }

  /** Appends the cells of a match, or empty ones, each after a comma. */
  void append(StringBuilder csv, @Nullable Match match) {
    if (match == null) {
      csv.append(blank);
      return;
    }
    Cells cells = cells(match.feature());
    csv.append(cells.fid());
    if (question.reach() != null) {
      appendDistance(csv, match.distance());
    }
    if (question.borderDistance()) {
      appendDistance(csv, match.borderDistance());
    }
    csv.append(cells.attributes());
  }

  private static void appendDistance(StringBuilder csv, double distance) {
    csv.append(',').append(Double.isNaN(distance) ? "" : Values.number(distance));
  }

  private Cells cells(int feature) {
    Cells cells = recent[feature % SLOTS];
    if (cells == null || cells.feature() != feature) {
      cells =
          new Cells(
              feature,
              text(List.of(layerName() + "." + locator.id(feature))),
              text(locator.attributes(feature).stream().map(Values::text).toList()));
      if (cells.fid().length() + cells.attributes().length() <= LONGEST_KEPT) {
        recent[feature % SLOTS] = cells;
      }
    }
    return cells;
  }

  private String text(List<String> cells) {
    StringBuilder text = new StringBuilder(cells.isEmpty() ? "" : ",");
    style.append(text, cells);
    return text.toString();
  }
}
