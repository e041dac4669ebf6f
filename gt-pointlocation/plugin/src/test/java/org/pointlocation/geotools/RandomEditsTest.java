package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.geotools.Fixtures.FF;
import static org.pointlocation.geotools.Fixtures.ZONES;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.geotools.api.data.SimpleFeatureLocking;
import org.geotools.api.data.Transaction;
import org.geotools.api.filter.Filter;
import org.geotools.data.DefaultTransaction;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Locator;

/**
 * Edits a layer at random, with reopening, and holds the three point filters against GeoTools' own
 * evaluation where a polygon is valid, and against counted crossings where it is not. The same
 * points are asked while the edits are pending and once they are stored.
 */
class RandomEditsTest {
  private static final int COMMITS = 30;
  private static final int POINTS_PER_COMMIT = 25;
  private static final int MOST_FEATURES = 14;

  @TempDir Path folder;
  private final Map<String, Geometry> model = new LinkedHashMap<>();

  static List<Integer> seeds() {
    return Seeds.upTo(4);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void pointFiltersStayExact(int seed) throws IOException {
    Random random = new Random(seed);
    RandomLayers shapes = new RandomLayers(random);
    Path file = folder.resolve("zones.mapdb");
    int matches = 0;
    for (int commit = 0; commit < COMMITS; ) {
      try (PointLocationDataStore store = PointLocationDataStore.open(file);
          Transaction transaction = new DefaultTransaction()) {
        if (commit == 0) {
          store.createSchema(ZONES);
        }
        SimpleFeatureLocking layer = Fixtures.layer(store, "zones", transaction);
        for (int reopenAt = commit + 1 + random.nextInt(8); commit < reopenAt; commit++) {
          for (int i = random.nextInt(commit == 0 ? 10 : 4); i >= 0; i--) {
            edit(layer, random, shapes);
          }
          Map<Point, Map<Boundary, List<String>>> expected = new LinkedHashMap<>();
          for (int i = 0; i < POINTS_PER_COMMIT; i++) {
            expected.computeIfAbsent(shapes.point(), this::expected);
          }
          checkFilters(layer, expected);
          transaction.commit();
          matches += checkFilters(layer, expected);
          checkLocator(store, expected);
          checkInvariants(file);
        }
      }
    }
    assertThat(matches).as("points found in a polygon").isGreaterThan(COMMITS);
  }

  private void edit(SimpleFeatureLocking layer, Random random, RandomLayers shapes)
      throws IOException {
    Geometry fresh =
        switch (random.nextInt(12)) {
          case 0 -> null;
          case 1 -> Fixtures.wkt("POLYGON EMPTY");
          case 2, 3, 4, 5 -> shapes.any();
          default -> shapes.valid();
        };
    if (random.nextInt(MOST_FEATURES) >= model.size()) {
      model.put(Fixtures.add(layer, Fixtures.zone("new", fresh)).get(0), fresh);
      return;
    }
    String fid = new ArrayList<>(model.keySet()).get(random.nextInt(model.size()));
    if (random.nextInt(4) == 0) {
      layer.removeFeatures(Fixtures.withId(fid));
      model.remove(fid);
    } else {
      Geometry old = model.get(fid);
      model.put(fid, old != null && random.nextInt(3) > 0 ? shapes.nudged(old) : fresh);
      layer.modifyFeatures("geom", model.get(fid), Fixtures.withId(fid));
    }
  }

  private Map<Boundary, List<String>> expected(Point point) {
    Map<Boundary, List<String>> answers = new LinkedHashMap<>();
    for (Boundary rule : Boundary.values()) {
      List<String> fids = new ArrayList<>();
      Filter filter = filter(rule, point);
      model.forEach(
          (fid, geometry) -> {
            boolean counted = geometry != null && holds(geometry, point.getCoordinate(), rule);
            if (geometry == null || rule == Boundary.ONE || geometry.isValid()) {
              assertThat(filter.evaluate(Fixtures.zone("any", geometry)))
                  .as("%s on %s", filter, geometry)
                  .isEqualTo(counted);
            }
            if (counted) {
              fids.add(fid);
            }
          });
      answers.put(rule, fids);
    }
    return answers;
  }

  private int checkFilters(
      SimpleFeatureLocking layer, Map<Point, Map<Boundary, List<String>>> expected)
      throws IOException {
    int matches = 0;
    for (Map.Entry<Point, Map<Boundary, List<String>>> probe : expected.entrySet()) {
      for (Boundary rule : Boundary.values()) {
        assertThat(Fixtures.fids(layer, filter(rule, probe.getKey())))
            .as("%s at %s in %s", rule, probe.getKey(), model)
            .isEqualTo(probe.getValue().get(rule));
      }
      matches += probe.getValue().get(Boundary.ONE).size();
    }
    return matches;
  }

  private static void checkLocator(
      PointLocationDataStore store, Map<Point, Map<Boundary, List<String>>> expected)
      throws IOException {
    try (Locator locator = store.locator("zones")) {
      expected.forEach(
          (point, answers) ->
              answers.forEach(
                  (rule, fids) ->
                      assertThat(
                              Arrays.stream(locator.locateAll(point.getX(), point.getY(), rule))
                                  .mapToObj(feature -> "zones." + locator.id(feature)))
                          .isEqualTo(fids)));
    }
  }

  private static void checkInvariants(Path file) {
    try (Store store = Store.open(file, false);
        StoreSnapshot snapshot = store.snapshot()) {
      snapshot.check();
    }
  }

  private static Filter filter(Boundary rule, Point point) {
    return switch (rule) {
      case ALL -> FF.intersects(FF.property("geom"), FF.literal(point));
      case NONE -> FF.contains(FF.property("geom"), FF.literal(point));
      case ONE -> Fixtures.inFace(point);
    };
  }

  /** The rules by their definition. Coordinates are small halves, so doubles are exact here. */
  private static boolean holds(Geometry geometry, Coordinate q, Boundary rule) {
    for (int part = 0; part < geometry.getNumGeometries(); part++) {
      Polygon polygon = (Polygon) geometry.getGeometryN(part);
      Set<Integer> odd = new TreeSet<>();
      Set<Integer> touched = new TreeSet<>();
      for (int ring = 0; ring <= polygon.getNumInteriorRing(); ring++) {
        LinearRing line =
            ring == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(ring - 1);
        Coordinate[] vertices = line.getCoordinates();
        for (int i = 1; i < vertices.length; i++) {
          Coordinate[] ends = {vertices[i - 1], vertices[i]};
          Arrays.sort(ends);
          Coordinate a = ends[0];
          Coordinate b = ends[1];
          double turn = (b.x - a.x) * (q.y - a.y) - (b.y - a.y) * (q.x - a.x);
          if (turn == 0 && a.compareTo(q) <= 0 && q.compareTo(b) <= 0) {
            touched.add(ring);
          } else if (turn < 0 && a.x <= q.x && q.x < b.x && !odd.add(ring)) {
            odd.remove(ring);
          }
        }
      }
      boolean inShellAlone = odd.equals(Set.of(0));
      boolean inNoHole = odd.stream().allMatch(ring -> ring == 0 || touched.contains(ring));
      boolean held =
          switch (rule) {
            case ONE -> inShellAlone;
            case NONE -> inShellAlone && touched.isEmpty();
            case ALL -> touched.contains(0) || (odd.contains(0) && inNoHole);
          };
      if (held) {
        return true;
      }
    }
    return false;
  }
}
