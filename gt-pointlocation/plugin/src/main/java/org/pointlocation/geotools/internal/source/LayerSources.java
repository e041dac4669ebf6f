package org.pointlocation.geotools.internal.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.Name;
import org.geotools.feature.NameImpl;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.internal.file.Connection;
import org.pointlocation.geotools.internal.query.Projections;
import org.pointlocation.geotools.internal.schema.EditedNames;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.transaction.SchemaCommit;
import org.pointlocation.geotools.internal.transaction.Session;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.feature.LayerSchema;

/**
 * Names a data store's layers in its namespace, and makes their feature sources. It keeps each
 * layer's feature type, which is costly to make, while the schema stays. Threads may share it.
 */
public final class LayerSources {
  private final DataStore dataStore;
  private final Connection connection;
  private final @Nullable String namespace;
  private final Map<String, Projections> types = new ConcurrentHashMap<>();

  public LayerSources(DataStore dataStore, Connection connection, @Nullable String namespace) {
    this.dataStore = dataStore;
    this.connection = connection;
    this.namespace = namespace;
  }

  /** The layers' names with the namespace, in a list that the caller may change. */
  public List<Name> qualified(String[] typeNames) {
    return Arrays.stream(typeNames)
        .<Name>map(name -> new NameImpl(namespace, name))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The layer that a change names. One of the same name in another namespace is not ours. */
  public String ownName(Name typeName) throws IOException {
    if (EditedNames.isForeign(typeName.getNamespaceURI(), namespace)) {
      throw new IOException(
          "%s has no layer '%s'; its namespace is %s"
              .formatted(connection.path(), typeName, namespace));
    }
    return typeName.getLocalPart();
  }

  /** The layer in a transaction, or if the store is read-only, outside any. */
  public LayerSource source(String typeName, Transaction transaction) throws IOException {
    return connection.isWritable()
        ? store(typeName, transaction)
        : new LayerSource(dataStore, connection, projections(typeName));
  }

  /** The layer in a transaction, for editing. */
  public LayerStore store(String typeName, Transaction transaction) throws IOException {
    connection.requireWritable();
    return store(projections(typeName, transaction), transaction);
  }

  /** Gives a layer another schema within a transaction, and returns it with that schema. */
  public SimpleFeatureStore altered(
      String typeName, SimpleFeatureType wanted, Transaction transaction) throws IOException {
    connection.requireWritable();
    return new SchemaCommit(connection, typeName)
        .updateWithin(
            transaction,
            projections(typeName, transaction).type(),
            wanted,
            next -> store(new Projections(next), transaction));
  }

  /** Drops what is kept of a layer that has been removed. */
  public void forget(String typeName) {
    types.remove(typeName);
  }

  private LayerStore store(Projections projections, Transaction transaction) {
    LayerStore store = new LayerStore(dataStore, connection, projections);
    store.setTransaction(transaction);
    return store;
  }

  private Projections projections(String typeName, @Nullable Transaction transaction)
      throws IOException {
    LayerType pending =
        transaction == null ? null : Session.pendingType(connection, transaction, typeName);
    return pending == null ? projections(typeName) : new Projections(pending);
  }

  /** Another store on the same file may have replaced the layer, so the schema is compared. */
  public Projections projections(String typeName) throws IOException {
    return projections(connection.fromLayer(typeName, Layer::schema));
  }

  public Projections projections(LayerSchema schema) throws IOException {
    String typeName = schema.name();
    Projections known = types.get(typeName);
    if (known == null || !known.type().describes(schema)) {
      known = new Projections(new LayerType(schema, namespace));
      types.put(typeName, known);
    }
    return known;
  }
}
