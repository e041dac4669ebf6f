package org.pointlocation.cli.text;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a row whose file tells numbers from text. They read as text, but a number stays at
 * hand, so that no decimal mark has to be guessed for it.
 */
public final class TypedCells extends AbstractList<String> {
  private final List<@Nullable Object> values;

  /** Wraps values that {@link Values#text} can write. */
  public TypedCells(List<@Nullable Object> values) {
    this.values = values;
  }

  /** The finite number that a row's file has stored in a cell, or NaN. */
  public static double number(List<String> cells, int column) {
    return cells instanceof TypedCells typed
            && column < typed.size()
            && typed.values.get(column) instanceof Number number
            && Double.isFinite(number.doubleValue())
        ? number.doubleValue()
        : Double.NaN;
  }

  /** A row's values as its file has stored them. In delimited text, an empty cell is null. */
  public static List<@Nullable Object> values(List<String> cells) {
    if (cells instanceof TypedCells typed) {
      return typed.values;
    }
    List<@Nullable Object> values = new ArrayList<>(cells);
    values.replaceAll(cell -> "".equals(cell) ? null : cell);
    return values;
  }

  @Override
  public String get(int column) {
    return Values.text(values.get(column));
  }

  @Override
  public int size() {
    return values.size();
  }
}
