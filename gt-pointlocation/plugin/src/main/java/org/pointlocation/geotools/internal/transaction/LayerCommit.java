package org.pointlocation.geotools.internal.transaction;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.PrimitiveIterator;
import org.geotools.api.data.Transaction;
import org.pointlocation.geotools.EditConflictException;
import org.pointlocation.geotools.internal.file.FeatureLocks;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.LayerEditor;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.StoreWriter;

/**
 * Stores one layer's pending edits, under the write lock. The first transaction to commit a change
 * of a feature wins; what a transaction only read is not checked.
 */
record LayerCommit(DraftLayer draft) {
  static EditConflictException replaced(String layer) {
    return new EditConflictException(
        "Layer '"
            + layer
            + "' was removed or replaced, or its schema changed, since this transaction began");
  }

  /** Whether edits that were made on one commit's layer fit another's. */
  static boolean isSame(Layer one, Layer other) {
    return one.incarnation() == other.incarnation()
        && one.schema().describesSameFeatures(other.schema());
  }

  /** Refuses the edits if they clash with what was committed or locked since they were made. */
  void check(StoreSnapshot latest, FeatureLocks locks, Transaction transaction) throws IOException {
    LayerType type = draft.type();
    for (String fid : locks.locks(type.name()).keySet()) {
      int number = draft.base().number(type.id(fid));
      if (number != LayerView.ABSENT && draft.versions().isTouched(number)) {
        locks.assertAccess(type.name(), fid, transaction);
      }
    }
    if (latest.commit() == draft.snapshot().commit()) {
      return;
    }
    Layer current = latest.layer(type.name());
    if (current == null || !isSame(current, draft.base())) {
      throw replaced(type.name());
    }
    for (int number : draft.versions().touchedStored()) {
      String id = draft.base().id(number);
      if (current.number(id) != number) {
        throw conflict(id, "removed");
      }
      if (current.revision(number) != draft.base().revision(number)) {
        throw conflict(id, "changed");
      }
    }
    for (PrimitiveIterator.OfInt added = added(); added.hasNext(); ) {
      String id = draft.id(added.nextInt());
      int holder = current.number(id);
      if (holder != LayerView.ABSENT && !draft.wasRemoved(holder)) {
        throw conflict(id, "added");
      }
    }
  }

  /** Applies the edits as the first of a commit to change the layer. */
  void apply(StoreSnapshot latest, StoreWriter writer) {
    String name = draft.type().name();
    if (draft.hasNewSchema()) {
      writer.alterLayer(
          draft.type().schema().withIndexes(List.of()).keepingIndexesOf(writer.schema(name)));
    }
    int[] touched = draft.versions().touchedStored();
    boolean removesAll =
        touched.length > 0
            && touched.length == Objects.requireNonNull(latest.layer(name)).count()
            && Arrays.stream(touched).allMatch(draft::wasRemoved);
    if (removesAll) {
      writer.clearLayer(name);
      add(writer.edit(name));
    } else {
      applyEach(writer);
    }
  }

  /** Applies the edits one by one. Removals come first, so an id can pass to a new feature. */
  void applyEach(StoreWriter writer) {
    LayerEditor editor = writer.edit(draft.type().name());
    Arrays.stream(draft.versions().touchedStored()).forEach(number -> change(editor, number));
    add(editor);
  }

  private void add(LayerEditor editor) {
    for (PrimitiveIterator.OfInt added = added(); added.hasNext(); ) {
      Version version = Objects.requireNonNull(draft.versions().get(added.nextInt()));
      editor.addShape(
          version.id(),
          draft.codec().shape(version.geometry()),
          draft.codec().values(version.values()));
    }
    if (draft.lastGeneratedId() > 0) {
      editor.reserveIds(draft.lastGeneratedId() + 1);
    }
  }

  private void change(LayerEditor editor, int number) {
    Version version = draft.versions().get(number);
    if (version == null) {
      editor.remove(number);
      return;
    }
    if (version.values() != Version.STORED) {
      editor.setAttributes(number, draft.codec().values(version.values()));
    }
    if (version.hasNewGeometry()) {
      editor.setShape(number, draft.codec().shape(version.geometry()));
    }
  }

  private PrimitiveIterator.OfInt added() {
    return draft.versions().liveAdded().iterator();
  }

  private EditConflictException conflict(String id, String what) {
    return new EditConflictException(
        draft.type().fid(id) + " was " + what + " by another commit since this transaction began");
  }
}
