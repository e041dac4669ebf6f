package org.pointlocation.geotools.internal.transaction;

import java.io.IOException;
import org.pointlocation.geotools.internal.file.Checked;
import org.pointlocation.geotools.internal.file.Connection;
import org.pointlocation.geotools.internal.file.OpenFile;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.feature.LayerSchema;

/**
 * Changes a layer's attributes or indexes in a commit of its own, starting from the last commit's
 * schema.
 */
public final class SchemaCommit {
  /** Works out the schema that is wanted. */
  @FunctionalInterface
  public interface Step {
    LayerSchema from(LayerSchema current) throws IOException;
  }

  private SchemaCommit() {}

  public static void run(Connection connection, String layer, Step step) throws IOException {
    connection.requireWritable();
    if (Checked.call(() -> commit(connection, layer, step))) {
      Events.ofWholeLayer(connection.shared().listeners(), layer);
    }
  }

  /** Returns whether more than the indexes changed. */
  private static boolean commit(Connection connection, String layer, Step step) throws IOException {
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
