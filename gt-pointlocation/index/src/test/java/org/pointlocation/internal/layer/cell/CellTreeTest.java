package org.pointlocation.internal.layer.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.geometry.CrossingOracle;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.store.Boundary;

class CellTreeTest {
  private static final int SEEDS = Integer.getInteger("pointlocation.seeds", 2);
  private static final int GRID = 24;

  private final Map<Integer, Part> model = new TreeMap<>();
  private MemoryBlocks blocks;
  private int root;
  private Random random;
  private DoubleUnaryOperator scale;

  /** Rings on a small grid cross, coincide, stand upright and repeat their points all the time. */
  @ParameterizedTest
  @ValueSource(strings = {"whole", "tenths", "huge", "tiny", "extremes", "far"})
  void matchesBruteForceThroughRandomEdits(String coordinates) {
    scale =
        switch (coordinates) {
          case "whole" -> step -> step;
          case "tenths" -> step -> step / 10;
          case "huge" -> step -> step / GRID * Double.MAX_VALUE;
          case "tiny" -> step -> step * Double.MIN_VALUE;
          case "extremes" -> step -> Math.signum(step) * Math.pow(10, 9 * (Math.abs(step) - 12));
          default -> step -> 0x1p53 + 2 * step;
        };
    boolean slow = List.of("huge", "tiny", "extremes").contains(coordinates);
    for (int seed = 0; seed < SEEDS; seed++) {
      start(256, seed);
      for (int step = 0; step < (slow ? 14 : 120); step++) {
        int face = random.nextInt(12);
        Part old = model.get(face);
        int action = random.nextInt(6);
        put(face, old == null || action == 0 ? scribble() : action == 1 ? null : nudged(old));
        check();
        for (int probe = 0; probe < (slow ? 4 : 12); probe++) {
          assertAnswers(nearGrid(), nearGrid());
        }
      }
      List.copyOf(model.keySet()).forEach(face -> put(face, null));
      assertThat(tree().isEmpty()).isTrue();
      assertThat(blocks.allocated().cardinality()).isEqualTo(1);
    }
  }

  @Test
  void tagsAndLeavesMayBeLargerThanABlock() {
    start(256, 1);
    for (int face = 0; face < 90; face++) {
      put(face, circle(0, 0, 10, 24));
    }
    check();
    assertAnswers(0.5, 0.5);
    assertAnswers(10, 0);
    for (int face = 0; face < 90; face += 2) {
      put(face, null);
    }
    check();
    assertAnswers(0.5, 0.5);
    assertAnswers(10, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"long", "coincident", "fan", "point"})
  void spaceIsLinear(String shape) {
    IntFunction<Part> part =
        i ->
            switch (shape) {
              case "long" -> new Part(new double[] {0, i, 9e3, i + 5e3, 9e3, i + 5e3 + .5, 0, i});
              case "coincident" -> new Part(new double[] {0, 0, 1, 0, 0, 1, 0, 0});
              case "fan" -> new Part(new double[] {0, 0, 9e3, i, 9e3, i + 1, 0, 0});
              default -> new Part(new double[] {1, 1, 1, 1, 1, 1, 1, 1});
            };
    for (int parts : new int[] {1000, 8000}) {
      start(4096, 1);
      load(parts, part);
      check();
      assertThat(bytesPerEdge()).as("%s parts", parts).isLessThan(250);
    }
  }

  @Test
  void aLookupReadsFewBlocksAndAnEditWritesFew() {
    start(4096, 1);
    load(2500, i -> circle(i % 50, Math.floorDiv(i, 50), 1.5, 64));
    assertThat(bytesPerEdge()).isLessThan(45);
    CountingBlocks counting = new CountingBlocks(blocks);
    CellTree counted = new CellTree(counting, root);
    for (int probe = 0; probe < 200; probe++) {
      counting.reset();
      counted.holders(random.nextDouble(50), random.nextDouble(50), Boundary.ALL, face -> {});
      assertThat(counting.reads()).isLessThanOrEqualTo(5);
    }
    counting.reset();
    counted.edit(edges(1275, model.remove(1275)), List.of(), new Envelope());
    assertThat(counting.writes()).isLessThan(blocks.allocated().cardinality() / 40);
    check();
  }

  @Test
  void editsThatSplitNoBlockDoNotLengthenPaths() {
    start(4096, 1);
    double[] xy = random.doubles(8000, 0, 50).toArray();
    load(4000, i -> circle(xy[2 * i], xy[2 * i + 1], 1, 32));
    double fresh = meanReads();
    for (int face = 0; face < 300; face++) {
      put(face, circle(xy[2 * face], xy[2 * face + 1], 1 - 1e-9, 32));
    }

    assertThat(meanReads()).isLessThanOrEqualTo(fresh);
  }

  private double meanReads() {
    CountingBlocks counting = new CountingBlocks(blocks);
    CellTree counted = new CellTree(counting, root);
    int reads = 0;
    for (int probe = 0; probe < 2500; probe++) {
      counting.reset();
      counted.holders(probe % 50, Math.floorDiv(probe, 50), Boundary.ALL, face -> {});
      reads += counting.reads();
    }
    return reads / 2500.0;
  }

  /** Without tags that move up, a ring would be listed in every leaf that it covers. */
  @Test
  void aRingThatCoversManyLeavesCostsOnlyItsBorder() {
    start(4096, 1);
    IntFunction<Part> part =
        i -> i < 900 ? circle(i % 30, Math.floorDiv(i, 30), .4, 32) : circle(15, 15, 40, 4);
    load(900, part);
    int small = blocks.allocated().cardinality();
    start(4096, 1);
    load(1100, part);
    assertThat(blocks.allocated().cardinality()).isLessThan(small + small / 3);
  }

  @Test
  void leavesAreJoinedWhenTheirEdgesGo() {
    start(4096, 1);
    load(400, i -> circle(i % 20, Math.floorDiv(i, 20), .4, 32));
    for (int face = 1; face < 400; face++) {
      put(face, null);
    }
    assertThat(blocks.allocated().cardinality()).isEqualTo(2);
  }

  @Test
  void anAuditFindsAMissingRingAndAWrongTag() {
    start(4096, 1);
    load(4, i -> circle(0, 0, 1 + i, 64));
    Part forgotten = model.remove(3);
    assertThatThrownBy(this::check).hasMessageContaining("exactly the edges");
    model.put(3, forgotten);

    NodeBlocks nodes = new NodeBlocks(blocks);
    Node.Branch top =
        (Node.Branch) nodes.read(new Node.Stub(blocks.read(root).getInt(), Layout.FIRST_NODE));
    new CellUpdate(blocks).retag(top, new long[] {RingEdge.ring(2, 0) | 4});
    blocks.write(root, blocks.copy(root).putInt(0, nodes.writeRoot(top)));
    assertThatThrownBy(this::check).hasMessageContaining("tags give each ring's parity");
  }

  private void start(int blockSize, int seed) {
    blocks = new MemoryBlocks(blockSize);
    root = CellTree.create(blocks);
    random = new Random(seed);
    model.clear();
  }

  private CellTree tree() {
    return new CellTree(blocks, root);
  }

  private void load(int parts, IntFunction<Part> part) {
    List<RingEdge> all = new ArrayList<>();
    for (int face = 0; face < parts; face++) {
      model.put(face, part.apply(face));
      all.addAll(edges(face, model.get(face)));
    }
    tree().edit(List.of(), all, new Envelope());
  }

  /** Replaces a face, by the edges that differ. */
  private void put(int face, Part part) {
    List<RingEdge> removed = edges(face, part == null ? model.remove(face) : model.put(face, part));
    List<RingEdge> added = edges(face, part);
    added.removeIf(removed::remove);
    tree().edit(removed, added, new Envelope());
  }

  private static List<RingEdge> edges(int face, Part part) {
    List<RingEdge> edges = new ArrayList<>();
    if (part != null) {
      part.forEachEdge(
          (ring, left, x1, y1, x2, y2) ->
              edges.add(new RingEdge(RingEdge.ring(face, ring), x1, y1, x2, y2)));
    }
    return edges;
  }

  private void check() {
    CellTree tree = tree();
    tree.check();
    CellAudit audit = tree.audit();
    model.forEach((face, part) -> audit.expect(edges(face, part)));
    audit.finish();
    List<Integer> owned = new ArrayList<>();
    tree.forEachBlock(owned::add);
    Collections.sort(owned);
    assertThat(owned).isEqualTo(blocks.allocated().stream().boxed().toList());
  }

  private void assertAnswers(double x, double y) {
    for (Boundary rule : Boundary.values()) {
      List<Integer> found = new ArrayList<>();
      tree().holders(x, y, rule, found::add);
      assertThat(found)
          .as("%s at (%s, %s)", rule, x, y)
          .isEqualTo(
              model.keySet().stream()
                  .filter(face -> CrossingOracle.holds(model.get(face), x, y, rule))
                  .toList());
    }
  }

  private double bytesPerEdge() {
    long edges = model.values().stream().mapToLong(part -> part.vertexCount() - 1).sum();
    return (double) blocks.allocated().cardinality() * blocks.blockSize() / edges;
  }

  private static Part circle(double x, double y, double radius, int edges) {
    double[] xy = new double[2 * edges + 2];
    for (int i = 0; i <= edges; i++) {
      xy[2 * i] = x + radius * Math.cos(2 * Math.PI * (i % edges) / edges);
      xy[2 * i + 1] = y + radius * Math.sin(2 * Math.PI * (i % edges) / edges);
    }
    return new Part(xy);
  }

  /** A shell and perhaps holes, each a random walk with short or long steps. */
  private Part scribble() {
    double[][] rings = new double[random.nextInt(1, 4)][];
    int[] at = {random.nextInt(-GRID, GRID), random.nextInt(-GRID, GRID)};
    for (int ring = 0; ring < rings.length; ring++) {
      int stride = random.nextBoolean() ? 2 : GRID;
      double[] xy = new double[2 * random.nextInt(2, 14)];
      for (int i = 0; i < xy.length; i++) {
        at[i % 2] =
            Math.max(-GRID, Math.min(GRID, at[i % 2] + random.nextInt(-stride, stride + 1)));
        xy[i] = i < xy.length - 2 ? scale.applyAsDouble(at[i % 2]) : xy[i % 2];
      }
      rings[ring] = xy;
    }
    return new Part(rings);
  }

  private Part nudged(Part part) {
    double[][] rings = new double[part.ringCount()][];
    Arrays.setAll(rings, ring -> part.ring(ring).clone());
    double[] xy = rings[random.nextInt(rings.length)];
    xy[random.nextInt(xy.length - 2)] = scale.applyAsDouble(random.nextInt(-GRID, GRID + 1));
    System.arraycopy(xy, 0, xy, xy.length - 2, 2);
    return new Part(rings);
  }

  /** A coordinate on a line of the grid, halfway between two, or one double beside either. */
  private double nearGrid() {
    double value = scale.applyAsDouble(random.nextInt(-2 * GRID, 2 * GRID + 1) / 2.0);
    double beside = random.nextBoolean() ? Math.nextUp(value) : Math.nextDown(value);
    return random.nextInt(3) == 0 && Double.isFinite(beside) ? beside : value;
  }
}
