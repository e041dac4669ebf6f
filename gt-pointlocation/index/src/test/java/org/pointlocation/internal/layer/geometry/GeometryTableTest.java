package org.pointlocation.internal.layer.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatObject;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pointlocation.internal.layer.geometry.RandomShapes.FACTORY;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.algorithm.RectangleLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;
import org.pointlocation.internal.planar.polygon.EdgeVisitor;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Outline;

class GeometryTableTest {
  private static final GeometryFactory PACKED =
      new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY);

  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource({"1, 512, 1, 60", "2, 512, 0.1, 700", "3, 509, 1, 300", "4, 4096, 1, 900"})
  void agreesWithAModelThroughRandomEdits(int seed, int blockSize, double step, int vertices) {
    Random random = new Random(seed);
    RandomShapes shapes = new RandomShapes(random, step, vertices);
    MemoryBlocks blocks = new MemoryBlocks(blockSize);
    int root = GeometryTable.create(blocks);
    Map<Integer, Geometry> model = new HashMap<>();
    for (int round = 0; round < 200; round++) {
      GeometryTable table = new GeometryTable(blocks, root);
      GeometryWriter writer = new GeometryWriter(table, scratch);
      int feature = random.nextInt(4);
      Geometry old = model.get(feature);
      Geometry next = random.nextInt(4) == 0 ? shapes.geometry() : shapes.edited(old);
      if (!model.containsKey(feature)) {
        writer.add(feature, Shape.of(next));
        model.put(feature, next);
      } else if (random.nextInt(10) == 0) {
        writer.remove(feature, table.shape(feature));
        model.remove(feature);
      } else {
        writer.replace(feature, Shape.of(old), Shape.of(next));
        model.put(feature, next);
      }
      table.check();
      List<Integer> owned = new ArrayList<>();
      table.forEachBlock(owned::add);
      assertThat(owned.stream().sorted().toList())
          .isEqualTo(blocks.allocated().stream().boxed().toList());
      assertScan(table, model);
      assertThat(table.contains(feature)).isEqualTo(model.containsKey(feature));
      if (model.containsKey(feature)) {
        assertStored(table, feature, next, random.nextBoolean() ? FACTORY : PACKED);
        assertOutline(new StoredOutline(table, feature), next);
        assertAnswers(table, feature, Part.of(next), shapes);
      }
    }
  }

  @Test
  void checkFindsACoordinateThatLeftItsBox() {
    MemoryBlocks blocks = new MemoryBlocks(512);
    GeometryTable table = new GeometryTable(blocks, GeometryTable.create(blocks));
    new GeometryWriter(table, scratch)
        .add(0, Shape.of(FACTORY.createPolygon(RandomShapes.blob(400))));
    List<Integer> chunks = new ArrayList<>();
    table.forEachNode(0, (child, level, ring, view, at) -> chunks.add(child));
    int from = blocks.read(chunks.get(0)).getChar(0);
    int to = from + blocks.read(chunks.get(1)).getChar(0);
    Coordinate[] moved = RandomShapes.blob(400);
    moved[to - 1].x = moved[to].x - 1;
    Shape other = Shape.of(FACTORY.createPolygon(moved));
    ByteBuffer chunk = blocks.newBuffer();
    new EdgeSequence(other.rings(0), other.parts().get(0)).encode(from, to, chunk);
    blocks.write(chunks.get(1), chunk);

    assertThatThrownBy(table::check).hasMessageContaining("directory agrees with its coordinates");
  }

  private static void assertScan(GeometryTable table, Map<Integer, Geometry> model) {
    List<Integer> features = new ArrayList<>();
    table.scan(
        (feature, parts) -> {
          features.add(feature);
          List<Part> expected = Part.of(model.get(feature));
          assertThat(parts).hasSameSizeAs(expected);
          for (int index = 0; index < parts.size(); index++) {
            assertThat(parts.get(index).sameRings(expected.get(index))).isTrue();
          }
        });
    assertThat(features).isEqualTo(model.keySet().stream().sorted().toList());
  }

  private static void assertStored(
      GeometryTable table, int feature, Geometry geometry, GeometryFactory factory) {
    assertThat(RandomShapes.bits(table.shape(feature).toGeometry(factory)))
        .isEqualTo(RandomShapes.bits(geometry));
    assertThatObject(table.box(feature))
        .isEqualTo(geometry == null ? new Envelope() : geometry.getEnvelopeInternal());
    List<Part> parts = Part.of(geometry);
    assertThat(table.partCount(feature)).isEqualTo(parts.size());
    for (int index = 0; index < parts.size(); index++) {
      Part part = parts.get(index);
      assertThat(table.part(feature, index).sameRings(part)).isTrue();
      assertThatObject(table.partBox(feature, index)).isEqualTo(part.box());
      assertThat(table.vertexCount(feature, index)).isEqualTo(part.vertexCount());
    }
  }

  private static void assertOutline(Outline outline, Geometry geometry) {
    Map<List<Integer>, List<Double>> expected = new LinkedHashMap<>();
    for (int part = 0; geometry != null && part < geometry.getNumGeometries(); part++) {
      Polygon polygon = (Polygon) geometry.getGeometryN(part);
      for (int ring = 0; ring <= polygon.getNumInteriorRing(); ring++) {
        Geometry line = ring == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(ring - 1);
        expected.put(
            List.of(part, ring),
            Stream.of(line.getCoordinates()).flatMap(c -> Stream.of(c.x, c.y)).toList());
      }
    }
    Map<List<Integer>, List<Double>> joined = new LinkedHashMap<>();
    for (Outline.Stretch next = outline.next(); next != null; next = outline.next()) {
      joined
          .computeIfAbsent(List.of(next.part(), next.ring()), ring -> new ArrayList<>())
          .addAll(DoubleStream.of(next.xy()).boxed().toList());
    }
    assertThat(List.copyOf(joined.entrySet())).isEqualTo(List.copyOf(expected.entrySet()));
    assertThat(outline.kind() == Outline.Kind.NONE).isEqualTo(geometry == null);
    assertThat(outline.kind() == Outline.Kind.POLYGON).isEqualTo(geometry instanceof Polygon);
  }

  private static void assertAnswers(
      GeometryTable table, int feature, List<Part> parts, RandomShapes shapes) {
    for (int probe = 0; probe < 6; probe++) {
      Envelope window = shapes.window();
      double x = window.getMinX();
      double y = window.getMinY();
      for (Boundary rule : Boundary.values()) {
        assertThat(table.holds(feature, x, y, rule))
            .isEqualTo(CrossingOracle.holds(parts, x, y, rule));
      }
      boolean intersects = CrossingOracle.holds(parts, x, y, Boundary.ONE);
      for (int index = 0; index < parts.size(); index++) {
        List<Edge> edges = new ArrayList<>();
        parts.get(index).forEachEdge(Edge.into(edges));
        intersects |= edges.stream().anyMatch(edge -> edge.touches(window));
        Envelope column = new Envelope(x, window.getMaxX(), y, Double.POSITIVE_INFINITY);
        Envelope asked = probe % 2 == 0 ? window : column;
        List<Edge> found = new ArrayList<>();
        table.edges(feature, index, asked, Edge.into(found));
        assertThat(found)
            .isEqualTo(edges.stream().filter(edge -> asked.intersects(edge.a, edge.b)).toList());
      }
      assertThat(table.intersects(feature, window)).isEqualTo(intersects);
    }
  }

  private record Edge(int ring, boolean interiorLeft, Coordinate a, Coordinate b) {
    static EdgeVisitor into(List<Edge> edges) {
      return (ring, left, x1, y1, x2, y2) ->
          edges.add(new Edge(ring, left, new Coordinate(x1, y1), new Coordinate(x2, y2)));
    }

    boolean touches(Envelope window) {
      return new RectangleLineIntersector(window).intersects(a, b);
    }
  }
}
