package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geotools.api.filter.Filter.INCLUDE;
import static org.pointlocation.geotools.Fixtures.FF;
import static org.pointlocation.geotools.Fixtures.cql;
import static org.pointlocation.geotools.Fixtures.square;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.sort.SortBy;
import org.geotools.api.filter.sort.SortOrder;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.DefaultTransaction;
import org.geotools.data.memory.MemoryDataStore;
import org.geotools.data.sort.SortedFeatureReader;
import org.geotools.feature.AttributeTypeBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.feature.visitor.BoundsVisitor;
import org.geotools.feature.visitor.CountVisitor;
import org.geotools.feature.visitor.FeatureCalc;
import org.geotools.feature.visitor.MaxVisitor;
import org.geotools.feature.visitor.MinVisitor;
import org.geotools.feature.visitor.SumVisitor;
import org.geotools.feature.visitor.UniqueVisitor;
import org.geotools.util.Converters;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.store.Maintenance;

/**
 * Sends the same seeded edits, schema changes, queries and visitors to this store, whose indexes
 * come and go, and to GeoTools' {@code MemoryDataStore}. That cannot change a schema, so it is
 * copied instead.
 */
class AttributeDifferentialTest {
  private static final int STEPS = 80;
  private static final int QUERIES_PER_STEP = 12;
  private static final Map<Class<?>, Class<?>> WIDER =
      Map.of(
          Short.class,
          Integer.class,
          Integer.class,
          Long.class,
          Long.class,
          BigInteger.class,
          Boolean.class,
          String.class,
          Date.class,
          Timestamp.class);

  @TempDir Path folder;
  private Random random;
  private RandomColumns columns;
  private MemoryDataStore reference;
  private int lastId = 1000;
  private int lastColumn;
  private int matches;

  static List<Integer> seeds() {
    return Seeds.upTo(3);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithMemoryDataStore(int seed) throws IOException {
    random = new Random(seed);
    columns = new RandomColumns(random);
    Path file = folder.resolve("zones.mapdb");
    SimpleFeatureTypeBuilder first = builder();
    RandomColumns.CLASSES.forEach(binding -> first.add("c" + ++lastColumn, binding));
    reference = new MemoryDataStore(first.buildFeatureType());
    try (PointLocationDataStore store = PointLocationDataStore.open(file)) {
      store.load(
          type(),
          Collections.emptyIterator(),
          attributes().stream().map(AttributeDescriptor::getLocalName).toList());
      for (int step = 0; step < STEPS; ) {
        MemoryDataStore committed = copy(type());
        try (Transaction explicit = new DefaultTransaction()) {
          Transaction transaction = random.nextBoolean() ? explicit : Transaction.AUTO_COMMIT;
          SimpleFeatureStore layer =
              random.nextInt(3) == 0
                  ? alter(store, transaction)
                  : Fixtures.layer(store, "zones", transaction);
          for (int end = step + 1 + random.nextInt(6); step < end; step++) {
            for (int i = 0; i < QUERIES_PER_STEP; i++) {
              compare(layer, query());
            }
            edit(layer);
          }
          if (transaction == explicit && random.nextInt(4) == 0) {
            explicit.rollback();
            reference = committed;
          } else {
            explicit.commit();
          }
        }
        compare(store.getFeatureSource("zones"), new Query("zones"));
        changeIndexes(store);
        assertThat(Maintenance.check(file).problems()).isEmpty();
      }
    }
    assertThat(matches)
        .as("features that queries returned")
        .isGreaterThan(STEPS * QUERIES_PER_STEP);
  }

  private void changeIndexes(PointLocationDataStore store) throws IOException {
    for (AttributeDescriptor attribute : attributes()) {
      store.createIndex("zones", attribute.getLocalName());
    }
    store.dropIndex("zones", columns.any(attributes()).getLocalName());
  }

  /** Adds attributes, and half the time also drops, widens and reorders some. */
  private SimpleFeatureStore alter(PointLocationDataStore store, Transaction transaction)
      throws IOException {
    List<AttributeDescriptor> kept = new ArrayList<>(attributes());
    boolean rewrites = random.nextBoolean();
    if (rewrites) {
      Collections.shuffle(kept, random);
      kept.remove(0);
    }
    Class<?> added = columns.any(RandomColumns.CLASSES);
    kept.add(
        random.nextInt(kept.size()),
        new AttributeTypeBuilder()
            .binding(added)
            .defaultValue(columns.stored(added))
            .buildDescriptor("c" + ++lastColumn));
    SimpleFeatureTypeBuilder builder = builder();
    for (AttributeDescriptor attribute : kept) {
      Class<?> wider = WIDER.get(attribute.getType().getBinding());
      if (rewrites
          && wider != null
          && attribute.getDefaultValue() == null
          && random.nextInt(8) == 0) {
        builder.add(attribute.getLocalName(), wider);
      } else {
        builder.add(attribute);
      }
    }
    reference = copy(builder.buildFeatureType());
    return store.updateSchema("zones", type(), transaction);
  }

  private MemoryDataStore copy(SimpleFeatureType type) throws IOException {
    MemoryDataStore copy = new MemoryDataStore(type);
    for (SimpleFeature old : Fixtures.read(reference.getFeatureSource("zones"), Query.ALL)) {
      Object[] values =
          type.getAttributeDescriptors().stream()
              .map(
                  one ->
                      old.getType().indexOf(one.getName()) < 0
                          ? one.getDefaultValue()
                          : Converters.convert(
                              old.getAttribute(one.getName()), one.getType().getBinding()))
              .toArray();
      copy.addFeature(Fixtures.feature(type, old.getID(), values));
    }
    return copy;
  }

  /**
   * The reference's writers convert values and skip some changes, so its features are put in place.
   */
  private void edit(SimpleFeatureStore layer) throws IOException {
    int kind = random.nextInt(8);
    Filter filter = kind == 0 ? FF.and(filter(0), filter(0)) : filter(0);
    List<SimpleFeature> hit = expected(new Query("zones", filter));
    if (kind > 3 || hit == null) {
      for (int i = random.nextInt(4); i >= 0; i--) {
        Object[] values =
            type().getAttributeDescriptors().stream()
                .map(
                    one ->
                        one instanceof GeometryDescriptor
                            ? square(random.nextInt(9), random.nextInt(9), 1)
                            : columns.stored(one.getType().getBinding()))
                .toArray();
        SimpleFeature feature = Fixtures.feature(type(), "zones." + ++lastId, values);
        feature.getUserData().put(Hints.USE_PROVIDED_FID, true);
        layer.addFeatures(Fixtures.collection(feature));
        reference.addFeature(feature);
      }
    } else if (kind == 0) {
      layer.removeFeatures(filter);
      Fixtures.layer(reference, "zones", Transaction.AUTO_COMMIT).removeFeatures(filter);
    } else {
      AttributeDescriptor attribute = columns.any(attributes());
      Object value = columns.stored(attribute.getType().getBinding());
      layer.modifyFeatures(attribute.getName(), value, filter);
      for (SimpleFeature feature : hit) {
        Object[] values = feature.getAttributes().toArray();
        values[type().indexOf(attribute.getName())] = value;
        reference.addFeature(Fixtures.feature(type(), feature.getID(), values));
      }
    }
  }

  private void compare(SimpleFeatureSource ours, Query query) throws IOException {
    List<SimpleFeature> expected = expected(query);
    if (expected == null) {
      return;
    }
    matches += expected.size();
    assertThat(describe(Fixtures.read(ours, query)))
        .as("%s on %s", query, DataUtilities.encodeType(type()))
        .isEqualTo(describe(expected));
    AttributeDescriptor attribute = columns.any(attributes());
    List<FeatureCalc> theirs = visitors(attribute);
    List<FeatureCalc> mine = visitors(attribute);
    for (int i = 0; i < mine.size(); i++) {
      expected.forEach(theirs.get(i)::visit);
      ours.getFeatures(query).accepts(mine.get(i), null);
      assertThat(result(mine.get(i)))
          .as("%s of %s in %s", mine.get(i), attribute, query)
          .isEqualTo(result(theirs.get(i)));
    }
  }

  /**
   * The reference's features, filtered by it and then sorted and paged; or null if GeoTools cannot
   * evaluate the filter.
   */
  private List<SimpleFeature> expected(Query query) throws IOException {
    List<SimpleFeature> features =
        new ArrayList<>(Fixtures.read(reference.getFeatureSource("zones"), Query.ALL));
    try {
      features.removeIf(feature -> !query.getFilter().evaluate(feature));
    } catch (RuntimeException incomparable) {
      return null;
    }
    if (query.getSortBy() != null && query.getSortBy().length > 0) {
      features.sort(SortedFeatureReader.getComparator(query.getSortBy()));
    }
    return features.stream()
        .skip(Objects.requireNonNullElse(query.getStartIndex(), 0))
        .limit(query.getMaxFeatures())
        .toList();
  }

  private static List<FeatureCalc> visitors(AttributeDescriptor attribute) {
    String name = attribute.getLocalName();
    UniqueVisitor unique = new UniqueVisitor(name);
    unique.setPreserveOrder(true);
    unique.setMaxFeatures(6);
    List<FeatureCalc> visitors =
        new ArrayList<>(
            List.of(
                new CountVisitor(),
                new BoundsVisitor(),
                new MinVisitor(name),
                new MaxVisitor(name),
                unique));
    if (Number.class.isAssignableFrom(attribute.getType().getBinding())) {
      visitors.add(new SumVisitor(FF.property(name)));
    }
    return visitors;
  }

  private static Object result(FeatureCalc visitor) {
    Object value = visitor.getResult().getValue();
    return value instanceof Set<?> distinct ? new ArrayList<>(distinct) : value;
  }

  private static List<List<Object>> describe(List<SimpleFeature> features) {
    return features.stream()
        .map(feature -> List.of(feature.getID(), feature.getAttributes()))
        .toList();
  }

  private Query query() throws IOException {
    Query query =
        new Query("zones", random.nextInt(5) == 0 ? INCLUDE : filter(random.nextInt(3) / 2));
    List<SortBy> keys = new ArrayList<>();
    for (int left = random.nextInt(4) - 1; left > 0; left--) {
      keys.add(
          FF.sort(
              columns.any(attributes()).getLocalName(),
              random.nextBoolean() ? SortOrder.ASCENDING : SortOrder.DESCENDING));
    }
    query.setSortBy(keys.toArray(SortBy[]::new));
    if (random.nextInt(4) == 0) {
      query.setStartIndex(random.nextInt(3));
      query.setMaxFeatures(random.nextInt(8));
    }
    return query;
  }

  private Filter filter(int depth) throws IOException {
    return switch (depth == 0 ? 0 : 1 + random.nextInt(4)) {
      case 1 -> FF.and(filter(0), filter(0));
      case 2 -> FF.or(filter(0), filter(0));
      case 3 -> FF.not(filter(0));
      case 4 -> FF.and(filter(0), cql("BBOX(geom, 0.5, 0.5, 6.5, 6.5)"));
      default -> columns.comparison(columns.any(attributes()));
    };
  }

  private SimpleFeatureType type() throws IOException {
    return reference.getSchema("zones");
  }

  private List<AttributeDescriptor> attributes() throws IOException {
    return type().getAttributeDescriptors().subList(1, type().getAttributeCount());
  }

  private static SimpleFeatureTypeBuilder builder() {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("zones");
    builder.add("geom", Geometry.class, (CoordinateReferenceSystem) null);
    return builder;
  }
}
