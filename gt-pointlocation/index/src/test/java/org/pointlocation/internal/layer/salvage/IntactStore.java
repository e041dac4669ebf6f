package org.pointlocation.internal.layer.salvage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.feature.FeatureCodec;
import org.pointlocation.internal.layer.feature.FeatureTable;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.mapdb.MapDbBlockStore;
import org.pointlocation.internal.storage.table.LongTree;

/**
 * The oracle of salvage: a store's features before the damage, and which of them each page has a
 * part in. That is found by watching the ordinary readers, less their way down to a leaf.
 */
final class IntactStore {
  static final int PAGE = 4096;

  record Name(String layer, String id) {}

  final byte[] bytes;
  final Map<Name, String> features;

  /** The content of each inner node of the feature and geometry tables. */
  final Set<ByteBuffer> innerNodes = new HashSet<>();

  final Set<ByteBuffer> catalog = new HashSet<>();
  final Set<ByteBuffer> layerRoots = new HashSet<>();
  private final Map<ByteBuffer, Set<Name>> users = new HashMap<>();

  IntactStore(Path file) throws IOException {
    bytes = Files.readAllBytes(file);
    features = read(file);
    try (BlockStore blocks = MapDbBlockStore.open(file, false);
        BlockStore.Snapshot snapshot = blocks.snapshot();
        StoreSnapshot layers = new Store(blocks).snapshot()) {
      LongTree entries = new LongTree(snapshot, snapshot.root());
      entries.forEachBlock(block -> catalog.add(snapshot.copy(block)));
      for (String name : layers.layerNames()) {
        Layer layer = layers.layer(name);
        int root = Integer.reverseBytes(ByteBuffer.wrap(entries.get(layer.incarnation())).getInt());
        layerRoots.add(snapshot.copy(root));
        watch(layer, new Watched(snapshot, new ArrayList<>()), snapshot.read(root));
      }
    }
  }

  private void watch(Layer layer, Watched blocks, ByteBuffer root) {
    FeatureTable values =
        new FeatureTable(blocks, root.getInt(0), new FeatureCodec(layer.schema()));
    GeometryTable shapes = new GeometryTable(blocks, root.getInt(8));
    layer
        .numbers()
        .forEachRemaining(
            (int feature) -> {
              noteInnerNodes(blocks, root.getInt(0), feature);
              noteInnerNodes(blocks, root.getInt(8), (long) feature << 32);
              noteInnerNodes(blocks, root.getInt(8), ((feature + 1L) << 32) - 1);
              blocks.seen().clear();
              values.values(feature);
              shapes.shape(feature);
              Name name = new Name(layer.schema().name(), layer.id(feature));
              for (int block : Set.copyOf(blocks.seen())) {
                users
                    .computeIfAbsent(blocks.source().copy(block), none -> new HashSet<>())
                    .add(name);
              }
            });
    users.keySet().removeAll(innerNodes);
  }

  private void noteInnerNodes(Watched blocks, int root, long key) {
    blocks.seen().clear();
    new LongTree(blocks, root).contains(key);
    for (int block : blocks.seen().subList(0, blocks.seen().size() - 1)) {
      innerNodes.add(blocks.source().copy(block));
    }
  }

  int pages() {
    return bytes.length / PAGE;
  }

  ByteBuffer page(int page) {
    return ByteBuffer.wrap(bytes, page * PAGE, PAGE);
  }

  /** The features whose own bytes a page holds, or held before it was freed. */
  Set<Name> partOf(int page) {
    return users.getOrDefault(page(page), Set.of());
  }

  /** Every feature of a store, in order. */
  static Map<Name, String> read(Path file) {
    Map<Name, String> all = new LinkedHashMap<>();
    try (Store store = Store.open(file, false);
        StoreSnapshot snapshot = store.snapshot()) {
      for (String name : snapshot.layerNames()) {
        Layer layer = snapshot.layer(name);
        layer
            .numbers()
            .forEachRemaining(
                (int feature) ->
                    all.put(
                        new Name(name, layer.id(feature)),
                        describe(
                            layer.geometry(feature, new GeometryFactory()),
                            layer.attributes(feature))));
      }
    }
    return all;
  }

  static String describe(Geometry geometry, Object[] values) {
    String text = Arrays.deepToString(values).hashCode() + " ";
    return geometry == null
        ? text
        : text
            + geometry.getGeometryType()
            + geometry.getNumGeometries()
            + " "
            + Arrays.hashCode(geometry.getCoordinates());
  }

  private record Watched(BlockReader source, List<Integer> seen) implements BlockReader {
    @Override
    public int blockSize() {
      return source.blockSize();
    }

    @Override
    public void view(int block, BlockView view) {
      seen.add(block);
      source.view(block, view);
    }
  }
}
