package org.pointlocation.internal.layer;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import org.pointlocation.internal.layer.feature.ByteReader;
import org.pointlocation.internal.layer.feature.ByteWriter;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.internal.layer.feature.SchemaCodec;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;
import org.pointlocation.internal.storage.block.LoneRoot;
import org.pointlocation.internal.storage.table.LongTree;
import org.pointlocation.store.StoreException;

/**
 * The layers of a store, and through them all of its blocks: a {@link LongTree} at the store's
 * root.
 *
 * <pre>
 * key 0               i64 the last incarnation given out
 * key incarnation     i32 the layer's root block, then its schema as {@link SchemaCodec} writes it
 * </pre>
 *
 * Invariant: names are distinct.
 */
final class Catalog implements BlockStructure {
  private static final long COUNTER_KEY = 0;

  record Entry(long incarnation, int root, LayerSchema schema) {}

  private final BlockReader blocks;
  private final LongTree tree;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  Catalog(BlockReader blocks, int root) {
    if (LoneRoot.read(blocks, root) != null) {
      throw new StoreException("The file holds a ray shooter's segments, not layers");
    }
    this.blocks = blocks;
    this.tree = new LongTree(blocks, root);
    for (LongTree.Cursor cursor = tree.from(COUNTER_KEY + 1); cursor.next(); ) {
      ByteReader in = new ByteReader(cursor.value());
      Entry entry = new Entry(cursor.key(), (int) in.fixed(Integer.BYTES), SchemaCodec.read(in));
      entries.put(entry.schema().name(), entry);
    }
  }

  static int create(BlockWriter blocks) {
    return LongTree.create(blocks);
  }

  /** The layers by name, in the order in which they were made. */
  Map<String, Entry> entries() {
    return Collections.unmodifiableMap(entries);
  }

  /** Makes an empty layer. */
  void add(LayerSchema schema) {
    byte[] last = tree.get(COUNTER_KEY);
    long incarnation = last == null ? 1 : new ByteReader(last).fixed(Long.BYTES) + 1;
    tree.put(COUNTER_KEY, new ByteWriter().fixed(incarnation, Long.BYTES).toArray());
    put(new Entry(incarnation, LayerRoot.create(Blocks.writable(blocks), 0, 1), schema));
  }

  /** Frees a layer's blocks and starts it again, empty, with the numbers and ids it had reached. */
  void clear(Entry entry) {
    BlockWriter writer = Blocks.writable(blocks);
    LayerRoot old = LayerRoot.read(blocks, entry.root());
    new Layer(blocks, entry).destroy(writer);
    int root = LayerRoot.create(writer, old.nextNumber(), old.nextId());
    put(new Entry(entry.incarnation(), root, entry.schema()));
  }

  /** Stores the entry of a layer, in place of any that it had. */
  void put(Entry entry) {
    ByteWriter out = new ByteWriter().fixed(entry.root(), Integer.BYTES);
    SchemaCodec.write(entry.schema(), out);
    tree.put(entry.incarnation(), out.toArray());
    entries.put(entry.schema().name(), entry);
  }

  /** Removes a layer and frees its blocks. */
  void remove(Entry entry) {
    new Layer(blocks, entry).destroy(Blocks.writable(blocks));
    tree.remove(entry.incarnation());
    entries.remove(entry.schema().name());
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    tree.forEachBlock(action);
    entries.values().forEach(entry -> new Layer(blocks, entry).forEachBlock(action));
  }

  @Override
  public void check() {
    checkEntries();
    entries.values().forEach(entry -> new Layer(blocks, entry).check());
  }

  /** Whether {@link #forEachBlock} reaches all blocks. It misses most of format 1's index. */
  boolean knowsAllBlocks() {
    return entries.values().stream()
        .noneMatch(entry -> LayerRoot.read(blocks, entry.root()).isFormat1());
  }

  /** Checks the catalog itself, without its layers. */
  void checkEntries() {
    tree.check();
    BlockStructure.require(tree.size() <= entries.size() + 1, "layer names are distinct");
  }
}
