package org.pointlocation.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.pointlocation.server.http.RequestException.invalid;
import static org.pointlocation.server.http.RequestException.quote;

import com.fasterxml.jackson.core.io.NumberInput;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The named values of a request. Names ignore case, and an empty value counts as absent. */
public final class Parameters {
  private static final Pattern COMMA = Pattern.compile(",");

  private final Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private final @Nullable String repeatable;
  private final List<String> repeated = new ArrayList<>(1);

  /** Starts with no values. */
  public Parameters() {
    this(null);
  }

  /** Starts with no values, and lets one name have several, which only {@link #repeated} gives. */
  public Parameters(@Nullable String repeatable) {
    this.repeatable = repeatable;
  }

  /** The values of the name that may repeat, in their order. */
  public List<String> repeated() {
    return List.copyOf(repeated);
  }

  /** Adds the pairs of a query string or form body. */
  public void addEncoded(String query) {
    for (String pair : query.split("&", -1)) {
      int equals = pair.indexOf('=');
      if (equals > 0) {
        add(decode(pair.substring(0, equals)), decode(pair.substring(equals + 1)));
      }
    }
  }

  /** Adds a value. A name may repeat only with the same value. */
  public void add(String name, String value) {
    if (value.isBlank()) {
      return;
    }
    if (name.equalsIgnoreCase(repeatable)) {
      repeated.add(value);
      return;
    }
    String earlier = values.putIfAbsent(name, value);
    if (earlier != null && !earlier.equalsIgnoreCase(value)) {
      throw invalid(name, "The parameter " + quote(name) + " is given twice.");
    }
  }

  /** The value of the first of these synonyms that is present. */
  public @Nullable String get(String... names) {
    for (String name : names) {
      String value = values.get(name);
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  /** A value that must be present. */
  public String require(String name) {
    String value = get(name);
    if (value == null) {
      throw RequestException.missing(name);
    }
    return value;
  }

  /** The items of a comma-separated value, which WFS may put in parentheses; empty if absent. */
  public List<String> list(String... names) {
    String value = get(names);
    return value == null
        ? List.of()
        : COMMA.splitAsStream(withoutParentheses(value)).map(String::strip).toList();
  }

  /** A whole number from zero up; larger ones than an int holds count as the largest int. */
  public int count(String name, int fallback) {
    String value = get(name);
    if (value == null) {
      return fallback;
    }
    if (!value.chars().allMatch(c -> c >= '0' && c <= '9')) {
      throw invalid(name, name + " must be a whole number from 0 up, not " + quote(value) + ".");
    }
    return (int) Double.parseDouble(value);
  }

  /** These parameters as a query string, with one value replaced. */
  public String encodeWith(String name, String value) {
    Map<String, String> changed = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    changed.putAll(values);
    changed.put(name, value);
    return changed.entrySet().stream()
        .map(entry -> encode(entry.getKey()) + "=" + encode(entry.getValue()))
        .collect(joining("&"));
  }

  /** Reads a finite decimal number that belongs to the named parameter. */
  public static double number(String parameter, String text) {
    double value = decimal(text.strip());
    if (!Double.isFinite(value)) {
      throw invalid(parameter, quote(text) + " in " + parameter + " is not a finite number.");
    }
    return value;
  }

  /** NaN for all but plain decimals. Java would also read hexadecimal and a trailing f or d. */
  private static double decimal(String text) {
    for (int i = 0; i < text.length(); i++) {
      if ("0123456789.-+eE".indexOf(text.charAt(i)) < 0) {
        return Double.NaN;
      }
    }
    try {
      // Jackson's fast parser rounds as Java's does.
      return NumberInput.parseDouble(text, true);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** The text inside the parentheses that WFS puts around each query's value, if it has them. */
  public static String withoutParentheses(String value) {
    String text = value.strip();
    return text.startsWith("(") && text.endsWith(")") ? text.substring(1, text.length() - 1) : text;
  }

  /** Escapes a name or value for a query string. */
  public static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      throw invalid("request", quote(text) + " is not URL-encoded. Write a percent sign as %25.");
    }
  }
}
