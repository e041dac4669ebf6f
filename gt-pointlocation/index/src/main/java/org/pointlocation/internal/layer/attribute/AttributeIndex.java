package org.pointlocation.internal.layer.attribute;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.NoSuchElementException;
import java.util.OptionalLong;
import java.util.PrimitiveIterator;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.layer.feature.AttributeType;
import org.pointlocation.internal.layer.feature.FeatureCodec;
import org.pointlocation.internal.layer.feature.FeatureTable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.sort.ScratchList;

/**
 * A layer's features in the order of one attribute: a {@link KeyTree} whose entries are the key of
 * a value, from {@link ValueKeys}, and the feature's big-endian number. Long keys are cut, so a
 * search yields candidates, which the caller must test. Threads may share one that is opened on a
 * snapshot.
 *
 * <p>Invariant: there is exactly one entry for each feature, with the key of its stored value.
 *
 * <p>Cost: a search reads one block a level and the leaves of its answer. A million features make
 * three levels.
 */
public final class AttributeIndex implements BlockStructure {
  /** The entries that a build sorts on the heap: 20 MB of the longest. */
  private static final int SORTED_ON_HEAP = 1 << 17;

  /** Above the first byte of any key, and of any feature number. */
  private static final byte ABOVE_ALL = (byte) 0xFF;

  private final KeyTree tree;
  private final FeatureTable features;
  private final FeatureCodec codec;
  private final int attribute;
  private final AttributeType type;
  private final int maxKeyBytes;

  AttributeIndex(
      BlockReader blocks, int root, FeatureTable features, FeatureCodec codec, int attribute) {
    this.tree = new KeyTree(blocks, root);
    this.features = features;
    this.codec = codec;
    this.attribute = attribute;
    type = codec.schema().attributes().get(attribute).type();
    maxKeyBytes = Math.min(ValueKeys.MAX_BYTES, blocks.blockSize() / 8);
  }

  /** Indexes the stored features by a sort on disk, and returns the root block. */
  static int build(
      BlockWriter blocks,
      FeatureTable features,
      FeatureCodec codec,
      int attribute,
      Path scratchFolder) {
    AttributeIndex unbuilt =
        new AttributeIndex(blocks, BlockReader.NONE, features, codec, attribute);
    int longest = 0;
    for (PrimitiveIterator.OfInt all = features.numbers(); all.hasNext(); ) {
      longest = Math.max(longest, unbuilt.storedEntry(all.nextInt()).length);
    }
    try (ScratchList<byte[]> entries =
        new ScratchList<>(() -> scratchFolder, new EntryWords(longest), SORTED_ON_HEAP)) {
      features
          .numbers()
          .forEachRemaining((int feature) -> entries.add(unbuilt.storedEntry(feature)));
      entries.sort(Arrays::compareUnsigned);
      return KeyTree.build(blocks, entries);
    }
  }

  /** The candidates for a range: by value, and by number among equal keys. */
  public PrimitiveIterator.OfInt search(KeyRange range) {
    KeyTree.Cursor cursor = tree.from(range.start(maxKeyBytes));
    return new PrimitiveIterator.OfInt() {
      private byte @Nullable [] ahead = cursor.next();

      @Override
      public boolean hasNext() {
        return ahead != null && !range.endsBefore(ahead, keyBytes(ahead));
      }

      @Override
      public int nextInt() {
        if (ahead == null || !hasNext()) {
          throw new NoSuchElementException();
        }
        int feature = featureOf(ahead);
        ahead = cursor.next();
        return feature;
      }
    };
  }

  /**
   * Whether the groups come in the order of their values. They do unless SQL dates are of both
   * stored forms.
   */
  public boolean isOrdered() {
    return type != AttributeType.SQL_DATE || !hasTag(ValueKeys.VALUE) || !hasTag(ValueKeys.DAY);
  }

  /** Whether all candidates for the range of a single value, or of null, have just that value. */
  public boolean isExact(KeyRange ofOneValue) {
    return ValueKeys.isExact(type) && ofOneValue.isOneKey(maxKeyBytes);
  }

  /**
   * The sum of an attribute of bytes, shorts, ints or longs, from the keys alone. It overflows as a
   * long does. It is empty for any other type, and if no feature has a value.
   */
  public OptionalLong sum() {
    if (!ValueKeys.isWholeNumber(type) || !hasTag(ValueKeys.VALUE)) {
      return OptionalLong.empty();
    }
    long sum = 0;
    KeyTree.Cursor cursor = tree.from(new byte[] {ValueKeys.VALUE});
    for (byte[] entry = cursor.next(); entry != null; entry = cursor.next()) {
      sum += ValueKeys.wholeNumber(entry);
    }
    return OptionalLong.of(sum);
  }

  /** The group that follows another in a direction, or the first one; null after the last. */
  public @Nullable Group next(@Nullable Group previous, boolean descending) {
    byte[] entry =
        descending
            ? tree.lower(previous == null ? new byte[] {ABOVE_ALL} : previous.key)
            : tree.from(previous == null ? new byte[0] : previous.limit()).next();
    return entry == null ? null : new Group(Arrays.copyOf(entry, keyBytes(entry)));
  }

  /** The features that share a key. */
  public final class Group {
    private final byte[] key;

    private Group(byte[] key) {
      this.key = key;
    }

    public boolean isNull() {
      return key[0] == ValueKeys.NULL;
    }

    /** Whether they are sure to have equal values. */
    public boolean isExact() {
      return isNull() || (ValueKeys.isExact(type) && key.length < maxKeyBytes);
    }

    /** Their numbers, ascending. */
    public PrimitiveIterator.OfInt features() {
      return search(new KeyRange(key, key));
    }

    private byte[] limit() {
      return ByteBuffer.allocate(key.length + 1).put(key).put(ABOVE_ALL).array();
    }
  }

  /**
   * Follows a change of a feature's values, which are as {@link FeatureCodec#encodeValues} gives
   * them, or null where it does not exist.
   */
  public void changed(int feature, byte @Nullable [] before, byte @Nullable [] after) {
    byte[] old = before == null ? null : entry(feature, before);
    byte[] fresh = after == null ? null : entry(feature, after);
    if (Arrays.equals(old, fresh)) {
      return;
    }
    if (old != null) {
      tree.remove(old);
    }
    if (fresh != null) {
      tree.add(fresh);
    }
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    tree.forEachBlock(action);
  }

  @Override
  public void check() {
    tree.check();
    String name = "the index of '" + codec.schema().attributes().get(attribute).name() + "'";
    String agrees = name + " has the stored values";
    long entries = 0;
    KeyTree.Cursor cursor = tree.from(new byte[0]);
    for (byte[] entry = cursor.next(); entry != null; entry = cursor.next(), entries++) {
      int feature = featureOf(entry);
      require(features.contains(feature) && Arrays.equals(entry, storedEntry(feature)), agrees);
    }
    require(entries == features.size(), name + " has every feature");
  }

  private boolean hasTag(byte tag) {
    return search(new KeyRange(new byte[] {tag}, new byte[] {tag})).hasNext();
  }

  private byte[] storedEntry(int feature) {
    return entry(feature, features.encodedValues(feature));
  }

  private byte[] entry(int feature, byte[] values) {
    byte[] key = ValueKeys.of(type, codec.zonelessValue(values, attribute));
    int length = Math.min(key.length, maxKeyBytes);
    return ByteBuffer.allocate(length + Integer.BYTES).put(key, 0, length).putInt(feature).array();
  }

  private static int keyBytes(byte[] entry) {
    return entry.length - Integer.BYTES;
  }

  private static int featureOf(byte[] entry) {
    return ByteBuffer.wrap(entry).getInt(keyBytes(entry));
  }

  /** An entry in the sort's file: its length in one byte, then its bytes. */
  private record EntryWords(int longest) implements ScratchList.Codec<byte[]> {
    @Override
    public int width() {
      return longest / Long.BYTES + 1;
    }

    @Override
    public void encode(byte[] entry, long[] words, int at) {
      ByteBuffer bytes =
          ByteBuffer.allocate(width() * Long.BYTES).put((byte) entry.length).put(entry);
      bytes.clear().asLongBuffer().get(words, at, width());
    }

    @Override
    public byte[] decode(long[] words, int at) {
      ByteBuffer bytes = ByteBuffer.allocate(width() * Long.BYTES);
      bytes.asLongBuffer().put(words, at, width());
      return Arrays.copyOfRange(bytes.array(), 1, 1 + Byte.toUnsignedInt(bytes.get(0)));
    }
  }
}
