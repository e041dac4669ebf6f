package org.pointlocation.geotools;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.FeatureReader;
import org.geotools.api.data.FeatureWriter;
import org.geotools.api.data.LockingManager;
import org.geotools.api.data.Query;
import org.geotools.api.data.ServiceInfo;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.Filter;
import org.geotools.data.DefaultServiceInfo;
import org.geotools.feature.FeatureTypes;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.internal.file.Checked;
import org.pointlocation.geotools.internal.file.Connection;
import org.pointlocation.geotools.internal.plan.FilterPredicate;
import org.pointlocation.geotools.internal.schema.Schemas;
import org.pointlocation.geotools.internal.source.LayerSources;
import org.pointlocation.geotools.internal.transaction.LayerLoad;
import org.pointlocation.geotools.internal.transaction.SchemaCommit;
import org.pointlocation.geotools.internal.view.StoredView;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.store.EditCounts;
import org.pointlocation.store.Flaw;
import org.pointlocation.store.IndexInfo;
import org.pointlocation.store.IndexShares;
import org.pointlocation.store.Locator;

/**
 * Polygon layers in one file, indexed to tell exactly which polygon holds a point while the
 * polygons are edited.
 *
 * <p>Threads may share a store, and several stores, in any processes of one machine, may name the
 * same file. Readers never wait and always see a whole commit. Unless the store is read-only, its
 * feature sources are {@link org.geotools.api.data.SimpleFeatureLocking}s, and so feature stores. A
 * transaction sees its own edits, commits them atomically across the file's layers, and fails with
 * an {@link EditConflictException} if another commit changed one of the same features first.
 *
 * <p>A feature id is {@code layer.id}. The natural order of features is the order in which they
 * were added.
 */
public final class PointLocationDataStore implements DataStore, AutoCloseable {
  /** Options of {@link #load}. */
  public enum LoadOption {
    /**
     * Replace a layer of the same name, and index the attributes that it had indexed. Without this,
     * such a layer makes the load fail.
     */
    REPLACE,
    /** Keep the features' ids, less a leading {@code layer.}, instead of numbering from 1. */
    KEEP_IDS
  }

  private final Connection connection;
  private final LayerSources layers;

  PointLocationDataStore(
      Path file, boolean writable, @Nullable String namespace, @Nullable Duration writeWait)
      throws IOException {
    connection = new Connection(file, writable, writeWait);
    layers = new LayerSources(this, connection, namespace);
  }

  /**
   * Opens a store for reading and writing. A missing or empty file becomes a new store, and one of
   * an earlier format is upgraded.
   */
  public static PointLocationDataStore open(Path file) throws IOException {
    return new PointLocationDataStore(file, true, null, null);
  }

  /**
   * The same, with a limit on how long a commit waits for another. Without one, it waits a minute
   * for another process, and for as long as it takes for another thread.
   */
  public static PointLocationDataStore open(Path file, Duration writeWait) throws IOException {
    if (writeWait.isNegative()) {
      throw new IllegalArgumentException("The write wait must not be negative: " + writeWait);
    }
    return new PointLocationDataStore(file, true, null, writeWait);
  }

  /** Opens an existing store for reading. It sees the commits of all writers. */
  public static PointLocationDataStore openReadOnly(Path file) throws IOException {
    return new PointLocationDataStore(file, false, null, null);
  }

  /** Point lookups on the layer's last commit, without filter objects. The caller closes it. */
  public Locator locator(String typeName) throws IOException {
    return connection.fromLastCommit(
        snapshot -> snapshot.locator(connection.layer(snapshot, typeName).schema().name()));
  }

  /** A {@link #locator} for each of several layers, all on one commit. The caller closes each. */
  public List<Locator> locators(List<String> typeNames) throws IOException {
    return connection.fromLastCommit(snapshot -> snapshot.locators(typeNames));
  }

  /**
   * A test of which of a locator's features pass a filter, for {@link Locator#nearest} and the
   * like. It sees the locator's commit, and lasts until that is closed. Threads may share it.
   *
   * @param locator one that a store or {@link org.pointlocation.store.Stores} has opened on this
   *     file
   */
  public IntPredicate matching(Locator locator, Filter filter) throws IOException {
    StoreSnapshot snapshot = StoreSnapshot.beneath(locator);
    Layer layer = snapshot.read(() -> connection.layer(snapshot, locator.layerName()));
    return new FilterPredicate(
        new StoredView(snapshot, layer), layers.projections(layer.schema()).type(), filter);
  }

  /** The shape of a layer's point location index. */
  public IndexInfo indexInfo(String typeName) throws IOException {
    return connection.fromLayer(typeName, Layer::info);
  }

  /** How much of a layer is on the index's sheet, and how much in its cell tree. */
  public IndexShares indexShares(String typeName) throws IOException {
    return connection.fromLayer(typeName, Layer::shares);
  }

  /** The number of a layer's features. Unlike a feature source, this never decodes the CRS. */
  public long featureCount(String typeName) throws IOException {
    return connection.fromLayer(typeName, Layer::count);
  }

  /**
   * The number of the file's last commit, which rises with each commit of any process.
   *
   * @throws IOException also if the file has been cut short since it was opened
   */
  public long lastCommit() throws IOException {
    connection.requireUncut();
    return connection.fromLastCommit(StoreSnapshot::commit);
  }

  /** Reports the layer's overlapping and invalid polygons. */
  public void forEachFlaw(String typeName, Consumer<Flaw> action) throws IOException {
    connection.fromLayer(
        typeName,
        layer -> {
          layer.forEachFlaw(action);
          return layer;
        });
  }

  /** What the commits made through this instance have changed, summed. */
  public EditCounts editCounts() {
    return connection.editCounts();
  }

  /**
   * Creates a layer and fills it, in one commit and in bounded memory. Readers see the file as it
   * was until then, and other commits wait. If the iterator throws, its exception passes through
   * and nothing is stored.
   *
   * @return what the commit changed
   * @throws InvalidFeatureException if a feature does not fit the type
   */
  public EditCounts load(
      SimpleFeatureType type, Iterator<? extends SimpleFeature> features, LoadOption... options)
      throws IOException {
    return load(type, features, List.of(), options);
  }

  /** The same, with an {@linkplain #createIndex index} on each of the named attributes. */
  public EditCounts load(
      SimpleFeatureType type,
      Iterator<? extends SimpleFeature> features,
      List<String> indexes,
      LoadOption... options)
      throws IOException {
    connection.requireWritable();
    List<LoadOption> chosen = Arrays.asList(options);
    return new LayerLoad(
            connection,
            Checked.call(() -> Schemas.of(type).withIndexes(indexes)),
            chosen.contains(LoadOption.REPLACE),
            chosen.contains(LoadOption.KEEP_IDS))
        .run(features);
  }

  /** Creates an empty layer at once, outside any transaction. It needs one polygon attribute. */
  @Override
  public void createSchema(SimpleFeatureType type) throws IOException {
    load(type, Collections.emptyIterator());
  }

  /** Removes a layer and its features at once, outside any transaction. */
  @Override
  public void removeSchema(String typeName) throws IOException {
    schemaOf(typeName).removeLayer();
    layers.forget(typeName);
  }

  @Override
  public void removeSchema(Name typeName) throws IOException {
    removeSchema(layers.ownName(typeName));
  }

  /**
   * Gives a layer the attributes of a type, in one commit outside any transaction. They are matched
   * by name: new ones are added, with their default value in the stored features; missing ones are
   * dropped; and the rest may be widened or reordered. Ids and indexes stay. Adding alone rewrites
   * no feature.
   *
   * <p>Feature sources of the layer must then be got again, and transactions that had edited it
   * cannot commit.
   *
   * <p>If a stored value might not fit, or the type has another name or CRS, this throws the {@link
   * IOException} that {@link DataStore} declares. It is not declared here, so that programs written
   * for 0.1.0 still compile.
   */
  @Override
  public void updateSchema(String typeName, SimpleFeatureType type) {
    Checked.runUndeclared(() -> schemaOf(typeName).update(type));
  }

  @Override
  public void updateSchema(Name typeName, SimpleFeatureType type) {
    Checked.runUndeclared(() -> updateSchema(layers.ownName(typeName), type));
  }

  /**
   * Changes a schema as part of a transaction, which must not have changed the layer yet.
   *
   * @return the layer with its new schema, in the transaction
   */
  public SimpleFeatureStore updateSchema(
      String typeName, SimpleFeatureType type, Transaction transaction) throws IOException {
    if (transaction == Transaction.AUTO_COMMIT) {
      updateSchema(typeName, type);
      return layers.store(typeName, transaction);
    }
    return layers.altered(typeName, type, transaction);
  }

  /**
   * Indexes an attribute, unless it is indexed already, in one commit outside any transaction and
   * in bounded memory. Edits keep the index, and comparisons, sorting and aggregates use it.
   *
   * @throws IOException if the layer lacks the attribute, or it holds bytes, durations or times of
   *     day
   */
  public void createIndex(String typeName, String attribute) throws IOException {
    schemaOf(typeName).createIndex(attribute);
  }

  /** Removes an attribute's index, which must exist, in one commit outside any transaction. */
  public void dropIndex(String typeName, String attribute) throws IOException {
    schemaOf(typeName).dropIndex(attribute);
  }

  /** The names of a layer's attributes that have an index. */
  public List<String> indexedAttributes(String typeName) throws IOException {
    return new ArrayList<>(connection.fromLayer(typeName, Layer::schema).indexes());
  }

  @Override
  public String[] getTypeNames() throws IOException {
    return connection.fromLastCommit(StoreSnapshot::layerNames).toArray(String[]::new);
  }

  @Override
  public List<Name> getNames() throws IOException {
    return layers.qualified(getTypeNames());
  }

  @Override
  public SimpleFeatureType getSchema(String typeName) throws IOException {
    return layers.projections(typeName).type().featureType();
  }

  @Override
  public SimpleFeatureType getSchema(Name typeName) throws IOException {
    return getSchema(typeName.getLocalPart());
  }

  @Override
  public SimpleFeatureSource getFeatureSource(String typeName) throws IOException {
    return layers.source(typeName, Transaction.AUTO_COMMIT);
  }

  @Override
  public SimpleFeatureSource getFeatureSource(Name typeName) throws IOException {
    return getFeatureSource(typeName.getLocalPart());
  }

  @Override
  public FeatureReader<SimpleFeatureType, SimpleFeature> getFeatureReader(
      Query query, Transaction transaction) throws IOException {
    if (query.getTypeName() == null) {
      throw new IllegalArgumentException("The query names no layer");
    }
    return layers.source(query.getTypeName(), transaction).reader(query);
  }

  /** Under auto-commit, the writer stores all its edits in one commit when it is closed. */
  @Override
  public FeatureWriter<SimpleFeatureType, SimpleFeature> getFeatureWriter(
      String typeName, Filter filter, Transaction transaction) throws IOException {
    return layers.store(typeName, transaction).writer(filter);
  }

  @Override
  public FeatureWriter<SimpleFeatureType, SimpleFeature> getFeatureWriter(
      String typeName, Transaction transaction) throws IOException {
    return getFeatureWriter(typeName, Filter.INCLUDE, transaction);
  }

  @Override
  public FeatureWriter<SimpleFeatureType, SimpleFeature> getFeatureWriterAppend(
      String typeName, Transaction transaction) throws IOException {
    return getFeatureWriter(typeName, Filter.EXCLUDE, transaction);
  }

  /** The file's feature locks, which all stores on it in this JVM share. */
  @Override
  public LockingManager getLockingManager() {
    return connection.shared().locks();
  }

  @Override
  public ServiceInfo getInfo() {
    DefaultServiceInfo info = new DefaultServiceInfo();
    info.setTitle(String.valueOf(connection.path().getFileName()));
    info.setDescription("Polygon layers indexed for point location");
    info.setSource(connection.path().toUri());
    info.setSchema(FeatureTypes.DEFAULT_NAMESPACE);
    info.setKeywords(new HashSet<>());
    return info;
  }

  /**
   * Lets go of the file. It may be called more than once, and while others use the store: feature
   * sources, iterators, locators and transactions that exist already can finish their work.
   */
  @Override
  public void dispose() {
    connection.shared().listeners().removeAll(this);
    connection.dispose();
  }

  /** The same as {@link #dispose}. */
  @Override
  public void close() {
    dispose();
  }

  private SchemaCommit schemaOf(String typeName) {
    return new SchemaCommit(connection, typeName);
  }
}
