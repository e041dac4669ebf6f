package org.pointlocation.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.filter.text.ecql.ECQL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.pointlocation.benchmark.data.Parcels;
import org.pointlocation.benchmark.data.Region;
import org.pointlocation.benchmark.data.Strips;
import org.pointlocation.benchmark.engine.StoreSubject;
import org.pointlocation.geotools.PointLocationDataStore;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Maintenance;

/** Block counts and file sizes of whole layers that are edited through the DataStore. */
class IndexCostTest {
  private static final int PARCELS = Integer.getInteger("pointlocation.parcels", 10_000);

  @TempDir Path folder;

  @Test
  void aLookupUnderTwentyThousandDeletedStripsTouchesFewBlocks() throws Exception {
    Path file = folder.resolve("strips.mapdb");
    List<Region> strips = list(new Strips(100_000, 1));
    try (StoreSubject loader = new StoreSubject(file)) {
      loader.load(strips);
    }
    try (PointLocationDataStore store = PointLocationDataStore.open(file)) {
      String layer = store.getTypeNames()[0];
      ((SimpleFeatureStore) store.getFeatureSource(layer))
          .removeFeatures(ECQL.toFilter("key >= 40000 AND key < 60000"));
      assertThat(store.featureCount(layer)).isEqualTo(80_000);
      IntSummaryStatistics blocks = new IntSummaryStatistics();
      try (Locator locator = store.locator(layer)) {
        for (double x = 250.3; x < 100_000; x += 500) {
          int last = 39_999;
          while (!spans(strips.get(last), x)) {
            last--;
          }
          assertThat(locator.id(locator.locate(x, last + x + 0.5))).isEqualTo(String.valueOf(last));
          assertThat(locator.locateAll(x, last + x + 0.9, Boundary.ALL)).isEmpty();
          blocks.accept(locator.blocksTouched(x, last + x + 0.9, Boundary.ALL));
        }
      }
      System.out.println("Blocks per lookup under the gap: " + blocks);
      assertThat(blocks.getMax()).isLessThanOrEqualTo(24);
    }
  }

  /** Each round moves all parcels to new ground, in random order and in commits of 1%. */
  @Test
  void replacingEveryParcelTenTimesKeepsTheFileSmallAndLookupsShort() throws IOException {
    Path file = folder.resolve("parcels.mapdb");
    List<Region> parcels = list(new Parcels(PARCELS, 1));
    try (StoreSubject store = new StoreSubject(file)) {
      store.load(parcels);
      long fresh = Files.size(file);
      assertThat(meanBlocks(store.locator(), parcels)).isLessThanOrEqualTo(5);
      Envelope extent = new Envelope();
      parcels.forEach(parcel -> extent.expandToInclude(parcel.geometry().getEnvelopeInternal()));
      for (int round = 1; round <= 10; round++) {
        AffineTransformation away =
            AffineTransformation.translationInstance(
                0, (round % 2 == 1 ? 1.01 : -1.01) * extent.getHeight());
        parcels.replaceAll(
            parcel ->
                new Region(parcel.number(), parcel.name(), away.transform(parcel.geometry())));
        Collections.shuffle(parcels, new Random(round));
        for (int first = 0; first < PARCELS; first += PARCELS / 100) {
          store.updateAll(parcels.subList(first, first + PARCELS / 100));
        }
      }
      double blocks = meanBlocks(store.locator(), parcels);
      double growth = (double) Files.size(file) / fresh;
      System.out.printf(
          "After ten replacements: %.2f blocks per lookup, %.2f times the fresh size%n",
          blocks, growth);
      assertThat(blocks).isLessThanOrEqualTo(10);
      assertThat(growth).isLessThanOrEqualTo(2.5);
    }
    assertThat(Maintenance.check(file).problems()).isEmpty();
  }

  private static double meanBlocks(Locator locator, List<Region> parcels) {
    IntSummaryStatistics blocks = new IntSummaryStatistics();
    for (int i = 0; i < parcels.size(); i += parcels.size() / 1000) {
      Point inside = parcels.get(i).geometry().getInteriorPoint();
      assertThat(locator.id(locator.locate(inside.getX(), inside.getY())))
          .isEqualTo(String.valueOf(parcels.get(i).number()));
      blocks.accept(locator.blocksTouched(inside.getX(), inside.getY(), Boundary.ALL));
    }
    return blocks.getAverage();
  }

  private static boolean spans(Region strip, double x) {
    Geometry shape = strip.geometry();
    return shape.getEnvelopeInternal().getMinX() < x && x < shape.getEnvelopeInternal().getMaxX();
  }

  private static List<Region> list(Iterable<Region> regions) {
    List<Region> list = new ArrayList<>();
    regions.forEach(list::add);
    return list;
  }
}
