package org.pointlocation.internal.storage.packed;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.pointlocation.internal.storage.block.BlockView;

class FrameTest {
  private static final double[] ODD = {
    0.0,
    -0.0,
    Double.MIN_VALUE,
    -Double.MIN_VALUE,
    Double.MIN_NORMAL,
    Double.MAX_VALUE,
    -Double.MAX_VALUE,
    Double.NaN,
    Double.longBitsToDouble(0xFFF8_0000_0000_0123L),
    Double.NEGATIVE_INFINITY,
    0x1p50,
    -0x1p53,
    0x1p63,
    1e15 + 0.5,
    0.1 + 0.2
  };

  private final Random random = new Random(1);

  @Test
  void everyDoubleComesBackBitForBit() {
    List<DoubleSupplier> kinds =
        List.of(
            () -> ODD[random.nextInt(ODD.length)],
            () -> Double.longBitsToDouble(random.nextLong()),
            () -> Double.longBitsToDouble(random.nextLong() >>> random.nextInt(Long.SIZE)),
            () -> (float) random.nextGaussian(),
            () -> 2_600_000 + random.nextDouble(),
            () -> decimal(random.nextInt(2000) - 1000, random.nextInt(11)),
            () -> decimal(random.nextLong() >> (10 + random.nextInt(10)), random.nextInt(10)));
    for (int trial = 0; trial < 30_000; trial++) {
      DoubleSupplier usual = kinds.get(random.nextInt(kinds.size()));
      double[] values = DoubleStream.generate(usual).limit(1 + random.nextInt(9)).toArray();
      if (random.nextBoolean()) {
        values[random.nextInt(values.length)] =
            kinds.get(random.nextInt(kinds.size())).getAsDouble();
      }
      Frame frame = fit(values);
      assertThat(bitsOf(stored(frame, values))).isEqualTo(bitsOf(values));
      assertThat(fit(Arrays.stream(values).sorted().toArray())).isEqualTo(frame);
      assertThat(fit(Arrays.copyOfRange(values, random.nextInt(values.length), values.length)))
          .matches(subset -> subset.width() <= frame.width());
    }
  }

  @Test
  void neighboursTakeOnlyTheBitsInWhichTheyDiffer() {
    assertThat(fit(-8.54321, -8.5, -8.53).width()).as("five decimals").isEqualTo(13);
    assertThat(fit(-0.00003, 0.00004).width()).as("around zero").isEqualTo(3);
    assertThat(fit(100.01f, 100.02f, Math.nextUp(100.01f)).width()).as("floats").isEqualTo(11);
    assertThat(fit(2_600_000 + Math.PI, 2_600_030 + Math.E).width()).isLessThanOrEqualTo(36);
  }

  private static double decimal(long unscaled, int digits) {
    return Double.parseDouble(BigDecimal.valueOf(unscaled, digits).toString());
  }

  private static Frame fit(double... values) {
    FrameFitter fitter = new FrameFitter();
    Arrays.stream(values).forEach(fitter::include);
    assertThat(fitter.width()).isEqualTo(fitter.frame().width());
    return fitter.frame();
  }

  /** Writes the values after a few stray bits, into a buffer that ends with the last of them. */
  private double[] stored(Frame frame, double[] values) {
    int stray = 1 + random.nextInt(Byte.SIZE);
    ByteBuffer out =
        ByteBuffer.allocate(Frame.BYTES + Bits.bytes(stray + values.length * frame.width()))
            .order(ByteOrder.LITTLE_ENDIAN);
    frame.write(out);
    Bits bits = new Bits(out);
    bits.put((1L << stray) - 1, stray);
    Arrays.stream(values).forEach(value -> frame.put(bits, value));
    bits.finish();
    assertThat(out.remaining()).isZero();
    BlockView view = new BlockView();
    view.show(out, 0);
    return Frame.read(view, 0).get(view, Byte.SIZE * Frame.BYTES + stray, values.length);
  }

  private static long[] bitsOf(double[] values) {
    return Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray();
  }
}
