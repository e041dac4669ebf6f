package org.pointlocation.cli.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.cli.console.InputException;

class NumberReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          46,95 | 46.95
          46.95 | 46.95
          0,125 | 0.125
          +.5e1 | 5
          2,6E+06 | 2600000
          −7.5 | -7.5
          －８７．６３ | -87.63
          2.600.000 | 2600000
          2.600,5 | 2600.5
          2,600,000.25 | 2600000.25
          2'600'000.5 | 2600000.5
          2 600 000,5 | 2600000.5
          4.9e-324 | 4.9e-324
          """)
  void aCellWithOneMeaningNeedsNoDecimalMark(String cell, double expected) {
    assertThat(new NumberReader('.', false).read(cell)).isEqualTo(expected);
    assertThat(new NumberReader(',', false).read(cell)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.234",
        "1,2,3",
        "1.2.3",
        "1.234.5",
        "0x10",
        "1f",
        "Infinity",
        "1e999",
        "46°57'N",
        "-"
      })
  void refusesTheRest(String cell) {
    assertThatThrownBy(() -> new NumberReader(',', false).read(cell))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cell);
  }

  @Test
  void aPlainNumberHasTheBitsThatJavaGivesIt() {
    Random random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      String text =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(18))
              .toPlainString();
      assertThat(new NumberReader('.', false).plain(text)).isEqualTo(Double.parseDouble(text));
    }
  }
}
