package org.pointlocation.cli.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Makes column names distinct, and finds the one that a user means. */
public final class Names {
  private Names() {}

  /** The name itself if it is free, else the first free one of name_2, name_3 and so on. */
  public static String free(String name, Predicate<String> taken) {
    String candidate = name;
    for (int suffix = 2; taken.test(candidate); suffix++) {
      candidate = name + "_" + suffix;
    }
    return candidate;
  }

  /** The names trimmed, with blank ones called field_N and repeated ones numbered. */
  public static List<String> distinct(List<String> names) {
    List<String> result = new ArrayList<>();
    Set<String> used = new HashSet<>();
    for (String name : names) {
      String chosen =
          free(name.isBlank() ? "field_" + (result.size() + 1) : trim(name), used::contains);
      used.add(chosen);
      result.add(chosen);
    }
    return result;
  }

  /** The names equal to the wanted one or, if there are none, equal but for case and spaces. */
  public static List<String> matching(Collection<String> names, String wanted) {
    List<String> exact = names.stream().filter(wanted::equals).toList();
    return exact.isEmpty()
        ? names.stream().filter(name -> trim(name).equalsIgnoreCase(trim(wanted))).toList()
        : exact;
  }

  /** The text without the space around it, no-break and zero-width spaces included. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
  }
}
