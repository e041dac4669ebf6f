package org.pointlocation.geotools.internal.transaction;

import java.io.IOException;
import java.util.Iterator;
import org.geotools.api.feature.simple.SimpleFeature;
import org.pointlocation.geotools.internal.file.Checked;
import org.pointlocation.geotools.internal.file.Connection;
import org.pointlocation.geotools.internal.file.OpenFile;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.schema.Values;
import org.pointlocation.internal.layer.LayerEditor;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.store.EditCounts;
import org.pointlocation.store.StoreException;

/**
 * Creates and fills a layer in one commit. It holds the write lock throughout and keeps no pending
 * edits, so its heap does not grow with the layer.
 *
 * @param replace whether a layer of the same name gives way, and passes on its indexes
 * @param keepIds whether features keep their ids, or are numbered from 1
 */
public record LayerLoad(
    Connection connection, LayerSchema schema, boolean replace, boolean keepIds) {
  /** Runs the load. An exception from the iterator passes through unchanged. */
  public EditCounts run(Iterator<? extends SimpleFeature> features) throws IOException {
    EditCounts counts;
    try (OpenFile file = connection.hold();
        StoreWriter writer = Checked.call(file.store()::write)) {
      LayerEditor editor = Checked.call(() -> create(writer));
      for (long ordinal = 1; features.hasNext(); ordinal++) {
        add(editor, features.next(), ordinal);
      }
      counts = Checked.call(writer::commit);
    }
    connection.count(counts);
    connection.shared().locks().forget(schema.name());
    Events.ofWholeLayer(connection.shared().listeners(), schema.name());
    return counts;
  }

  private LayerEditor create(StoreWriter writer) throws IOException {
    if (!writer.layerNames().contains(schema.name())) {
      return writer.createLayer(schema);
    }
    if (!replace) {
      throw new IOException(connection.path() + " already has a layer '" + schema.name() + "'");
    }
    LayerSchema old = writer.schema(schema.name());
    writer.removeLayer(schema.name());
    return writer.createLayer(schema.keepingIndexesOf(old));
  }

  private void add(LayerEditor editor, SimpleFeature feature, long ordinal) throws IOException {
    String id = keepIds ? LayerType.id(schema, feature.getID()) : Long.toString(ordinal);
    try {
      editor.add(
          keepIds ? id : null,
          Values.geometryOf(schema, id, feature),
          Values.attributes(schema, id, feature));
    } catch (StoreException e) {
      throw Editor.refusal(e);
    }
  }
}
