package org.pointlocation.internal.layer.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.internal.layer.geometry.RandomShapes.FACTORY;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.store.Boundary;

/** The blocks that huge geometries take, and that small questions and edits of them touch. */
class GeometryCostTest {
  private static final int BLOCK_SIZE = 4096;
  private static final int VERTICES = 200_000;

  private final MemoryBlocks memory = new MemoryBlocks(BLOCK_SIZE);
  private final CountingBlocks blocks = new CountingBlocks(memory);
  private final GeometryTable table = new GeometryTable(blocks, GeometryTable.create(blocks));
  private final Random random = new Random(1);

  @TempDir Path scratch;

  @Test
  void aHugePolygonTakesLittleMoreThanItsCoordinatesAndAnswersFromAFewBlocks() {
    store(FACTORY.createPolygon(RandomShapes.blob(VERTICES)));
    assertThat(memory.allocated().cardinality() * BLOCK_SIZE).isLessThan(VERTICES * 16 * 104 / 100);

    for (int probe = 0; probe < 100; probe++) {
      double x = random.nextDouble(-60, 60);
      double y = random.nextDouble(-60, 60);
      blocks.reset();
      assertThat(table.holds(0, 0, x, y, Boundary.ONE)).isTrue();
      assertThat(table.intersects(0, new Envelope(x, x + 0.01, y, y + 0.01))).isTrue();
      assertThat(blocks.reads()).isLessThanOrEqualTo(8);
    }
  }

  @Test
  void coordinatesWithFiveDecimalsTakeAThirdOfTheirSize() {
    Coordinate[] ring = RandomShapes.blob(VERTICES);
    Arrays.stream(ring).forEach(new PrecisionModel(1e5)::makePrecise);
    store(FACTORY.createPolygon(ring));

    assertThat(memory.allocated().cardinality() * BLOCK_SIZE).isLessThan(VERTICES * 16 / 3);
  }

  @Test
  void movingInsertingOrDroppingAVertexWritesAFewBlocks() {
    List<Coordinate> ring = new ArrayList<>(List.of(RandomShapes.blob(VERTICES)));
    store(polygon(ring));
    for (int edit = 0; edit < 12; edit++) {
      int at = 1 + random.nextInt(VERTICES - 100);
      Coordinate near = new Coordinate(ring.get(at).x + 1e-5, ring.get(at).y);
      switch (edit % 3) {
        case 0 -> ring.set(at, near);
        case 1 -> ring.add(at, near);
        default -> ring.remove(at);
      }
      assertThat(writesToStore(polygon(ring))).isBetween(1, 6);
    }
    table.check();
  }

  @Test
  void repeatedEditsAtOnePlaceLeaveBlocksWellFilled() {
    List<Coordinate> ring = new ArrayList<>(List.of(RandomShapes.blob(4000)));
    store(polygon(ring));
    int before = memory.allocated().cardinality();
    for (int edit = 0; edit < 100; edit++) {
      ring.add(1000, new Coordinate(ring.get(1000).x + 1e-5, ring.get(1000).y));
      writesToStore(polygon(ring));
    }
    assertThat(memory.allocated().cardinality()).isLessThanOrEqualTo(before + 1);
  }

  @Test
  void scatteredPartsAreFoundAndEditedThroughAFewBlocks() {
    List<Polygon> islands = new ArrayList<>();
    for (int row = 0; row < 50; row++) {
      for (int column = 0; column < 100; column++) {
        islands.add(RandomShapes.square(2 * column, 2 * row, 1));
      }
    }
    Collections.shuffle(islands, random);
    store(FACTORY.buildGeometry(islands));

    for (int probe = 0; probe < 100; probe++) {
      double x = random.nextInt(200) + 0.5;
      double y = 2 * random.nextInt(50) + 0.5;
      blocks.reset();
      assertThat(table.holds(0, x, y, Boundary.ALL)).isEqualTo(x % 2 < 1);
      assertThat(table.intersects(0, new Envelope(x, x + 0.1, y, y + 0.1))).isEqualTo(x % 2 < 1);
      assertThat(blocks.reads()).isLessThanOrEqualTo(8);
    }
    islands.set(2500, RandomShapes.square(1.25, 1.25, 0.5));
    assertThat(writesToStore(FACTORY.buildGeometry(islands))).isBetween(1, 8);
    table.check();
  }

  @Test
  void aPartThatOnlyChangesItsPlaceKeepsItsBlocks() {
    Polygon mainland = FACTORY.createPolygon(RandomShapes.blob(20_000));
    store(mainland);
    Geometry withIsland = FACTORY.buildGeometry(List.of(RandomShapes.square(200, 0, 1), mainland));
    assertThat(writesToStore(withIsland)).isBetween(1, 4);
  }

  private static Polygon polygon(List<Coordinate> ring) {
    return FACTORY.createPolygon(ring.toArray(Coordinate[]::new));
  }

  private void store(Geometry geometry) {
    new GeometryWriter(table, scratch).add(0, Shape.of(geometry));
  }

  private int writesToStore(Geometry geometry) {
    blocks.reset();
    new GeometryWriter(table, scratch).replace(0, table.shape(0), Shape.of(geometry));
    assertThat(table.shape(0).toGeometry(FACTORY).equalsExact(geometry)).isTrue();
    return blocks.writes();
  }
}
