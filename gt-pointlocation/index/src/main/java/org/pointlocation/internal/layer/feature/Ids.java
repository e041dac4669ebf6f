package org.pointlocation.internal.layer.feature;

/**
 * Recognises feature ids that are plain numbers, as most are. {@link FeatureTable} and {@link
 * IdIndex} store those as numbers, and all others as text or a hash.
 */
public final class Ids {
  /** What {@link #value} returns for other text. */
  public static final long NOT_NUMERIC = -1;

  /** Any number of this many digits fits a long. */
  private static final int MAX_DIGITS = 18;

  private Ids() {}

  /** The number that prints as exactly this id, with no sign or leading zero, if there is one. */
  public static long value(String id) {
    int length = id.length();
    if (length == 0 || length > MAX_DIGITS || (length > 1 && id.charAt(0) == '0')) {
      return NOT_NUMERIC;
    }
    long value = 0;
    for (int i = 0; i < length; i++) {
      char digit = id.charAt(i);
      if (digit < '0' || digit > '9') {
        return NOT_NUMERIC;
      }
      value = 10 * value + (digit - '0');
    }
    return value;
  }
}
