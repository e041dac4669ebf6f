package org.pointlocation.internal.layer;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.pointlocation.internal.layer.attribute.AttributeIndex;
import org.pointlocation.internal.layer.face.FaceIndex;
import org.pointlocation.internal.layer.face.Format1Index;
import org.pointlocation.internal.layer.face.PointIndex;
import org.pointlocation.internal.layer.feature.FeatureCodec;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.internal.layer.geometry.Generaliser;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.layer.geometry.StoredOutline;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Flaw;
import org.pointlocation.store.IndexInfo;
import org.pointlocation.store.IndexShares;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Outline;

/**
 * A layer as of one commit. Threads may share it, for as long as its snapshot is open.
 *
 * <p>Features have numbers that ascend in stored order and are never reused. Asking for a number
 * that no feature has is an {@link IllegalArgumentException}.
 *
 * <p>Invariants: the feature table, the id index, each attribute index and the geometry table hold
 * the same features; the box index holds those that have vertices; and the root has their exact
 * bounds.
 */
public final class Layer implements BlockStructure {
  private final BlockReader blocks;
  private final Catalog.Entry entry;
  private final LayerRoot root;
  private final LayerTables tables;
  private final PointIndex faces;
  private volatile @Nullable Proximity proximity;

  Layer(BlockReader blocks, Catalog.Entry entry) {
    this.blocks = blocks;
    this.entry = entry;
    this.root = LayerRoot.read(blocks, entry.root());
    this.tables = LayerTables.open(blocks, root, new FeatureCodec(entry.schema()));
    this.faces =
        root.isFormat1()
            ? new Format1Index(blocks, root.faces(), tables.forIndex())
            : new FaceIndex(blocks, root.faces(), tables.forIndex());
  }

  public LayerSchema schema() {
    return entry.schema();
  }

  /** A number that differs between this layer and any other that the store has ever had. */
  public long incarnation() {
    return entry.incarnation();
  }

  public long count() {
    return tables.features().size();
  }

  /** The exact box of all features, which is empty if none has a vertex. */
  public Envelope bounds() {
    return root.bounds().copy();
  }

  /** The id that the next feature without one would get. Ids above it may be in use. */
  public long nextGeneratedId() {
    return root.nextId();
  }

  /** The number of the feature with this id, or -1. */
  public int number(String id) {
    return tables.ids().number(id);
  }

  /** All feature numbers, ascending. */
  public PrimitiveIterator.OfInt numbers() {
    return tables.features().numbers();
  }

  public String id(int feature) {
    return tables.features().id(feature);
  }

  /** The commit that last changed the feature. */
  public long revision(int feature) {
    return tables.features().revision(feature);
  }

  /** The values in the order of the schema's attributes. They are the caller's to keep. */
  public @Nullable Object[] attributes(int feature) {
    return tables.features().values(feature);
  }

  /** One value, by its place among the schema's attributes. */
  public @Nullable Object attribute(int feature, int attribute) {
    return tables.features().value(feature, attribute);
  }

  /** The index of an attribute, by its place among the schema's attributes, or null. */
  public @Nullable AttributeIndex index(int attribute) {
    return tables.indexes().of(attribute);
  }

  public @Nullable Geometry geometry(int feature, GeometryFactory factory) {
    return tables.geometry().shape(feature).toGeometry(factory);
  }

  /** The feature's geometry, to be decoded a little at a time. */
  public Outline outline(int feature) {
    return new StoredOutline(tables.geometry(), feature);
  }

  /** The vertices of the feature's geometry, without decoding it. */
  public int vertexCount(int feature) {
    GeometryTable geometry = tables.geometry();
    return IntStream.range(0, geometry.partCount(feature))
        .map(part -> geometry.vertexCount(feature, part))
        .sum();
  }

  /** The geometry with fewer vertices, for a map. {@link Generaliser} says what is kept. */
  public @Nullable Geometry generalised(int feature, double tolerance, GeometryFactory factory) {
    return Generaliser.of(tables.geometry(), feature, tolerance).toGeometry(factory);
  }

  /** The envelope of the feature's geometry, without decoding it. */
  public Envelope box(int feature) {
    return tables.geometry().box(feature);
  }

  /** The features whose {@link #box} meets a closed window, ascending. */
  public int[] search(Envelope window) {
    IntStream.Builder found = IntStream.builder();
    tables
        .boxes()
        .searchCandidates(
            window,
            (feature, inside) -> {
              if (inside || box(feature).intersects(window)) {
                found.add(feature);
              }
              return true;
            });
    int[] features = found.build().toArray();
    Arrays.sort(features);
    return features;
  }

  /** Whether the feature has a point in a closed window. It reads only the chunks that it meets. */
  public boolean intersects(int feature, Envelope window) {
    return tables.geometry().intersects(feature, window);
  }

  /** As {@link Locator#locate(double, double)}. */
  public int locate(double x, double y) {
    return faces.locate(x, y);
  }

  /** As {@link Locator#locateAll}. */
  public int[] locateAll(double x, double y, Boundary rule) {
    return faces.locateAll(x, y, rule);
  }

  /** As {@link Locator#locate(double[], double[])}. */
  public int[] locate(double[] xs, double[] ys) {
    return faces.locate(xs, ys);
  }

  /** As {@link Locator#locateAll(double[], double[], Boundary)}. */
  public int[][] locateAll(double[] xs, double[] ys, Boundary rule) {
    return faces.locateAll(xs, ys, rule);
  }

  /** As {@link Locator#blocksTouched}. Blocks that are read once, on opening, do not count. */
  public int blocksTouched(double x, double y, Boundary rule) {
    CountingBlocks counting = new CountingBlocks(blocks);
    Layer counted = new Layer(counting, entry);
    counted.locateAll(x, y, rule); // Opens the panel at x.
    counting.reset();
    counted.locateAll(x, y, rule);
    return counting.reads();
  }

  /** Answers questions about distance. */
  public Proximity proximity() {
    Proximity made = proximity;
    if (made == null) {
      made = new Proximity(tables, faces, root.bounds(), schema().crs());
      proximity = made;
    }
    return made;
  }

  public IndexInfo info() {
    return faces.info();
  }

  public IndexShares shares() {
    return faces.shares();
  }

  public void forEachFlaw(Consumer<Flaw> action) {
    faces.forEachFlaw((feature, kind, x, y) -> action.accept(new Flaw(id(feature), kind, x, y)));
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    action.accept(entry.root());
    tables.features().forEachBlock(action);
    tables.ids().forEachBlock(action);
    tables.geometry().forEachBlock(action);
    tables.boxes().forEachBlock(action);
    tables.indexes().forEachBlock(action);
    faces.forEachBlock(action);
  }

  @Override
  public void check() {
    tables.features().check();
    tables.ids().check();
    tables.geometry().check();
    tables.boxes().check();
    tables.indexes().check();
    checkSameFeatures();
    checkBoxes();
    faces.check();
  }

  private void checkSameFeatures() {
    PrimitiveIterator.OfInt numbers = numbers();
    tables
        .geometry()
        .forEachFeature(
            feature -> {
              require(
                  numbers.hasNext() && numbers.nextInt() == feature, "each geometry has a feature");
              require(feature < root.nextNumber(), "feature numbers are below the next one");
            });
    require(!numbers.hasNext(), "each feature has a geometry record");
  }

  private void checkBoxes() {
    Envelope bounds = new Envelope();
    long boxed = 0;
    for (PrimitiveIterator.OfInt numbers = numbers(); numbers.hasNext(); ) {
      int feature = numbers.nextInt();
      Envelope box = box(feature);
      if (!box.isNull()) {
        boxed++;
        bounds.expandToInclude(box);
        require(
            isIndexedAt(feature, box.getMinX(), box.getMinY())
                && isIndexedAt(feature, box.getMaxX(), box.getMaxY()),
            "the box index has each feature's box");
      }
    }
    require(tables.boxes().size() == boxed, "the box index has only the features' boxes");
    require(bounds.equals(root.bounds()), "the layer's bounds are those of its features");
  }

  private boolean isIndexedAt(int feature, double x, double y) {
    return !tables.boxes().search(x, y, x, y, candidate -> candidate != feature);
  }
}
