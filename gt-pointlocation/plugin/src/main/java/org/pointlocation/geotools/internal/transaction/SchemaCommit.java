package org.pointlocation.geotools.internal.transaction;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.pointlocation.geotools.internal.file.Checked;
import org.pointlocation.geotools.internal.file.Connection;
import org.pointlocation.geotools.internal.file.OpenFile;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.schema.Schemas;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.internal.layer.feature.SchemaChange;

/**
 * Changes a layer's attributes or indexes, or removes the layer. Each change is a commit of its own
 * that starts from the last commit's schema, except for {@link #updateWithin}.
 */
public record SchemaCommit(Connection connection, String layer) {
  /** Makes the feature store of a layer with a new type. */
  public interface Opener {
    SimpleFeatureStore open(LayerType type) throws IOException;
  }

  /** Works out the schema that is wanted. */
  private interface Step {
    LayerSchema from(LayerSchema current) throws IOException;
  }

  /** Gives the layer the attributes of a type. */
  public void update(SimpleFeatureType wanted) throws IOException {
    alter(current -> Schemas.updated(current, wanted));
  }

  /**
   * The same, as part of a transaction's commit.
   *
   * @param current the layer's type as the transaction sees it
   * @return the layer with its new type, from the opener
   */
  public SimpleFeatureStore updateWithin(
      Transaction transaction, LayerType current, SimpleFeatureType wanted, Opener opener)
      throws IOException {
    return Checked.call(
        () -> {
          SchemaChange change =
              new SchemaChange(current.schema(), Schemas.updated(current.schema(), wanted));
          LayerType next = current.with(change.result());
          SimpleFeatureStore store = opener.open(next);
          Session.of(connection, transaction).alter(current, next, change, store);
          return store;
        });
  }

  /** Indexes an attribute, unless it is indexed already. */
  public void createIndex(String attribute) throws IOException {
    alter(current -> current.withIndexes(List.of(attribute)).keepingIndexesOf(current));
  }

  /** Removes an attribute's index, which must exist. */
  public void dropIndex(String attribute) throws IOException {
    alter(
        current -> {
          List<String> rest = new ArrayList<>(current.indexes());
          if (!rest.remove(attribute)) {
            String others = rest.isEmpty() ? "none" : "one on " + String.join(", ", rest);
            throw new IOException(
                "Layer '%s' has no index on '%s'; it has %s".formatted(layer, attribute, others));
          }
          return current.withIndexes(rest);
        });
  }

  /** Removes the layer, its features and their locks. */
  public void removeLayer() throws IOException {
    connection.requireWritable();
    // A misspelt name is refused without waiting for the write lock.
    connection.fromLayer(layer, Layer::schema);
    Checked.run(
        () -> {
          try (OpenFile file = connection.hold();
              StoreWriter writer = file.store().write()) {
            writer.removeLayer(layer);
            connection.count(writer.commit());
          }
        });
    connection.shared().locks().forget(layer);
  }

  private void alter(Step step) throws IOException {
    connection.requireWritable();
    if (Checked.call(() -> commit(step))) {
      Events.ofWholeLayer(connection.shared().listeners(), layer);
    }
  }

  /** Returns whether more than the indexes changed. */
  private boolean commit(Step step) throws IOException {
    try (OpenFile file = connection.hold();
        StoreWriter writer = file.store().write()) {
      LayerSchema current = writer.schema(layer);
      writer.alterLayer(step.from(current));
      boolean changed = !writer.schema(layer).describesSameFeatures(current);
      connection.count(writer.commit());
      return changed;
    }
  }
}
