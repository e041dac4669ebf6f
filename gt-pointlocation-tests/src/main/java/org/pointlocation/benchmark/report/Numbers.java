package org.pointlocation.benchmark.report;

import java.math.BigDecimal;
import java.math.MathContext;

/** Figures for readers: three significant digits, with k for thousands and M for millions. */
final class Numbers {
  private static final MathContext DIGITS = new MathContext(3);

  private Numbers() {}

  static String brief(double value) {
    BigDecimal rounded = BigDecimal.valueOf(value).round(DIGITS);
    int shift = rounded.doubleValue() >= 1e6 ? 6 : rounded.doubleValue() >= 1e3 ? 3 : 0;
    String suffix = shift == 6 ? "M" : shift == 3 ? "k" : "";
    return rounded.movePointLeft(shift).stripTrailingZeros().toPlainString() + suffix;
  }
}
