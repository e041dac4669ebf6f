package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.geotools.Fixtures.FF;
import static org.pointlocation.geotools.Fixtures.GF;
import static org.pointlocation.geotools.Fixtures.ZONES;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.FeatureWriter;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureLocking;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.sort.SortBy;
import org.geotools.api.filter.sort.SortOrder;
import org.geotools.data.DefaultTransaction;
import org.geotools.data.memory.MemoryDataStore;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/**
 * Sends the same seeded edits and queries to this store and to GeoTools' {@code MemoryDataStore}.
 * The polygons are valid, so GeoTools' own evaluation defines every answer.
 *
 * <p>The reference is always edited under auto-commit, and a copy stands for the last commit, since
 * its transactions miscount. Ids ascend as text, so both stores have the same natural order.
 */
class DifferentialTest {
  private static final int STEPS = 60;
  private static final int QUERIES_PER_STEP = 6;

  @TempDir Path folder;
  private Random random;
  private RandomLayers shapes;
  private int lastId = 1000;

  static List<Integer> seeds() {
    return Seeds.upTo(4);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithMemoryDataStore(int seed) throws IOException {
    random = new Random(seed);
    shapes = new RandomLayers(random);
    MemoryDataStore committed = new MemoryDataStore(ZONES);
    int matches = 0;
    for (int step = 0; step < STEPS; ) {
      try (PointLocationDataStore store = PointLocationDataStore.open(folder.resolve("z.mapdb"));
          Transaction explicit = new DefaultTransaction()) {
        if (step == 0) {
          store.createSchema(ZONES);
        }
        Transaction transaction = random.nextInt(3) == 0 ? Transaction.AUTO_COMMIT : explicit;
        MemoryDataStore pending = transaction == explicit ? copy(committed) : committed;
        for (int end = step + 1 + random.nextInt(15); step < end; step++) {
          edit(store, transaction, pending);
          for (int i = 0; i < QUERIES_PER_STEP; i++) {
            matches += compare(Fixtures.layer(store, "zones", transaction), pending, query());
          }
          compare(store.getFeatureSource("zones"), committed, query());
        }
        if (random.nextInt(4) > 0) {
          explicit.commit();
          committed = pending;
        } else {
          explicit.rollback();
        }
        compare(Fixtures.layer(store, "zones", transaction), committed, Query.ALL);
      }
    }
    assertThat(matches).as("features that queries returned").isGreaterThan(STEPS);
  }

  private static MemoryDataStore copy(MemoryDataStore original) throws IOException {
    MemoryDataStore copy = new MemoryDataStore(ZONES);
    Fixtures.read(original.getFeatureSource("zones"), Query.ALL).forEach(copy::addFeature);
    return copy;
  }

  private static int compare(SimpleFeatureSource ours, MemoryDataStore reference, Query query)
      throws IOException {
    SimpleFeatureSource theirs = reference.getFeatureSource("zones");
    List<SimpleFeature> expected = Fixtures.read(theirs, query);
    assertThat(describe(Fixtures.read(ours, query))).as("%s", query).isEqualTo(describe(expected));
    assertThat(ours.getCount(query)).as("count of %s", query).isEqualTo(expected.size());
    assertThat(ours.getFeatures(query).isEmpty()).isEqualTo(expected.isEmpty());
    Query whole = new Query(query);
    whole.setProperties(Query.ALL_PROPERTIES);
    Envelope bounds = new Envelope();
    for (SimpleFeature feature : Fixtures.read(theirs, whole)) {
      if (feature.getDefaultGeometry() instanceof Geometry geometry) {
        bounds.expandToInclude(geometry.getEnvelopeInternal());
      }
    }
    assertThat((Object) new Envelope(ours.getBounds(query)))
        .as("bounds of %s", query)
        .isEqualTo(bounds);
    return expected.size();
  }

  private static List<String> describe(List<SimpleFeature> features) {
    return features.stream().map(feature -> feature.getID() + feature.getAttributes()).toList();
  }

  private void edit(DataStore store, Transaction transaction, MemoryDataStore reference)
      throws IOException {
    int kind = random.nextInt(10);
    Filter filter = random.nextBoolean() ? FF.and(filter(1), filter(1)) : someId();
    Geometry geometry = geometry();
    int rank = random.nextInt(5);
    List<SimpleFeature> added = new ArrayList<>();
    for (int i = random.nextInt(6); kind < 4 && i >= 0; i--) {
      String name = random.nextInt(6) == 0 ? null : "n" + random.nextInt(9);
      added.add(Fixtures.zone("zones." + ++lastId, name, geometry(), random.nextInt(5)));
    }
    for (DataStore target : List.<DataStore>of(store, reference)) {
      Transaction own = target == store ? transaction : Transaction.AUTO_COMMIT;
      SimpleFeatureLocking layer = Fixtures.layer(target, "zones", own);
      switch (kind) {
        case 4 -> layer.removeFeatures(filter);
        case 5, 6 ->
            layer.modifyFeatures("geom", geometry, target == store ? filter : erase(layer, filter));
        case 7 -> layer.modifyFeatures("rank", rank, filter);
        case 8 ->
            layer.modifyFeatures(
                new String[] {"geom", "name"},
                new Object[] {geometry, "m" + rank},
                target == store ? filter : erase(layer, filter));
        case 9 -> rewrite(target.getFeatureWriter("zones", filter, own), rank);
        default -> Fixtures.add(layer, added.toArray(SimpleFeature[]::new));
      }
    }
  }

  /**
   * Erases the geometry of the features that pass a filter, and returns their ids. Otherwise the
   * reference would skip an edit that only reverses a ring.
   */
  private static Filter erase(SimpleFeatureLocking reference, Filter filter) throws IOException {
    Filter ids =
        FF.id(
            Fixtures.fids(reference, filter).stream()
                .map(FF::featureId)
                .collect(Collectors.toSet()));
    reference.modifyFeatures("geom", null, ids);
    return ids;
  }

  private static void rewrite(FeatureWriter<SimpleFeatureType, SimpleFeature> writer, int rank)
      throws IOException {
    try (writer) {
      while (writer.hasNext()) {
        SimpleFeature feature = writer.next();
        if (feature.getAttribute("rank").equals(rank)) {
          writer.remove();
        } else {
          feature.setAttribute("rank", rank);
          writer.write();
        }
      }
    }
  }

  private Geometry geometry() {
    return random.nextInt(12) == 0 ? null : shapes.valid();
  }

  private Query query() {
    Query query = new Query("zones", filter(2));
    if (random.nextInt(3) == 0) {
      List<String> names = new ArrayList<>(List.of("name", "geom", "rank"));
      Collections.shuffle(names, random);
      query.setPropertyNames(names.subList(0, random.nextInt(4)));
    }
    SortOrder order = random.nextBoolean() ? SortOrder.ASCENDING : SortOrder.DESCENDING;
    switch (random.nextInt(10)) {
      case 0 -> query.setSortBy(SortBy.REVERSE_ORDER);
      case 1 -> query.setSortBy(FF.sort("name", order));
      case 2 -> query.setSortBy(FF.sort("rank", order), SortBy.REVERSE_ORDER);
      case 3 -> query.setSortBy(SortBy.NATURAL_ORDER);
      default -> query.setSortBy(SortBy.UNSORTED);
    }
    if (random.nextInt(4) == 0) {
      query.setStartIndex(random.nextInt(4));
    }
    if (random.nextInt(4) == 0) {
      query.setMaxFeatures(random.nextInt(5));
    }
    return query;
  }

  private Filter filter(int depth) {
    return switch (random.nextInt(depth == 0 ? 12 : 17)) {
      case 0 -> Fixtures.inFace(shapes.point());
      case 1 -> bbox();
      case 2 -> someId();
      case 3 -> FF.less(FF.property("rank"), FF.literal(random.nextInt(5)));
      case 4 -> random.nextInt(4) == 0 ? Filter.EXCLUDE : Filter.INCLUDE;
      case 5 -> FF.isNull(FF.property(random.nextBoolean() ? "geom" : "name"));
      case 12, 13 -> FF.and(filter(depth - 1), filter(depth - 1));
      case 14, 15 -> FF.or(List.of(filter(depth - 1), filter(0), filter(0)));
      case 16 -> FF.not(filter(depth - 1));
      default -> spatial();
    };
  }

  /** GeoTools makes an invalid polygon of a flat box, and then misses features that it crosses. */
  private Filter bbox() {
    Envelope box = shapes.box();
    return box.getArea() == 0
        ? bbox()
        : FF.bbox(FF.property("geom"), new ReferencedEnvelope(box, null));
  }

  private Filter someId() {
    return FF.id(
        FF.featureId("zones." + (lastId - random.nextInt(20))),
        FF.featureId("zones." + (lastId - random.nextInt(5))),
        FF.featureId(Integer.toString(lastId)));
  }

  private Filter spatial() {
    Geometry operand =
        switch (random.nextInt(7)) {
          case 0 -> GF.createMultiPoint(new Point[] {shapes.point(), shapes.point()});
          case 1 -> shapes.line();
          case 2 -> shapes.valid();
          case 3 -> GF.toGeometry(shapes.box());
          default -> shapes.point();
        };
    boolean featureFirst = random.nextBoolean();
    Expression property = FF.property(random.nextInt(5) == 0 ? "" : "geom");
    Expression a = featureFirst ? property : FF.literal(operand);
    Expression b = featureFirst ? FF.literal(operand) : property;
    double distance = random.nextInt(5) / 2.0;
    return switch (random.nextInt(12)) {
      case 0 -> FF.contains(a, b);
      case 1 -> FF.within(a, b);
      case 2 -> FF.touches(a, b);
      case 3 -> FF.crosses(a, b);
      case 4 -> FF.overlaps(a, b);
      case 5 -> FF.disjoint(a, b);
      case 6 -> FF.dwithin(a, b, distance, "m");
      case 7 -> FF.beyond(a, b, distance, "m");
      case 8 -> FF.equal(a, b);
      default -> FF.intersects(a, b);
    };
  }
}
