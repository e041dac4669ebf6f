package org.pointlocation.internal.planar.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredicatesTest {
  @ParameterizedTest
  @ValueSource(doubles = {1, 0.1, 1e-160, 1e-310, 1e155, 1e307})
  void nearlyCollinearPointsGetTheSignOfExactArithmetic(double scale) {
    Random random = new Random(1);
    for (int round = 0; round < 3000; round++) {
      double[] p = new double[6];
      for (int i = 0; i < 4; i++) {
        p[i] = scale * (round % 2 == 0 ? random.nextInt(17) - 8 : random.nextDouble(-8, 8));
      }
      double along = random.nextInt(5) / 4.0;
      for (int i = 0; i < 2; i++) {
        p[4 + i] = p[i] * (1 - along) + p[2 + i] * along;
        p[4 + i] += (random.nextInt(3) - 1) * Math.ulp(p[4 + i]);
      }
      int exact =
          minus(p[2], p[0])
              .multiply(minus(p[5], p[1]))
              .compareTo(minus(p[3], p[1]).multiply(minus(p[4], p[0])));
      assertThat(Predicates.orientation(p[0], p[1], p[2], p[3], p[4], p[5])).isEqualTo(exact);
    }
  }

  private static BigDecimal minus(double a, double b) {
    return new BigDecimal(a).subtract(new BigDecimal(b));
  }
}
