package org.pointlocation.internal.layer.attribute;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.layer.feature.ByteReader;
import org.pointlocation.internal.layer.feature.ByteWriter;
import org.pointlocation.internal.layer.feature.FeatureCodec;
import org.pointlocation.internal.layer.feature.FeatureTable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;
import org.pointlocation.internal.storage.table.LongTree;

/**
 * The attribute indexes of one layer, listed in a {@link LongTree} from each one's root block to
 * its attribute's name as text. A layer without indexes has no such tree. Nothing is read before it
 * is needed. Threads may share one that is opened on a snapshot.
 *
 * <p>Invariant, between transactions: the indexes are those that the schema names. The schema alone
 * decides, so a layer that is copied or salvaged gets its indexes again.
 */
public final class AttributeIndexes implements BlockStructure {
  private final BlockReader blocks;
  private final FeatureTable features;
  private final FeatureCodec codec;
  private int root;

  /** The list, once it has been read. */
  private volatile @Nullable Map<String, Integer> listed;

  /** Opens the list at a root block, which may be {@link BlockReader#NONE}. */
  public AttributeIndexes(BlockReader blocks, int root, FeatureTable features, FeatureCodec codec) {
    this.blocks = blocks;
    this.root = root;
    this.features = features;
    this.codec = codec;
  }

  /** The root block, which {@link #complete} and {@link #retain} may change. */
  public int root() {
    return root;
  }

  public boolean isEmpty() {
    return root == BlockReader.NONE;
  }

  /** The index of an attribute, by its place in the schema, or null. */
  public @Nullable AttributeIndex of(int attribute) {
    Integer block = roots().get(codec.schema().attributes().get(attribute).name());
    return block == null ? null : new AttributeIndex(blocks, block, features, codec, attribute);
  }

  /** As {@link AttributeIndex#changed}, for all indexes that have been built. */
  public void changed(int feature, byte @Nullable [] before, byte @Nullable [] after) {
    roots().forEach((name, block) -> open(name, block).changed(feature, before, after));
  }

  /** Whether exactly the indexes that the schema names have been built. */
  public boolean isComplete() {
    return roots().keySet().equals(Set.copyOf(codec.schema().indexes()));
  }

  /** Builds the indexes that the schema names, if they are missing, from the feature table. */
  public void complete(Path scratchFolder) {
    BlockWriter writer = Blocks.writable(blocks);
    for (String name : codec.schema().indexes()) {
      if (!roots().containsKey(name)) {
        int block = AttributeIndex.build(writer, features, codec, place(name), scratchFolder);
        root = isEmpty() ? LongTree.create(writer) : root;
        new LongTree(blocks, root).put(block, new ByteWriter().text(name).toArray());
        listed = null;
      }
    }
  }

  /** Frees all indexes but those of the given attributes. */
  public void retain(List<String> names) {
    BlockWriter writer = Blocks.writable(blocks);
    roots()
        .forEach(
            (name, block) -> {
              if (!names.contains(name)) {
                new KeyTree(blocks, block).destroy(writer);
                new LongTree(blocks, root).remove(block);
                listed = null;
              }
            });
    if (!isEmpty() && roots().isEmpty()) {
      new LongTree(blocks, root).destroy(writer);
      root = BlockReader.NONE;
    }
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    if (!isEmpty()) {
      roots().values().forEach(block -> new KeyTree(blocks, block).forEachBlock(action));
      new LongTree(blocks, root).forEachBlock(action);
    }
  }

  @Override
  public void check() {
    if (!isEmpty()) {
      new LongTree(blocks, root).check();
    }
    require(isComplete(), "the attribute indexes are those that the schema names");
    roots().forEach((name, block) -> open(name, block).check());
  }

  private AttributeIndex open(String name, int block) {
    return new AttributeIndex(blocks, block, features, codec, place(name));
  }

  private int place(String name) {
    return codec.schema().attributeNames().indexOf(name);
  }

  private Map<String, Integer> roots() {
    if (isEmpty()) {
      return Map.of();
    }
    Map<String, Integer> roots = listed;
    if (roots != null) {
      return roots;
    }
    roots = new LinkedHashMap<>();
    for (LongTree.Cursor cursor = new LongTree(blocks, root).from(0); cursor.next(); ) {
      roots.put(new ByteReader(cursor.value()).text(), (int) cursor.key());
    }
    listed = roots;
    return roots;
  }
}
