package org.pointlocation.server.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Maps any text to an XML name without a colon, and back. As in SQL/XML, a character that a name
 * cannot hold is written {@code _xHHHH_}, so {@code land use} becomes {@code land_x0020_use}.
 */
public final class XmlNames {
  private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-F]{4})_");

  /**
   * Letters that every edition of XML 1.0 allows, and so every parser: Latin-1 and most of Latin
   * Extended-A, basic Greek, Cyrillic, Hebrew and Arabic, kana, the unified ideographs and Hangul.
   */
  private static final String LETTERS =
      "A-Za-z_\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u0131\\u0134-\\u013E\\u0141-\\u0148"
          + "\\u014A-\\u017E\\u0391-\\u03A1\\u03A3-\\u03CE\\u0410-\\u044F\\u05D0-\\u05EA"
          + "\\u0621-\\u063A\\u0641-\\u064A\\u3041-\\u3094\\u30A1-\\u30FA\\u4E00-\\u9FA5"
          + "\\uAC00-\\uD7A3";

  private static final Pattern NEEDS_ESCAPE =
      Pattern.compile("^[^" + LETTERS + "]|[^" + LETTERS + "0-9.\\-]|_(?=x[0-9A-F]{4})");

  private XmlNames() {}

  /** The XML name for a text. Different texts get different names. */
  public static String encode(String text) {
    return NEEDS_ESCAPE
        .matcher(text)
        .replaceAll(
            match -> {
              StringBuilder escaped = new StringBuilder();
              match.group().chars().forEach(c -> escaped.append(String.format("_x%04X_", c)));
              return escaped.toString();
            });
  }

  /** The text that an XML name stands for. */
  public static String decode(String name) {
    return ESCAPE
        .matcher(name)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(match.group(1), 16))));
  }

  /** A name without its namespace prefix. */
  public static String withoutPrefix(String name) {
    return name.substring(name.indexOf(':') + 1);
  }
}
