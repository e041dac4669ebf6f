package org.pointlocation.compatibility;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.internal.layer.LayerEditor;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.feature.LayerSchema;

/**
 * A script of commits that can be played into a store. It keeps in plain maps what the store must
 * then hold, so that no expectation comes from the code under test.
 */
final class History {
  private final Map<String, ExpectedLayer> layers = new LinkedHashMap<>();
  private final List<List<Consumer<StoreWriter>>> unplayed = new ArrayList<>();
  private List<Consumer<StoreWriter>> edits = new ArrayList<>();

  record Feature(@Nullable Geometry shape, List<Object> values) {}

  /** A layer after all edits so far. Its methods add an edit to the commit being scripted. */
  final class ExpectedLayer {
    final LayerSchema schema;

    /** By id, in stored order. */
    final Map<String, Feature> features = new LinkedHashMap<>();

    private long nextId = 1;

    private ExpectedLayer(LayerSchema schema) {
      this.schema = schema;
    }

    long nextGeneratedId() {
      while (features.containsKey(String.valueOf(nextId))) {
        nextId++;
      }
      return nextId;
    }

    /** Adds a feature, whose id is generated if none is given. */
    void add(@Nullable String id, @Nullable Geometry shape, List<Object> values) {
      String stored = id == null ? String.valueOf(nextGeneratedId()) : id;
      features.put(stored, new Feature(shape, values));
      edit(editor -> editor.add(id, shape, values.toArray()));
    }

    void reshape(String id, Geometry shape) {
      features.put(id, new Feature(shape, features.get(id).values()));
      edit(editor -> editor.setGeometry(editor.number(id), shape));
    }

    void revalue(String id, List<Object> values) {
      features.put(id, new Feature(features.get(id).shape(), values));
      edit(editor -> editor.setAttributes(editor.number(id), values.toArray()));
    }

    void remove(String id) {
      features.remove(id);
      edit(editor -> editor.remove(editor.number(id)));
    }

    private void edit(Consumer<LayerEditor> edit) {
      edits.add(writer -> edit.accept(writer.edit(schema.name())));
    }
  }

  ExpectedLayer create(LayerSchema schema) {
    layers.put(schema.name(), new ExpectedLayer(schema));
    edits.add(writer -> writer.createLayer(schema));
    return layers.get(schema.name());
  }

  void drop(String layer) {
    layers.remove(layer);
    edits.add(writer -> writer.removeLayer(layer));
  }

  /** Ends the commit being scripted. */
  void commit() {
    layers.values().forEach(ExpectedLayer::nextGeneratedId);
    unplayed.add(edits);
    edits = new ArrayList<>();
  }

  Map<String, ExpectedLayer> layers() {
    return layers;
  }

  int unplayedCommits() {
    return unplayed.size();
  }

  /** Takes the commits so far as played, because a sample holds them. */
  History skip() {
    unplayed.clear();
    return this;
  }

  /** Makes the next so many commits. */
  void play(Store store, int commits) {
    for (int i = 0; i < commits; i++) {
      try (StoreWriter writer = store.write()) {
        unplayed.remove(0).forEach(edit -> edit.accept(writer));
        writer.commit();
      }
    }
  }
}
