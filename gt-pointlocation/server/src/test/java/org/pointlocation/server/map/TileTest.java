package org.pointlocation.server.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;

class TileTest {
  private static final int SIDE = Tile.SIDE;
  private static final Envelope BOX = new Envelope(0, SIDE, 0, SIDE);

  /** Square features of this width, turned a little, on the whole plane. */
  private static FaceFinder squares(double width) {
    return (east, north) ->
        (int) (Math.floor((east + 0.3 * north) / width) * 10_007 + Math.floor(north / width))
            & Integer.MAX_VALUE;
  }

  @Test
  void northIsUpAndBordersAreDrawn() {
    int[] pixels = Tile.draw((east, north) -> east < 100 && north > 200 ? 7 : -1, BOX);
    assertThat(pixels[10 * SIDE + 10]).isEqualTo(Tile.fill(7)).isNotEqualTo(Tile.BACKGROUND);
    assertThat(pixels[10 * SIDE + 103]).isEqualTo(Tile.BACKGROUND);
    assertThat(pixels[60 * SIDE + 10]).isEqualTo(Tile.BACKGROUND);
    assertThat(pixels[10 * SIDE + 99]).isNotIn(Tile.BACKGROUND, Tile.fill(7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 2, 5, 500})
  void workIsBoundedHoweverManyFeaturesThereAre(double width) {
    AtomicInteger lookups = new AtomicInteger();
    FaceFinder faces = squares(width);
    Tile.draw(
        (east, north) -> {
          lookups.incrementAndGet();
          return faces.at(east, north);
        },
        BOX);
    assertThat(lookups.get()).isBetween(SIDE * SIDE, (int) (4.2 * SIDE * SIDE));
  }

  @Test
  void tilesJoinWithoutASeam() {
    int[] whole = Tile.draw(squares(9), BOX);
    int[] shifted = Tile.draw(squares(9), new Envelope(SIDE / 2, SIDE / 2 + SIDE, 0, SIDE));
    for (int start = 0; start < whole.length; start += SIDE) {
      assertThat(Arrays.copyOfRange(shifted, start, start + SIDE / 2))
          .isEqualTo(Arrays.copyOfRange(whole, start + SIDE / 2, start + SIDE));
    }
  }

  @Test
  void thePngHoldsThePixels() throws Exception {
    int[] pixels = Tile.draw(squares(30), BOX);
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    Png.write(pixels, SIDE, png);
    int[] read =
        ImageIO.read(new ByteArrayInputStream(png.toByteArray()))
            .getRGB(0, 0, SIDE, SIDE, null, 0, SIDE);
    assertThat(Arrays.stream(read).map(argb -> argb & 0xFFFFFF).toArray()).isEqualTo(pixels);
  }

  @Test
  void theFirstViewLeavesOutAFarIsland() {
    Envelope extent = new Envelope(0, 1000, 0, 100);
    FaceFinder mainland = squares(5);
    FaceFinder faces = (east, north) -> east < 100 ? mainland.at(east, north) : east > 990 ? 1 : -1;
    assertThat(FirstView.of(faces, extent).getMaxX()).isBetween(100.0, 130.0);
    assertThat(FirstView.of(mainland, extent).toString()).isEqualTo(extent.toString());
  }
}
