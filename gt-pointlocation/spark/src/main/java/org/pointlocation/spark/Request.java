package org.pointlocation.spark;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.Boundary;

/** The checked arguments of {@link PointLocation#register}. */
record Request(
    String function, String store, @Nullable String layer, Boundary rule, Question question) {

  static Request of(
      String function, String store, @Nullable String layer, String boundary, String question) {
    return new Request(
        function,
        store,
        layer,
        choice("boundary rule", Boundary.values(), boundary),
        choice("question", Question.values(), question));
  }

  private static <E extends Enum<E>> E choice(String subject, E[] choices, String name) {
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(name)) {
        return choice;
      }
    }
    String names =
        Arrays.stream(choices).map(c -> c.name().toLowerCase(Locale.ROOT)).collect(joining(", "));
    throw new IllegalArgumentException(
        "The %s must be one of %s, not '%s'".formatted(subject, names, name));
  }
}
