package org.pointlocation.internal.layer.feature;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.sort.RecordCursor;
import org.pointlocation.internal.storage.sort.RecordSorter;
import org.pointlocation.internal.storage.table.LongTree;

/**
 * Finds a feature's number by its id: a {@link LongTree} with empty values, whose keys are a signed
 * 34-bit code of the id above the 30-bit number.
 *
 * <p>A numeric id below 2^33 is its own code, so ids that count up fill blocks in order. Any other
 * id has a negative code: 64-bit FNV-1a over its chars, mixed by the finalizer of SplitMix64, of
 * which the high 33 bits are taken, less 2^33. Ids that share a code are told apart in the {@link
 * FeatureTable}.
 *
 * <p>Invariant: there is one key for each feature, and no two features have the same id.
 */
public final class IdIndex implements BlockStructure {
  /** What {@link #number} returns for an id that no feature has. */
  public static final int ABSENT = -1;

  private static final int NUMBER_BITS = 30;

  /** Feature numbers are below this. */
  public static final int NUMBER_LIMIT = 1 << NUMBER_BITS;

  private static final int HASH_BITS = Long.SIZE - NUMBER_BITS - 1;
  private static final long CODE_LIMIT = 1L << HASH_BITS;
  private static final byte[] NO_VALUE = {};

  /** Fills an empty index by a disk sort. */
  public final class Loader implements AutoCloseable {
    private final RecordSorter sorter;
    private final long[] record = new long[1];

    private Loader(Path scratchFolder) {
      sorter = new RecordSorter(scratchFolder, record.length);
    }

    public void add(String id, int feature) {
      record[0] = key(id, feature);
      sorter.add(record);
    }

    /**
     * Writes the index, once the features are readable in their table.
     *
     * @return an id that is repeated, in which case the index is incomplete; or null
     */
    public @Nullable String finish() {
      try (LongTree.Appender appender = keys.appender()) {
        Set<String> sameCode = new HashSet<>();
        long previous = 0;
        boolean first = true;
        for (RecordCursor cursor = sorter.cursor(); cursor.next(); first = false) {
          long key = cursor.get(0);
          if (first || codeOf(key) != codeOf(previous)) {
            sameCode.clear();
          } else {
            sameCode.add(features.id(numberOf(previous)));
            String id = features.id(numberOf(key));
            if (sameCode.contains(id)) {
              return id;
            }
          }
          appender.append(key, NO_VALUE);
          previous = key;
        }
        return null;
      }
    }

    /** Releases the scratch file. */
    @Override
    public void close() {
      sorter.close();
    }
  }

  private final LongTree keys;
  private final FeatureTable features;

  public IdIndex(BlockReader blocks, int root, FeatureTable features) {
    this.keys = new LongTree(blocks, root);
    this.features = features;
  }

  public static int create(BlockWriter blocks) {
    return LongTree.create(blocks);
  }

  /** The number of the feature with this id, or {@link #ABSENT}. */
  public int number(String id) {
    long code = code(id);
    LongTree.Cursor cursor = keys.from(code << NUMBER_BITS);
    while (cursor.next() && codeOf(cursor.key()) == code) {
      int feature = numberOf(cursor.key());
      if (code >= 0 || features.id(feature).equals(id)) {
        return feature;
      }
    }
    return ABSENT;
  }

  /** The least number from {@code from} up that is no feature's id. */
  public long firstUnused(long from) {
    long id = from;
    if (id < CODE_LIMIT) {
      LongTree.Cursor cursor = keys.from(id << NUMBER_BITS);
      while (cursor.next() && codeOf(cursor.key()) == id) {
        id++;
      }
    }
    while (id >= CODE_LIMIT && number(Long.toString(id)) != ABSENT) {
      id++;
    }
    return id;
  }

  public void add(String id, int feature) {
    keys.put(key(id, feature), NO_VALUE);
  }

  public void remove(String id, int feature) {
    keys.remove(key(id, feature));
  }

  public Loader loader(Path scratchFolder) {
    return new Loader(scratchFolder);
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    keys.forEachBlock(action);
  }

  @Override
  public void check() {
    keys.check();
    require(keys.size() == features.size(), "the id index has one key for each feature");
    features
        .numbers()
        .forEachRemaining(
            (int feature) ->
                require(number(features.id(feature)) == feature, "each id leads to its feature"));
  }

  static long code(String id) {
    long numeric = Ids.value(id);
    if (numeric != Ids.NOT_NUMERIC && numeric < CODE_LIMIT) {
      return numeric;
    }
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < id.length(); i++) {
      hash = (hash ^ id.charAt(i)) * 0x100000001b3L;
    }
    hash = (hash ^ (hash >>> 30)) * 0xbf58476d1ce4e5b9L;
    hash = (hash ^ (hash >>> 27)) * 0x94d049bb133111ebL;
    hash ^= hash >>> 31;
    return (hash >>> (Long.SIZE - HASH_BITS)) - CODE_LIMIT;
  }

  private static long key(String id, int feature) {
    return (code(id) << NUMBER_BITS) | feature;
  }

  private static long codeOf(long key) {
    return key >> NUMBER_BITS;
  }

  /** The id that a key stands for, or null if the key has only its hash. */
  public static @Nullable String idOf(long key) {
    return codeOf(key) < 0 ? null : Long.toString(codeOf(key));
  }

  /** The feature that a key leads to. */
  public static int numberOf(long key) {
    return (int) (key & (NUMBER_LIMIT - 1));
  }
}
