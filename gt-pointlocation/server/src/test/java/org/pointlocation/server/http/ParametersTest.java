package org.pointlocation.server.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParametersTest {
  /** A point on an edge stays on it only if every bit is read, also halfway between doubles. */
  @Test
  void numbersAreRoundedAsJavaRoundsThem() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(-20, 20));
      BigDecimal halfway =
          new BigDecimal(value)
              .add(new BigDecimal(Math.nextUp(value)))
              .divide(BigDecimal.valueOf(2));
      assertThat(Parameters.number("x", Double.toString(value))).isEqualTo(value);
      assertThat(Parameters.number("x", halfway.toString()))
          .isEqualTo(Double.parseDouble(halfway.toString()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "5.", "+5", " .5e1 ", "50E-1"})
  void takesAnyPlainDecimal(String text) {
    assertThat(Parameters.number("x", text)).isEqualTo(5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", ".", "-", "e1", "1e", "1e+", "1.2.3", "--1", "1-", "1d", "0x1p0", "NaN", "1e999"
      })
  void refusesAllElse(String text) {
    assertThatThrownBy(() -> Parameters.number("x", text))
        .hasMessageContaining("not a finite number");
  }
}
