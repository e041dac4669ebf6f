package org.pointlocation.cli.points;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.text.CsvStyle;
import org.pointlocation.cli.text.Names;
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

  private LayerColumns(Locator locator, Question question, CsvStyle style) {
    this.locator = locator;
    this.question = question;
    this.style = style;
    this.blank = ",".repeat(names().size());
  }

  /** The columns of each of a matcher's layers. */
  static List<LayerColumns> of(PointMatcher matcher, CsvStyle style) {
    return matcher.layers.stream()
        .map(layer -> new LayerColumns(layer.locator(), matcher.question, style))
        .toList();
  }

  /** The input's names, then those of the layers, with a layer's name where that is needed. */
  static List<String> header(List<String> input, List<LayerColumns> layers) {
    List<String> names = new ArrayList<>(input);
    for (LayerColumns layer : layers) {
      for (String name : layer.names()) {
        boolean qualified = layers.size() > 1 || names.contains(name);
        names.add(Names.free(qualified ? layer.layerName() + "." + name : name, names::contains));
      }
    }
    return names;
  }

  private String layerName() {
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

  /** The types of {@link #values}. Decimals are text, since theirs need have no common scale. */
  List<FieldType> types() {
    List<FieldType> types = new ArrayList<>(List.of(FieldType.TEXT));
    int distances = names().size() - 1 - locator.attributeNames().size();
    types.addAll(Collections.nCopies(distances, FieldType.DOUBLE));
    for (String name : locator.attributeNames()) {
      FieldType type = FieldType.nearest(locator.attributeType(name));
      types.add(type == FieldType.DECIMAL ? FieldType.TEXT : type);
    }
    return types;
  }

  /** The values of a match, or nulls. */
  List<@Nullable Object> values(@Nullable Match match) {
    if (match == null) {
      return Collections.nCopies(blank.length(), null);
    }
    List<@Nullable Object> values = new ArrayList<>();
    values.add(layerName() + "." + locator.id(match.feature()));
    if (question.reach() != null) {
      values.add(match.distance());
    }
    if (question.borderDistance()) {
      values.add(Double.isNaN(match.borderDistance()) ? null : match.borderDistance());
    }
    values.addAll(locator.attributes(match.feature()));
    return values;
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
