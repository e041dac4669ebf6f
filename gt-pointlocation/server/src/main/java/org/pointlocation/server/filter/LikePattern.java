package org.pointlocation.server.filter;

import java.util.regex.Pattern;
import org.geotools.api.filter.PropertyIsLike;

/**
 * Writes a LIKE pattern as a regular expression for {@code strMatches}, whose engine, RE2, takes
 * linear time. GeoTools' own translation reads braces as repetition and stops at a line break.
 */
final class LikePattern {
  private LikePattern() {}

  static String toRegex(PropertyIsLike like) {
    StringBuilder regex = new StringBuilder(like.isMatchingCase() ? "(?s)" : "(?si)");
    boolean escaped = false;
    for (int codePoint : like.getLiteral().codePoints().toArray()) {
      String sign = Character.toString(codePoint);
      if (escaped) {
        regex.append(Pattern.quote(sign));
      } else if (sign.equals(like.getWildCard())) {
        regex.append(".*");
      } else if (sign.equals(like.getSingleChar())) {
        regex.append('.');
      } else if (!sign.equals(like.getEscape())) {
        regex.append(Pattern.quote(sign));
      }
      escaped = !escaped && sign.equals(like.getEscape());
    }
    return regex.toString();
  }

  /** What every match starts with. It is empty if the pattern ignores case. */
  static String start(PropertyIsLike like) {
    String signs =
        like.getWildCard() + like.getSingleChar() + like.getEscape() + Character.MAX_VALUE;
    long length = like.getLiteral().chars().takeWhile(sign -> signs.indexOf(sign) < 0).count();
    return like.isMatchingCase() ? like.getLiteral().substring(0, (int) length) : "";
  }
}
