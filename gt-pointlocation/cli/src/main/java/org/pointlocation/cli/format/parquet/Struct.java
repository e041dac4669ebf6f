package org.pointlocation.cli.format.parquet;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The value of a field that has members.
 *
 * @param field the field, whose children name the members
 * @param values the members' values
 */
public record Struct(Field field, List<@Nullable Object> values) {
  /** The value of the member with a name; null if there is none. */
  public @Nullable Object get(String name) {
    for (int i = 0; i < values.size(); i++) {
      if (field.children().get(i).name().equals(name)) {
        return values.get(i);
      }
    }
    return null;
  }
}
