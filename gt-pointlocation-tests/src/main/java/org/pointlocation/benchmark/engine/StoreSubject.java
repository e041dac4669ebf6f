package org.pointlocation.benchmark.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.DefaultTransaction;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.benchmark.data.Region;
import org.pointlocation.benchmark.engine.Subject.Columns;
import org.pointlocation.geotools.PointLocationDataStore;
import org.pointlocation.geotools.PointLocationDataStore.LoadOption;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Locator;

/** This project, through its public API alone. */
public final class StoreSubject
    implements Subject.Locating,
        Subject.Querying,
        Subject.Naming,
        Subject.Nearing,
        Subject.Editable,
        Subject.OnDisk {
  private final Path file;
  private final PointLocationDataStore store;

  /** Null until the layer exists. */
  private @Nullable SimpleFeatureSource source;

  /** Null until it is needed, and again after each change. */
  private @Nullable Locator locator;

  /** Opens a store, or creates it. */
  public StoreSubject(Path file) throws IOException {
    this.file = file;
    store = PointLocationDataStore.open(file);
    if (store.getTypeNames().length > 0) {
      source = store.getFeatureSource(Features.LAYER);
    }
  }

  /** Where {@link Engine#start} keeps the store. */
  public static Path fileIn(Path folder) {
    return folder.resolve("layer.store");
  }

  @Override
  public void load(List<Region> regions) throws IOException {
    loadStream(regions);
  }

  /** Loads regions whose coordinates are in a CRS. */
  public void load(List<Region> regions, CoordinateReferenceSystem crs) throws IOException {
    store.load(
        SimpleFeatureTypeBuilder.retype(Features.TYPE, crs),
        Features.of(regions),
        LoadOption.KEEP_IDS);
    source = store.getFeatureSource(Features.LAYER);
  }

  /** Loads regions that need not fit the heap. */
  public void loadStream(Iterable<Region> regions) throws IOException {
    store.load(Features.TYPE, Features.of(regions), LoadOption.KEEP_IDS);
    source = store.getFeatureSource(Features.LAYER);
  }

  /** The locator of the last commit. Call it once before threads share this subject. */
  public Locator locator() {
    if (locator == null) {
      try {
        locator = store.locator(Features.LAYER);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return locator;
  }

  @Override
  public int locate(double x, double y) {
    return locator().locate(x, y);
  }

  @Override
  public void locateEach(double x, double y, IntConsumer found) {
    for (int feature : locator().locateAll(x, y, Boundary.ALL)) {
      found.accept(feature);
    }
  }

  @Override
  public int nearest(double x, double y) {
    return Objects.requireNonNull(locator().nearest(x, y, Double.POSITIVE_INFINITY)).feature();
  }

  @Override
  public int regionNumber(int feature) {
    return Integer.parseInt(locator().id(feature));
  }

  /** The regions that hold or touch a point, ascending. */
  public int[] locateAll(double x, double y) {
    return Arrays.stream(locator().locateAll(x, y, Boundary.ALL)).map(this::regionNumber).toArray();
  }

  @Override
  public void queryPoint(double x, double y, Columns columns, IntConsumer found)
      throws IOException {
    Features.queryPoint(source(), x, y, columns, found);
  }

  @Override
  public void queryBox(Envelope box, IntConsumer found) throws IOException {
    Features.queryBox(source(), box, found);
  }

  @Override
  public void indexNames() throws IOException {
    closeLocator();
    store.createIndex(Features.LAYER, Features.NAME);
  }

  @Override
  public void queryName(String name, IntConsumer found) throws IOException {
    Features.queryName(source(), name, found);
  }

  /** Reads what a renderer would draw on a square tile of so many pixels. */
  public void queryTile(Envelope tile, int pixels, boolean generalised, IntConsumer found)
      throws IOException {
    Features.queryTile(source(), tile, pixels, generalised, found);
  }

  @Override
  public void update(Region region) throws IOException {
    closeLocator();
    modify((SimpleFeatureStore) source(), region);
  }

  /** Gives several regions their new geometry in one commit. */
  public void updateAll(List<Region> regions) throws IOException {
    closeLocator();
    try (Transaction transaction = new DefaultTransaction()) {
      SimpleFeatureStore target = (SimpleFeatureStore) store.getFeatureSource(Features.LAYER);
      target.setTransaction(transaction);
      for (Region region : regions) {
        modify(target, region);
      }
      transaction.commit();
    }
  }

  @Override
  public Geometry geometry(int number) throws IOException {
    return (Geometry)
        DataUtilities.first(source().getFeatures(Features.withNumber(number))).getDefaultGeometry();
  }

  @Override
  public long bytes() throws IOException {
    return Files.size(file);
  }

  @Override
  public void close() {
    closeLocator();
    store.close();
  }

  private static void modify(SimpleFeatureStore target, Region region) throws IOException {
    target.modifyFeatures(
        Features.GEOMETRY, region.geometry(), Features.withNumber(region.number()));
  }

  private SimpleFeatureSource source() {
    return Objects.requireNonNull(source, "The layer has not been loaded");
  }

  private void closeLocator() {
    if (locator != null) {
      locator.close();
      locator = null;
    }
  }
}
