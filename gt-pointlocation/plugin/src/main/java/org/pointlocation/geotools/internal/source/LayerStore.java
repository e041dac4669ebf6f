package org.pointlocation.geotools.internal.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.FeatureLock;
import org.geotools.api.data.FeatureReader;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureLocking;
import org.geotools.api.data.SimpleFeatureWriter;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.Id;
import org.geotools.api.filter.identity.FeatureId;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.FeatureCollection;
import org.geotools.feature.FeatureIterator;
import org.geotools.filter.identity.FeatureIdImpl;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.internal.file.Checked;
import org.pointlocation.geotools.internal.file.Connection;
import org.pointlocation.geotools.internal.file.FeatureLocks;
import org.pointlocation.geotools.internal.plan.Row;
import org.pointlocation.geotools.internal.plan.Selection;
import org.pointlocation.geotools.internal.query.Projections;
import org.pointlocation.geotools.internal.schema.EditedNames;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.transaction.Edit;
import org.pointlocation.geotools.internal.transaction.Editor;
import org.pointlocation.geotools.internal.transaction.Session;
import org.pointlocation.geotools.internal.view.LayerView;

/**
 * Reads, edits and locks a layer. Each call happens wholly or not at all, and under auto-commit is
 * one commit. Threads may share it while it has no transaction.
 */
public final class LayerStore extends LayerSource implements SimpleFeatureLocking {
  private volatile Transaction transaction = Transaction.AUTO_COMMIT;
  private volatile FeatureLock featureLock = FeatureLock.TRANSACTION;

  public LayerStore(DataStore dataStore, Connection connection, Projections projections) {
    super(dataStore, connection, projections);
  }

  @Override
  LayerView view() throws IOException {
    Transaction current = transaction;
    return current == Transaction.AUTO_COMMIT
        ? super.view()
        : Session.of(connection, current).read(type);
  }

  /** A writer over the features that pass the filter, which appends once it is past them. */
  public SimpleFeatureWriter writer(@Nullable Filter filter) throws IOException {
    if (filter != null) {
      EditedNames.check(type, filter);
    }
    return Checked.call(() -> new LayerWriter(this, transaction, filter));
  }

  @Override
  public Transaction getTransaction() {
    return transaction;
  }

  /** Null means auto-commit. What is pending stays with the transaction that it was written in. */
  @Override
  public void setTransaction(@Nullable Transaction transaction) {
    this.transaction = transaction == null ? Transaction.AUTO_COMMIT : transaction;
  }

  @Override
  public List<FeatureId> addFeatures(FeatureCollection<SimpleFeatureType, SimpleFeature> features)
      throws IOException {
    List<FeatureId> ids = new ArrayList<>();
    Edit.Work addAll =
        editor -> {
          try (FeatureIterator<SimpleFeature> source = features.features()) {
            while (source.hasNext()) {
              ids.add(new FeatureIdImpl(editor.add(source.next())));
            }
          }
        };
    edit(new Edit(this, addAll, kind -> withIds(ids)), false);
    return ids;
  }

  @Override
  public void setFeatures(FeatureReader<SimpleFeatureType, SimpleFeature> features)
      throws IOException {
    Edit.Work replaceAll =
        editor -> {
          remove(editor, Filter.INCLUDE);
          while (features.hasNext()) {
            editor.add(features.next());
          }
        };
    try (features) {
      edit(new Edit(this, replaceAll, kind -> Filter.INCLUDE), false);
    }
  }

  @Override
  public void removeFeatures(Filter filter) throws IOException {
    requireFilter(filter);
    edit(new Edit(this, editor -> remove(editor, filter), kind -> filter), namesOne(filter));
  }

  @Override
  public void modifyFeatures(String[] names, @Nullable Object[] values, Filter filter)
      throws IOException {
    requireFilter(filter);
    if (names.length != values.length) {
      throw new IllegalArgumentException(
          "Cannot set " + names.length + " attributes to " + values.length + " values");
    }
    int[] positions = new int[names.length];
    for (int i = 0; i < names.length; i++) {
      positions[i] = EditedNames.position(type, names[i]);
    }
    Edit.Work modifyAll =
        editor -> {
          Selection rows = editor.select(filter);
          for (Row row = rows.next(); row != null; row = rows.next()) {
            editor.modify(row.number(), positions, values);
          }
        };
    edit(new Edit(this, modifyAll, kind -> filter), namesOne(filter));
  }

  @Override
  public void modifyFeatures(Name[] names, @Nullable Object[] values, Filter filter)
      throws IOException {
    modifyFeatures(
        Arrays.stream(names).map(name -> EditedNames.localName(type, name)).toArray(String[]::new),
        values,
        filter);
  }

  @Override
  public void modifyFeatures(String name, @Nullable Object value, Filter filter)
      throws IOException {
    modifyFeatures(new String[] {name}, new @Nullable Object[] {value}, filter);
  }

  @Override
  public void modifyFeatures(Name name, @Nullable Object value, Filter filter) throws IOException {
    modifyFeatures(EditedNames.localName(type, name), value, filter);
  }

  @Override
  public void setFeatureLock(FeatureLock lock) {
    featureLock = Objects.requireNonNull(lock, "The feature lock");
  }

  @Override
  public int lockFeatures() throws IOException {
    return lockFeatures(Filter.INCLUDE);
  }

  @Override
  public int lockFeatures(Query query) throws IOException {
    return lockFeatures(query.getFilter());
  }

  /** Passes over features that are locked already, and does not count them. */
  @Override
  public int lockFeatures(Filter filter) throws IOException {
    int locked = 0;
    for (String fid : fids(filter)) {
      locked += locks().tryLock(type.name(), fid, transaction, featureLock) ? 1 : 0;
    }
    return locked;
  }

  @Override
  public void unLockFeatures() throws IOException {
    unLockFeatures(Filter.INCLUDE);
  }

  @Override
  public void unLockFeatures(Query query) throws IOException {
    unLockFeatures(query.getFilter());
  }

  @Override
  public void unLockFeatures(Filter filter) throws IOException {
    for (String fid : fids(filter)) {
      locks().unLockFeatureID(type.name(), fid, transaction, featureLock);
    }
  }

  static Filter withIds(List<FeatureId> ids) {
    return CommonFactoryFinder.getFilterFactory().id(new LinkedHashSet<>(ids));
  }

  private static boolean namesOne(Filter filter) {
    return filter instanceof Id ids && ids.getIdentifiers().size() == 1;
  }

  private void edit(Edit edit, boolean ofOneFeature) throws IOException {
    Transaction current = transaction;
    if (current == Transaction.AUTO_COMMIT) {
      Checked.run(() -> Session.autoCommit(connection, type, edit, ofOneFeature));
    } else {
      Checked.run(() -> Session.of(connection, current).edit(type, edit));
    }
  }

  private static void remove(Editor editor, Filter filter) throws IOException {
    Selection rows = editor.select(filter);
    for (Row row = rows.next(); row != null; row = rows.next()) {
      editor.remove(row.number());
    }
  }

  private List<String> fids(@Nullable Filter filter) throws IOException {
    if (filter != null) {
      EditedNames.check(type, filter);
    }
    List<String> fids = new ArrayList<>();
    Checked.run(
        () -> {
          try (LayerView view = view()) {
            view.snapshot()
                .read(
                    () -> {
                      Selection rows =
                          new Selection(view, type, filter, LayerType.GEOMETRY_FACTORY);
                      for (Row row = rows.next(); row != null; row = rows.next()) {
                        fids.add(row.fid());
                      }
                      return fids;
                    });
          }
        });
    return fids;
  }

  private FeatureLocks locks() {
    return connection.shared().locks();
  }

  private void requireFilter(@Nullable Filter filter) throws IOException {
    if (filter == null) {
      throw new IllegalArgumentException("An edit needs a filter; Filter.INCLUDE means all");
    }
    EditedNames.check(type, filter);
  }
}
