package org.pointlocation.internal.layer;

import java.nio.file.Path;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.layer.feature.FeatureTable;
import org.pointlocation.internal.layer.feature.IdIndex;
import org.pointlocation.internal.layer.feature.Ids;
import org.pointlocation.internal.layer.geometry.GeometryWriter;
import org.pointlocation.internal.layer.geometry.Shape;

/**
 * Fills the tables of an empty layer, writing each block once. Records are appended as they come,
 * and ids and boxes are sorted on disk. The tables cannot be read until it is finished.
 */
final class TableLoader {
  /** How far above the first generated id the given ones are remembered: 8 MB of bits at most. */
  private static final int REMEMBERED_IDS = 1 << 26;

  private final FeatureTable.Appender features;
  private final GeometryWriter.Appender geometry;
  private final IdIndex.Loader ids;
  private final BoxTree.Loader boxes;
  private final long firstId;
  private final BitSet usedIds = new BitSet();

  TableLoader(LayerTables tables, GeometryWriter writer, Path scratchFolder, long firstId) {
    this.features = tables.features().appender();
    this.geometry = writer.appender();
    this.ids = tables.ids().loader(scratchFolder);
    this.boxes = tables.boxes().loader(scratchFolder);
    this.firstId = firstId;
  }

  /** As {@link IdIndex#firstUnused}, or {@link Ids#NOT_NUMERIC} if only the index could tell. */
  long firstUnusedId(long from) {
    int unused = usedIds.nextClearBit((int) Math.min(from - firstId, REMEMBERED_IDS));
    return unused < REMEMBERED_IDS ? firstId + unused : Ids.NOT_NUMERIC;
  }

  void add(int feature, long revision, String id, byte[] values, Shape shape, Envelope box) {
    features.append(feature, revision, id, values);
    geometry.append(feature, shape);
    ids.add(id, feature);
    if (!box.isNull()) {
      boxes.add(box, feature);
    }
    long offset = Ids.value(id) - firstId;
    if (offset >= 0 && offset < REMEMBERED_IDS) {
      usedIds.set((int) offset);
    }
  }

  /**
   * Completes the tables.
   *
   * @return an id that is repeated, in which case they are not complete; or null
   */
  @Nullable String finish() {
    features.close();
    geometry.close();
    String repeated = ids.finish();
    ids.close();
    if (repeated == null) {
      boxes.close();
    }
    return repeated;
  }

  /** Releases the scratch files, whether or not the load was finished. */
  void release() {
    ids.close();
    boxes.discard();
  }
}
