package org.pointlocation.cli.crs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An element of a CRS in WKT of any version, such as {@code UNIT["metre",1,ID["EPSG",9001]]}.
 *
 * @param keyword the word before the bracket, in capitals
 * @param values the texts, with their quotes, and the numbers and bare words
 * @param children the elements inside it
 */
record WktNode(String keyword, List<String> values, List<WktNode> children) {
  private static final int DEEPEST = 20;
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\G[\\s,]*+(?:(?<open>\\w++)\\s*+[\\[(]|(?<close>[\\])])"
              + "|(?<value>(?:\"[^\"]*+\")++|[^\\s,\\[\\]()\"]++))");

  /**
   * The first element of a text. ESRI writes a vertical CRS after that.
   *
   * @throws IllegalArgumentException if it is not well formed
   */
  static WktNode parse(String text) {
    Deque<WktNode> open = new ArrayDeque<>();
    Matcher token = TOKEN.matcher(text);
    while (token.find() && open.size() < DEEPEST) {
      if (token.group("open") != null) {
        String keyword = token.group("open").toUpperCase(Locale.ROOT);
        open.push(new WktNode(keyword, new ArrayList<>(), new ArrayList<>()));
      } else if (open.isEmpty()) {
        break;
      } else if (token.group("value") != null) {
        open.element().values.add(token.group("value"));
      } else {
        WktNode closed = open.pop();
        if (open.isEmpty()) {
          return closed;
        }
        open.element().children.add(closed);
      }
    }
    throw new IllegalArgumentException("the WKT is not well formed");
  }

  /** Whether the keyword matches a regular expression. */
  boolean is(String keywords) {
    return keyword.matches(keywords);
  }

  List<WktNode> all(String keywords) {
    return children.stream().filter(child -> child.is(keywords)).toList();
  }

  @Nullable WktNode find(String keywords) {
    return all(keywords).stream().findFirst().orElse(null);
  }

  /** The first such child, which must be there. */
  WktNode get(String keywords) {
    WktNode child = find(keywords);
    if (child == null) {
      throw new IllegalArgumentException(keyword + " has no " + keywords);
    }
    return child;
  }

  /** A value without its quotes. */
  String text(int index) {
    return values.get(index).replace("\"", "");
  }

  double number(int index) {
    return Double.parseDouble(values.get(index));
  }

  /** The code that the element states for itself, such as EPSG:2056, or null. */
  @Nullable String code() {
    return all("ID|AUTHORITY").stream()
        .map(id -> id.text(0).toUpperCase(Locale.ROOT) + ":" + id.text(1))
        .filter(code -> code.startsWith("EPSG:") || code.startsWith("OGC:"))
        .findFirst()
        .orElse(null);
  }

  @Override
  public String toString() {
    return Stream.concat(values.stream(), children.stream().map(WktNode::toString))
        .collect(Collectors.joining(",", keyword + "[", "]"));
  }
}
