package org.pointlocation.internal.layer;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.internal.layer.face.FaceIndexEditor;
import org.pointlocation.internal.layer.feature.FeatureCodec;
import org.pointlocation.internal.layer.feature.IdIndex;
import org.pointlocation.internal.layer.feature.Ids;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.internal.layer.geometry.GeometryWriter;
import org.pointlocation.internal.layer.geometry.Shape;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.store.EditCounts;
import org.pointlocation.store.StoreException;

/**
 * Changes one layer within a {@link StoreWriter}'s transaction, and belongs to its thread.
 *
 * <p>A feature that is refused is a {@link StoreException} and changes nothing. After any other
 * failure the transaction can only be closed.
 *
 * <p>Features added to an empty layer take the bulk path, until a method is called that reads or
 * changes a stored feature. On that path a repeated id is found only when the path ends, at the
 * latest at commit, and fails the whole transaction.
 */
public final class LayerEditor {
  private final BlockStore.Transaction blocks;
  private final TransactionState state;
  private final Catalog.Entry entry;
  private final Path scratchFolder;
  private final FeatureCodec codec;
  private final LayerRoot root;
  private final LayerTables tables;
  private final GeometryWriter geometry;
  private final FaceIndexEditor faces;

  private @Nullable TableLoader bulk;
  private boolean finished;
  private int nextNumber;
  private long nextId;

  /** A box around all features, which is the least one unless it may have shrunk. */
  private final Envelope bounds;

  private boolean boundsMayShrink;
  private long added;
  private long changed;
  private long removed;

  LayerEditor(
      BlockStore.Transaction blocks,
      TransactionState state,
      Catalog.Entry entry,
      Path scratchFolder) {
    this.blocks = blocks;
    this.state = state;
    this.entry = entry;
    this.scratchFolder = scratchFolder;
    this.codec = new FeatureCodec(entry.schema());
    this.root = LayerRoot.read(blocks, entry.root());
    this.tables = LayerTables.open(blocks, root, codec);
    this.geometry = new GeometryWriter(tables.geometry(), scratchFolder);
    this.faces = new FaceIndexEditor(blocks, root.faces(), tables.forIndex());
    this.nextNumber = root.nextNumber();
    this.nextId = root.nextId();
    this.bounds = root.bounds().copy();
  }

  public LayerSchema schema() {
    return entry.schema();
  }

  /** As {@link Layer#incarnation}. */
  public long incarnation() {
    return entry.incarnation();
  }

  /** The number of the feature with this id, or -1. */
  public int number(String id) {
    return readable().ids().number(id);
  }

  public String id(int feature) {
    return readable().features().id(feature);
  }

  /** The commit that last changed the feature, which may be the one under way. */
  public long revision(int feature) {
    return readable().features().revision(feature);
  }

  /** The id that the next feature without one would get. */
  public long nextGeneratedId() {
    requireUsable();
    long id = bulk == null ? Ids.NOT_NUMERIC : bulk.firstUnusedId(nextId);
    return id == Ids.NOT_NUMERIC ? readable().ids().firstUnused(nextId) : id;
  }

  /** Keeps ids below {@code next} from being generated. */
  public void reserveIds(long next) {
    requireUsable();
    nextId = Math.max(nextId, next);
  }

  /**
   * Adds a feature and returns its number.
   *
   * @param givenId null to generate one: 1, 2, 3, skipping those in use
   */
  public int add(@Nullable String givenId, @Nullable Geometry polygons, @Nullable Object[] values) {
    return add(givenId, values, id -> codec.shape(id, polygons));
  }

  /** As {@link #add}, with a geometry that a {@link FeatureCodec} of this layer has accepted. */
  public int addShape(String id, Shape shape, @Nullable Object[] values) {
    return add(id, values, same -> shape);
  }

  private int add(
      @Nullable String givenId, @Nullable Object[] values, Function<String, Shape> shapeForId) {
    requireUsable();
    codec.validateId(givenId);
    long generated = givenId == null ? nextGeneratedId() : Ids.NOT_NUMERIC;
    String id = givenId == null ? Long.toString(generated) : givenId;
    Shape shape = shapeForId.apply(id);
    byte[] encoded = codec.encodeValues(id, values);
    if (nextNumber == IdIndex.NUMBER_LIMIT) {
      throw codec.refusal(id, "the layer has reached its limit of " + nextNumber + " additions");
    }
    if (bulk == null && givenId != null && number(id) != IdIndex.ABSENT) {
      throw repeated(id);
    }
    int feature = nextNumber++;
    state.change(() -> insert(feature, id, shape, encoded));
    nextId = Math.max(nextId, generated + 1);
    added++;
    return feature;
  }

  public void setAttributes(int feature, @Nullable Object[] values) {
    String id = id(feature);
    byte[] encoded = codec.encodeValues(id, values);
    state.change(
        () -> {
          reindex(feature, encoded);
          revise(feature, id, encoded);
        });
  }

  public void setGeometry(int feature, @Nullable Geometry polygons) {
    setShape(feature, codec.shape(id(feature), polygons));
  }

  /** Sets a geometry that a {@link FeatureCodec} of this layer has accepted. */
  public void setShape(int feature, Shape shape) {
    String id = id(feature);
    state.change(
        () -> {
          Shape old = tables.geometry().shape(feature);
          geometry.replace(feature, old, shape);
          geometryChanged(feature, old.parts(), old.box(), shape.parts(), shape.box());
          revise(feature, id, tables.features().encodedValues(feature));
        });
  }

  public void remove(int feature) {
    String id = id(feature);
    if (isNew(feature)) {
      added--;
    } else {
      changed -= isRevised(feature) ? 1 : 0;
      removed++;
    }
    state.change(
        () -> {
          Shape old = tables.geometry().shape(feature);
          reindex(feature, null);
          tables.ids().remove(id, feature);
          tables.features().remove(feature);
          geometry.remove(feature, old);
          geometryChanged(feature, old.parts(), old.box(), List.of(), new Envelope());
        });
  }

  /** Writes all that is pending. It is the last call before the commit. */
  EditCounts finish() {
    readable();
    finished = true;
    if (!tables.indexes().isComplete()) {
      state.change(() -> tables.indexes().complete(scratchFolder));
    }
    LayerRoot next =
        root.withValues(root.features(), tables.indexes().root())
            .with(
                faces.finish(),
                nextNumber,
                tables.ids().firstUnused(nextId),
                boundsMayShrink ? tables.measureBounds(bounds) : bounds);
    if (!next.equals(root)) {
      state.change(() -> blocks.write(entry.root(), next.encode(blocks)));
    }
    return new EditCounts(added, changed, removed, 0, 0).plus(faces.counts());
  }

  /** Releases scratch files, when the transaction ends. */
  void release() {
    if (bulk != null) {
      bulk.release();
    }
  }

  private void insert(int feature, String id, Shape shape, byte[] values) {
    if (bulk == null && tables.features().size() == 0) {
      // The attribute indexes are built anew at the end.
      tables.indexes().retain(List.of());
      bulk = new TableLoader(tables, geometry, scratchFolder, nextId);
    }
    Envelope box = shape.box();
    if (bulk != null) {
      bulk.add(feature, blocks.commitNumber(), id, values, shape, box);
      bounds.expandToInclude(box);
    } else {
      tables.features().put(feature, blocks.commitNumber(), id, values);
      tables.ids().add(id, feature);
      tables.indexes().changed(feature, null, values);
      geometry.add(feature, shape);
      geometryChanged(feature, List.of(), new Envelope(), shape.parts(), box);
    }
  }

  /** Every change of geometry outside the bulk path ends here, once it is in the table. */
  private void geometryChanged(
      int feature, List<Part> before, Envelope oldBox, List<Part> after, Envelope newBox) {
    if (!oldBox.equals(newBox)) {
      tables.boxes().replace(oldBox, newBox, feature);
      boundsMayShrink |= !oldBox.isNull() && leavesRim(oldBox, newBox);
      bounds.expandToInclude(newBox);
    }
    faces.changed(feature, before, after);
  }

  private boolean leavesRim(Envelope oldBox, Envelope newBox) {
    return !newBox.covers(oldBox)
        && (oldBox.getMinX() == bounds.getMinX()
            || oldBox.getMaxX() == bounds.getMaxX()
            || oldBox.getMinY() == bounds.getMinY()
            || oldBox.getMaxY() == bounds.getMaxY());
  }

  /** Precedes a change of a stored feature's values, or with null its removal. */
  private void reindex(int feature, byte @Nullable [] values) {
    if (!tables.indexes().isEmpty()) {
      tables.indexes().changed(feature, tables.features().encodedValues(feature), values);
    }
  }

  private void revise(int feature, String id, byte[] values) {
    changed += isRevised(feature) ? 0 : 1;
    tables.features().put(feature, blocks.commitNumber(), id, values);
  }

  private boolean isNew(int feature) {
    return feature >= root.nextNumber();
  }

  private boolean isRevised(int feature) {
    return tables.features().revision(feature) == blocks.commitNumber();
  }

  /** The tables, after ending the bulk path if it is under way. */
  private LayerTables readable() {
    requireUsable();
    TableLoader load = bulk;
    if (load != null) {
      state.change(
          () -> {
            String id = load.finish();
            if (id != null) {
              throw repeated(id);
            }
            bulk = null;
            faces.loaded();
          });
    }
    return tables;
  }

  private StoreException repeated(String id) {
    return codec.refusal(id, "another feature has the same id");
  }

  private void requireUsable() {
    state.requireUsable();
    if (finished) {
      throw new IllegalStateException(
          "Layer '" + schema().name() + "' was removed, cleared or altered");
    }
  }
}
