package org.pointlocation.internal.layer;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.internal.layer.feature.SchemaChange;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.store.EditCounts;
import org.pointlocation.store.StoreException;

/**
 * Changes to any layers that become visible and durable together, or not at all. It holds the
 * store's write lock until it is committed or closed, and belongs to one thread.
 */
public final class StoreWriter implements AutoCloseable {
  private final BlockStore.Transaction blocks;
  private final Path scratchFolder;
  private final TransactionState state = new TransactionState();
  private final Map<String, LayerEditor> editors = new LinkedHashMap<>();
  private @Nullable Catalog catalog;
  private EditCounts counts = EditCounts.NONE;

  StoreWriter(BlockStore.Transaction blocks, Path scratchFolder) {
    this.blocks = blocks;
    this.scratchFolder = scratchFolder;
  }

  /** The names, in the order in which the layers were made. */
  public List<String> layerNames() {
    return List.copyOf(catalog().entries().keySet());
  }

  /** Makes an empty layer, under a name that is not in use. */
  public LayerEditor createLayer(LayerSchema schema) {
    if (catalog().entries().containsKey(schema.name())) {
      throw new StoreException("There is already a layer '" + schema.name() + "'");
    }
    state.change(() -> catalog().add(schema));
    return edit(schema.name());
  }

  /** The editor of a layer that exists. It is the same one each time. */
  public LayerEditor edit(String name) {
    Catalog.Entry entry = entry(name);
    return editors.computeIfAbsent(
        name, key -> new LayerEditor(blocks, state, entry, scratchFolder));
  }

  /** Removes a layer that exists. Its features and segments count as removed. */
  public void removeLayer(String name) {
    drop(name, catalog()::remove);
  }

  /**
   * Removes all features of a layer that exists, much faster than one by one. The layer keeps its
   * incarnation, and reuses no feature number or generated id. It needs a new editor afterwards.
   */
  public void clearLayer(String name) {
    drop(name, catalog()::clear);
    edit(name); // Its editor makes the attribute indexes again.
  }

  /** The schema of a layer that exists. */
  public LayerSchema schema(String name) {
    return entry(name).schema();
  }

  /**
   * Gives a layer that exists another schema, as a {@link SchemaChange} allows, with exactly the
   * indexes that it names. Features keep their ids, numbers and revisions. The layer needs a new
   * editor afterwards.
   */
  public void alterLayer(LayerSchema wanted) {
    Catalog.Entry entry = entry(wanted.name());
    SchemaChange change = new SchemaChange(entry.schema(), wanted);
    if (change.result().equals(entry.schema())) {
      return;
    }
    state.change(
        () -> {
          finishEditor(wanted.name());
          Alteration.apply(blocks, entry, change, scratchFolder);
          catalog().put(new Catalog.Entry(entry.incarnation(), entry.root(), change.result()));
        });
    edit(wanted.name()); // Its editor builds the indexes that are missing.
  }

  private void finishEditor(String name) {
    LayerEditor editor = editors.get(name);
    if (editor != null) {
      counts = counts.plus(editor.finish());
      editors.remove(name);
    }
  }

  private void drop(String name, Consumer<Catalog.Entry> disposal) {
    Catalog.Entry entry = entry(name);
    state.change(
        () -> {
          finishEditor(name);
          Layer layer = new Layer(blocks, entry);
          long segments = layer.shares().segments();
          counts = counts.plus(new EditCounts(0, 0, layer.count(), 0, segments));
          disposal.accept(entry);
        });
  }

  /** Ends the transaction, storing all of it or, on failure, nothing. No change makes no commit. */
  public EditCounts commit() {
    try {
      state.requireUsable();
      for (LayerEditor editor : editors.values()) {
        counts = counts.plus(editor.finish());
      }
      if (state.hasChanges()) {
        blocks.commit();
      }
      return counts;
    } finally {
      close();
    }
  }

  /** Ends the transaction, dropping its changes unless it was committed. */
  @Override
  public void close() {
    state.end();
    try {
      editors.values().forEach(LayerEditor::release);
      editors.clear();
    } finally {
      blocks.close();
    }
  }

  private Catalog.Entry entry(String name) {
    Catalog.Entry entry = catalog().entries().get(name);
    if (entry == null) {
      throw StoreSnapshot.noSuchLayer(name, layerNames());
    }
    return entry;
  }

  private Catalog catalog() {
    state.requireUsable();
    if (catalog == null) {
      if (blocks.root() == BlockReader.NONE) {
        blocks.setRoot(Catalog.create(blocks));
      }
      catalog = new Catalog(blocks, blocks.root());
    }
    return catalog;
  }
}
