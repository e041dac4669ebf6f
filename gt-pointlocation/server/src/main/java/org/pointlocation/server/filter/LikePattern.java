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
}
