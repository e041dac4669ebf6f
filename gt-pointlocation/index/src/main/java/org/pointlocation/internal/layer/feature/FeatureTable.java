package org.pointlocation.internal.layer.feature;

import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.table.LongTree;

/**
 * The id, revision and values of each feature: a {@link LongTree} by feature number. Any read is
 * one search of the tree. Asking for a feature that is not there is an {@link
 * IllegalArgumentException}. Invariant: each record decodes to its very end.
 *
 * <pre>
 * unsigned  the revision: the commit that last changed the feature
 * unsigned  one more than the id, if {@link Ids} finds it numeric; else 0, and the id as text
 * the values, as {@link FeatureCodec} writes them
 * </pre>
 */
public final class FeatureTable implements BlockStructure {
  /** Adds features with numbers above all stored ones. Nothing else may use the table meanwhile. */
  public final class Appender implements AutoCloseable {
    private final LongTree.Appender appender = records.appender();

    private Appender() {}

    public void append(int feature, long revision, String id, byte[] values) {
      appender.append(feature, encode(revision, id, values));
    }

    @Override
    public void close() {
      appender.close();
    }
  }

  private final LongTree records;
  private final FeatureCodec codec;

  public FeatureTable(BlockReader blocks, int root, FeatureCodec codec) {
    this.records = new LongTree(blocks, root);
    this.codec = codec;
  }

  public static int create(BlockWriter blocks) {
    return LongTree.create(blocks);
  }

  public long size() {
    return records.size();
  }

  public boolean contains(int feature) {
    return records.contains(feature);
  }

  public long revision(int feature) {
    return open(feature).unsigned();
  }

  public String id(int feature) {
    return readHeader(open(feature));
  }

  public @Nullable Object[] values(int feature) {
    return codec.readValues(atValues(feature));
  }

  /** One value, without decoding those after it. */
  public @Nullable Object value(int feature, int attribute) {
    return codec.readValue(atValues(feature), attribute);
  }

  /** The values as {@link FeatureCodec#encodeValues} gave them. */
  public byte[] encodedValues(int feature) {
    BlockView view = new BlockView();
    int length = show(feature, view);
    ByteReader in = new ByteReader(view, length);
    readHeader(in);
    return in.raw(length - in.position());
  }

  /** The feature numbers in ascending order. */
  public PrimitiveIterator.OfInt numbers() {
    LongTree.Cursor cursor = records.from(0);
    return new PrimitiveIterator.OfInt() {
      private boolean more = cursor.next();

      @Override
      public boolean hasNext() {
        return more;
      }

      @Override
      public int nextInt() {
        if (!more) {
          throw new NoSuchElementException();
        }
        int feature = (int) cursor.key();
        more = cursor.next();
        return feature;
      }
    };
  }

  public void put(int feature, long revision, String id, byte[] values) {
    records.put(feature, encode(revision, id, values));
  }

  public void remove(int feature) {
    records.remove(feature);
  }

  public Appender appender() {
    return new Appender();
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    records.forEachBlock(action);
  }

  @Override
  public void check() {
    records.check();
    BlockView view = new BlockView();
    for (LongTree.Cursor cursor = records.from(Long.MIN_VALUE); cursor.next(); ) {
      int length = cursor.view(view);
      ByteReader in = new ByteReader(view, length);
      readHeader(in);
      codec.readValues(in);
      BlockStructure.require(in.position() == length, "a feature's values fit the schema");
    }
  }

  private ByteReader atValues(int feature) {
    ByteReader in = open(feature);
    in.unsigned();
    if (in.unsigned() == 0) {
      in.text();
    }
    return in;
  }

  private ByteReader open(int feature) {
    BlockView view = new BlockView();
    return new ByteReader(view, show(feature, view));
  }

  private int show(int feature, BlockView view) {
    int length = records.view(feature, view);
    if (length == LongTree.ABSENT) {
      throw new IllegalArgumentException("There is no feature with the number " + feature);
    }
    return length;
  }

  /** Moves to the values, and returns the id. */
  private static String readHeader(ByteReader in) {
    in.unsigned();
    long numeric = in.unsigned();
    return numeric == 0 ? in.text() : Long.toString(numeric - 1);
  }

  private static byte[] encode(long revision, String id, byte[] values) {
    long numeric = Ids.value(id);
    ByteWriter out = new ByteWriter().unsigned(revision).unsigned(numeric + 1);
    if (numeric == Ids.NOT_NUMERIC) {
      out.text(id);
    }
    return out.raw(values).toArray();
  }
}
