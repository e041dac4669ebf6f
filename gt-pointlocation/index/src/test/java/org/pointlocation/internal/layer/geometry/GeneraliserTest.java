package org.pointlocation.internal.layer.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.internal.layer.geometry.RandomShapes.FACTORY;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.internal.storage.block.MemoryBlocks;

class GeneraliserTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.4, 3, 500})
  void onlyPointsNearTheOutlineChangeSides(double tolerance) {
    Random random = new Random(1);
    Geometry land = archipelago(random);
    MemoryBlocks blocks = new MemoryBlocks(512);
    GeometryTable table = new GeometryTable(blocks, GeometryTable.create(blocks));
    new GeometryWriter(table, scratch).add(0, Shape.of(land));
    IndexedFacetDistance coast = new IndexedFacetDistance(land);
    IndexedPointInAreaLocator exact = new IndexedPointInAreaLocator(land);

    for (Shape shape :
        List.of(Generaliser.of(table, 0, tolerance), Generaliser.of(Shape.of(land), tolerance))) {
      Geometry drawn = shape.toGeometry(FACTORY);
      assertThat(drawn.getNumPoints())
          .isLessThan(land.getNumPoints() / (tolerance > 1 ? 5 : 1) + 1);
      IndexedPointInAreaLocator rough = new IndexedPointInAreaLocator(drawn);
      for (int i = 0; i < 3000; i++) {
        Coordinate probe =
            new Coordinate(random.nextDouble(-120, 300), random.nextDouble(-120, 120));
        if ((exact.locate(probe) == Location.EXTERIOR)
            != (rough.locate(probe) == Location.EXTERIOR)) {
          assertThat(coast.distance(FACTORY.createPoint(probe))).isLessThanOrEqualTo(tolerance);
        }
      }
      IndexedFacetDistance outline = new IndexedFacetDistance(drawn);
      for (int part = 0; part < land.getNumGeometries(); part++) {
        Coordinate[] shell = ((Polygon) land.getGeometryN(part)).getExteriorRing().getCoordinates();
        // A small island may give way to another in its cell.
        double slack =
            land.getGeometryN(part).getEnvelopeInternal().getDiameter() > tolerance ? 1 : 3;
        for (int vertex = 0; vertex < shell.length; vertex += 7) {
          assertThat(outline.distance(FACTORY.createPoint(shell[vertex])))
              .isLessThanOrEqualTo(slack * tolerance);
        }
      }
    }
  }

  @Test
  void anyShapeKeepsItsFormAndStaysNearItsBox() {
    RandomShapes shapes = new RandomShapes(new Random(2), 0.5, 200);
    MemoryBlocks blocks = new MemoryBlocks(512);
    GeometryTable table = new GeometryTable(blocks, GeometryTable.create(blocks));
    for (int feature = 0; feature < 200; feature++) {
      Shape shape = Shape.of(shapes.geometry());
      new GeometryWriter(table, scratch).add(feature, shape);
      Shape drawn = Generaliser.of(table, feature, 2);
      drawn.toGeometry(FACTORY);
      Envelope reach = drawn.box();
      reach.expandBy(4);
      assertThat(drawn.form()).isEqualTo(shape.form());
      assertThat(shape.box().isNull() ? reach.isNull() : reach.covers(shape.box())).isTrue();
    }
  }

  @Test
  void aLargePartThatIsSmallOnTheMapIsNotRead() {
    CountingBlocks blocks = new CountingBlocks(new MemoryBlocks(512));
    GeometryTable table = new GeometryTable(blocks, GeometryTable.create(blocks));
    new GeometryWriter(table, scratch)
        .add(0, Shape.of(FACTORY.createPolygon(RandomShapes.blob(20_000))));
    blocks.reset();

    assertThat(Generaliser.of(table, 0, 1000).toGeometry(FACTORY).getNumPoints()).isEqualTo(5);
    assertThat(blocks.reads()).isLessThan(10);
  }

  @Test
  void chunksOfSmallHolesAreNotRead() {
    LinearRing[] lakes =
        IntStream.range(0, 5000)
            .mapToObj(i -> RandomShapes.square(i, 1, i == 3000 ? 0.9 : 0.01).getExteriorRing())
            .toArray(LinearRing[]::new);
    CountingBlocks blocks = new CountingBlocks(new MemoryBlocks(512));
    GeometryTable table = new GeometryTable(blocks, GeometryTable.create(blocks));
    new GeometryWriter(table, scratch)
        .add(
            0,
            Shape.of(
                FACTORY.createPolygon(RandomShapes.square(-1, 0, 6000).getExteriorRing(), lakes)));
    blocks.reset();

    Polygon drawn = (Polygon) Generaliser.of(table, 0, 0.5).toGeometry(FACTORY);
    assertThat(drawn.getNumInteriorRing()).isOne();
    assertThat((Object) drawn.getInteriorRingN(0)).isEqualTo(lakes[3000]);
    assertThat(blocks.reads()).isLessThan(20);
  }

  /** A detailed mainland with lakes of all sizes, and islands of all sizes east of it. */
  private static Geometry archipelago(Random random) {
    List<LinearRing> lakes = new ArrayList<>();
    List<Polygon> parts = new ArrayList<>();
    for (int cell = 0; cell < 64; cell++) {
      double x = cell % 8 * 10 - 35;
      double y = (cell >> 3) * 10 - 35;
      lakes.add(disc(random, x, y).getExteriorRing());
      parts.add(disc(random, x + 220, y));
    }
    parts.add(
        FACTORY.createPolygon(
            FACTORY.createLinearRing(RandomShapes.blob(20_000)), lakes.toArray(LinearRing[]::new)));
    return FACTORY.createMultiPolygon(parts.toArray(Polygon[]::new));
  }

  private static Polygon disc(Random random, double x, double y) {
    return (Polygon)
        FACTORY
            .createPoint(new Coordinate(x, y))
            .buffer(4 * Math.pow(0.01, random.nextDouble()), 1 + random.nextInt(40));
  }
}
