package org.pointlocation.internal.layer.face;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.internal.layer.face.GridPolygons.FACTORY;
import static org.pointlocation.internal.layer.face.GridPolygons.box;
import static org.pointlocation.internal.layer.face.GridPolygons.circle;
import static org.pointlocation.internal.layer.face.GridPolygons.ring;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.EditCounts;
import org.pointlocation.store.Flaw;
import org.pointlocation.store.IndexInfo;
import org.pointlocation.store.IndexShares;

/** Where parts live, through loads and edits. */
class FaceIndexTest {
  private final ModelLayer layer = new ModelLayer(512);

  @Test
  void movingOneVertexOfAHugePolygonDeletesTwoSegmentsAndInsertsTwo() {
    double[] xy = new double[200_000];
    for (int i = 0; i < xy.length; i += 2) {
      xy[i] = Math.cos(2 * Math.PI * (i + 0.5) / xy.length) * (1000 + i % 4);
      xy[i + 1] = Math.sin(2 * Math.PI * (i + 0.5) / xy.length) * (1000 + i % 4);
    }
    layer.load(FACTORY.createPolygon(ring(xy)));
    xy[50_002] *= 1.5;
    xy[50_003] *= 1.5;
    assertThat(layer.commit(() -> layer.set(0, FACTORY.createPolygon(ring(xy)))))
        .isEqualTo(new EditCounts(0, 1, 0, 2, 2));
    assertThat(layer.info()).isEqualTo(new IndexInfo(100_000, 1, 0, 1, 2));
    assertThat(layer.holders(xy[50_002] * 0.9, xy[50_003] * 0.9, Boundary.ONE)).containsExactly(0);
  }

  @Test
  void aSquareThatOneFaceCoversAnswersByItselfAndDoesAgainAfterEdits() {
    layer.load(FACTORY.createPolygon(ring(0, 0, 8, 0, 16, 0, 16, 16, 8, 16, 0, 16)));
    assertThat(layer.blocksTouched(9, 9)).isEqualTo(1);
    layer.load(box(8, 8, 2, 2));
    assertThat(layer.holders(9, 9, Boundary.ALL)).containsExactly(0, 1);
    assertThat(layer.blocksTouched(3, 3)).isEqualTo(1);
    layer.commit(() -> layer.remove(1));
    assertThat(layer.holders(9, 9, Boundary.ALL)).containsExactly(0);
    assertThat(layer.blocksTouched(9, 9)).isEqualTo(1);
    layer.commit(() -> layer.set(0, box(0, 0, 16, 2)));
    assertThat(layer.holders(9, 9, Boundary.ALL)).isEmpty();
    assertThat(layer.blocksTouched(9, 9)).isEqualTo(1);
    layer.commit(() -> layer.remove(0));
    assertThat(layer.holders(3, 1, Boundary.ALL)).isEmpty();
  }

  @Test
  void movingASharedBorderInOneCommitKeepsBothOnTheSheet() {
    layer.load(box(0, 0, 4, 2), box(0, 2, 4, 2));
    layer.commit(
        () -> {
          layer.set(0, box(0, 0, 4, 3));
          layer.set(1, box(0, 3, 4, 1));
        });
    assertThat(layer.info()).isEqualTo(new IndexInfo(4, 1, 0, 1, 2));
  }

  /** Each inner corner moves in its four parcels one after another, as a WFS-T client does it. */
  @Test
  void aCadastreWhoseBordersMoveOneParcelACommitReturnsToTheSheet() {
    int side = 8;
    Random random = new Random(1);
    double[][][] corners = new double[side + 1][side + 1][];
    for (int x = 0; x <= side; x++) {
      for (int y = 0; y <= side; y++) {
        corners[x][y] = new double[] {x, y};
      }
    }
    layer.load(side * side, i -> parcel(corners, i % side, i / side));
    int dirtyCommits = 0;
    for (int x = 1; x < side; x++) {
      for (int y = 1; y < side; y++) {
        corners[x][y] =
            new double[] {x + random.nextDouble(-.2, .2), y + random.nextDouble(-.2, .2)};
        List<Integer> around = Arrays.asList(0, 1, side, side + 1);
        Collections.shuffle(around, random);
        for (int offset : around) {
          int number = y * side + x - offset;
          layer.commit(() -> layer.set(number, parcel(corners, number % side, number / side)));
          dirtyCommits += layer.info().looseParts() > 0 ? 1 : 0;
        }
        assertThat(layer.info().looseParts()).isZero();
      }
    }
    assertThat(dirtyCommits).isGreaterThan(side * side);
    layer.check();
  }

  @Test
  void fillingAHoleOverItsEnclaveEvictsTheSmallerThoughNothingCrosses() {
    Polygon land = circle(0, 0, 9, 40);
    layer.load(
        FACTORY.createPolygon(
            land.getExteriorRing(), new LinearRing[] {ring(2, 2, 5, 2, 5, 5, 2, 5)}),
        box(3, 3, 1, 1));
    assertThat(layer.info().looseParts()).isZero();
    layer.commit(() -> layer.set(0, land));
    assertThat(layer.holders(3.5, 3.5, Boundary.NONE)).containsExactly(0, 1);
    assertThat(layer.read(Layer::shares)).isEqualTo(new IndexShares(1, 40, 1, 2));
  }

  @Test
  void anOutlineOverACadastreEvictsFewParcels() {
    layer.load(
        401, i -> i < 400 ? box(i % 20, Math.floorDiv(i, 20), 1, 1) : circle(10, 10, 30, 24));
    assertThat(layer.info().looseParts()).isLessThan(8);
    layer.commit(() -> layer.remove(400));
    assertThat(layer.info().looseParts()).isZero();
  }

  @Test
  void twoBarsThatCrossOverlapThoughNoSegmentOfOneEntersTheOther() {
    layer.load(box(4, 0, 1, 9));
    layer.load(box(0, 4, 9, 1));
    assertThat(layer.info().looseParts()).isEqualTo(1);
  }

  @Test
  void aPartReturnsToTheSheetWhenItsBlockerTurnsInvalidElsewhere() {
    layer.load(FACTORY.createPolygon(ring(0, 0, 4, 0, 8, 0, 8, 4, 4, 4, 0, 4)), box(1, 1, 1, 1));
    layer.commit(
        () -> layer.set(0, FACTORY.createPolygon(ring(0, 0, 4, 0, 8, 4, 8, 0, 4, 4, 0, 4))));
    assertThat(layer.info().looseParts()).isEqualTo(1);
    layer.check();
    layer.assertAnswers(1.5, 1.5);
  }

  @Test
  void oneBadIslandMovesNoMainland() {
    Polygon bowTie = FACTORY.createPolygon(ring(20, 0, 22, 2, 22, 0, 20, 2));
    layer.load(
        FACTORY.createMultiPolygon(new Polygon[] {box(0, 0, 9, 9), bowTie}), box(9, 0, 1, 1));
    assertThat(layer.info()).isEqualTo(new IndexInfo(4, 1, 1, 1, 0));
    assertThat(layer.flaws()).containsExactly(new Flaw("1", Flaw.Kind.INVALID, 21, 1));
  }

  @Test
  void copiesOfAPartTakeItsPlaceOneAfterAnother() {
    layer.load(5, i -> box(0, 0, 1, 1));
    for (int left = 4; left >= 0; left--) {
      assertThat(layer.read(Layer::shares)).isEqualTo(new IndexShares(1, 2, left, 2L * left));
      int feature = 4 - left;
      layer.commit(() -> layer.remove(feature));
    }
  }

  @Test
  void aCrowdedLayerHasNoSheetUntilItIsClean() {
    layer.load(40, i -> box(i, i % 2 / 2.0, 3, 1));
    assertThat(layer.info()).isEqualTo(new IndexInfo(0, 0, 40, 0, 0));
    for (int i = 0; i < 40; i++) {
      int feature = i;
      layer.commit(() -> layer.set(feature, box(feature, 0, 1, 1)));
      layer.check();
    }
    assertThat(layer.read(Layer::shares)).isEqualTo(new IndexShares(40, 80, 0, 0));
  }

  @Test
  void longStripsKeepTheirSheetHoweverManyOverlap() {
    layer.load(1500, i -> strip(i / 2.0, 1e5, .75));
    assertThat(layer.info().sheets()).isEqualTo(1);
  }

  @Test
  void aVeryLargePartStaysInTheCellsWhereItsEditsAreCheap() {
    layer.load(circle(0, 0, 100, 3000), circle(150, 0, 100, 4000), circle(0, 900, 100, 20_000));
    layer.commit(() -> layer.remove(1));
    assertThat(layer.read(Layer::shares)).isEqualTo(new IndexShares(1, 20_000, 1, 3000));
    assertThat(layer.flaws()).isEmpty();
    layer.check();
    layer.assertAnswers(99, 0);
  }

  @Test
  void stripsInsertedAmongManyEnterTheTelescopingTree() {
    ModelLayer strips = new ModelLayer(4096);
    strips.load(20_000, i -> strip(i, 20_000, .4));
    strips.load(1000, i -> strip(20 * i + .5, 20_000, .4));
    assertThat(strips.info()).isEqualTo(new IndexInfo(42_000, 1, 0, 1, 2000));
  }

  /**
   * All the strips' boxes overlap, so a test that went by boxes would read them all. All touch the
   * layer's bounds too.
   */
  @Test
  void anEditAmongStripsReadsFewBlocksHoweverManyThereAre() {
    long[] reads = new long[2];
    for (int size = 0; size < 2; size++) {
      int count = size == 0 ? 500 : 20_000;
      ModelLayer strips = new ModelLayer(4096);
      strips.load(count, i -> strip(i, count, .5));
      reads[size] = strips.readsOf(() -> strips.set(count / 2, strip(count / 2.0, count, .75)));
      reads[size] += strips.readsOf(() -> strips.remove(count / 2));
      assertThat(strips.info().looseParts()).isZero();
    }
    assertThat(reads[0]).isPositive();
    assertThat(reads[1]).isLessThan(2 * reads[0]);
  }

  @Test
  void removingOneLakeOfAnInvalidPartLeavesTheOthersAlone() {
    LinearRing shell = ring(-2, -3, -1, -3, -2, -1, 41, -1, 41, 41, -2, 41, -1, -1);
    LinearRing[] lakes = new LinearRing[1600];
    Arrays.setAll(lakes, i -> box(i % 40, Math.floorDiv(i, 40), .5, .5).getExteriorRing());
    layer.load(FACTORY.createPolygon(shell, lakes));
    assertThat(layer.info().looseParts()).isEqualTo(1);
    for (int gone = 1; gone <= 2; gone++) {
      Polygon drier = FACTORY.createPolygon(shell, Arrays.copyOfRange(lakes, gone, lakes.length));
      assertThat(layer.commit(() -> layer.set(0, drier))).isEqualTo(new EditCounts(0, 1, 0, 0, 2));
      layer.check();
      layer.assertAnswers(.25, .25);
      layer.assertAnswers(2.25, .25);
    }
  }

  private static Polygon strip(double y, double length, double thickness) {
    double end = y + length / 2;
    return FACTORY.createPolygon(
        ring(0, y, length, end, length, end + thickness, 0, y + thickness));
  }

  private static Polygon parcel(double[][][] corners, int x, int y) {
    return FACTORY.createPolygon(
        ring(
            Stream.of(corners[x][y], corners[x + 1][y], corners[x + 1][y + 1], corners[x][y + 1])
                .flatMapToDouble(Arrays::stream)
                .toArray()));
  }
}
