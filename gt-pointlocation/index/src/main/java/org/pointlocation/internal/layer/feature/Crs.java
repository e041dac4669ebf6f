package org.pointlocation.internal.layer.feature;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A coordinate reference system as text. Point location does not depend on it.
 *
 * @param identifier such as {@code EPSG:2056}, if it has one
 * @param northFirst whether the first axis points north
 */
public record Crs(@Nullable String identifier, String wkt, boolean northFirst) {
  /**
   * Only the last element names the whole CRS. Earlier authorities name its datum, units or axes.
   */
  private static final Pattern CLOSING_AUTHORITY =
      Pattern.compile("AUTHORITY\\[\"([^\"]+)\",\\s*\"?(\\w+)\"?]\\s*]\\s*$");

  /** The identifier, or else the one that the WKT gives itself, if any. */
  public @Nullable String code() {
    Matcher authority = CLOSING_AUTHORITY.matcher(wkt);
    return identifier == null && authority.find()
        ? authority.group(1) + ":" + authority.group(2)
        : identifier;
  }
}
