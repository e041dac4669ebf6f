package org.pointlocation.internal.storage.table;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.OptionalLong;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * A B+tree from signed long keys to byte strings of any length. Threads may share one that is
 * opened on a snapshot. {@link NodeFormat} and {@link Overflow} give the layouts.
 *
 * <p>Invariants: the root block holds the top node and the number of keys; all leaves are at one
 * depth; keys ascend; an inner entry's key is at most every key below it, and the next entry's key
 * is above them all; only the root may be empty, and an inner root has two children or more.
 *
 * <p>Cost: a lookup reads one block a level, in place. Replacing a value writes its leaf, and
 * adding or removing a key writes the root too; splits and merges add a few blocks a level. A value
 * longer than {@link #maxInlineBytes} adds the blocks that it fills.
 */
public final class LongTree implements BlockStructure {
  /** What {@link #view} returns for a key that is not there. */
  public static final int ABSENT = -1;

  private final BlockReader blocks;
  private final int root;

  /** Counts changes, so that cursors know when to find their place again. */
  private int version;

  public LongTree(BlockReader blocks, int root) {
    this.blocks = blocks;
    this.root = root;
  }

  /** Makes an empty tree and returns its root block. */
  public static int create(BlockWriter blocks) {
    if (blocks.blockSize() > NodeFormat.MAX_BLOCK_SIZE) {
      throw new IllegalArgumentException(
          "Blocks of " + blocks.blockSize() + " bytes are too large");
    }
    return blocks.add(NodeFormat.encode(new Node(0), blocks.newBuffer()));
  }

  public long size() {
    return NodeFormat.treeSize(node(root));
  }

  /** The longest value that lies whole in a leaf, where {@link #view} need not copy it. */
  public int maxInlineBytes() {
    return Overflow.maxInlineBytes(blocks);
  }

  public boolean contains(long key) {
    return find(key, new BlockView()) != ABSENT;
  }

  /** A copy of a key's value, or null. */
  public byte @Nullable [] get(long key) {
    BlockView leaf = new BlockView();
    int index = find(key, leaf);
    return index == ABSENT ? null : copyValue(leaf, index);
  }

  /**
   * Moves the view so that the key's value starts at its offset 0, until the tree next changes. A
   * value of up to {@link #maxInlineBytes} is shown in place, and a longer one as a copy.
   *
   * @return the value's length, or {@link #ABSENT}
   */
  public int view(long key, BlockView view) {
    int index = find(key, view);
    return index == ABSENT ? ABSENT : showValue(view, index);
  }

  /** The greatest key, unless the tree is empty. */
  public OptionalLong lastKey() {
    BlockView leaf = new BlockView();
    descend(Long.MAX_VALUE, leaf);
    int count = NodeFormat.count(leaf);
    return count == 0 ? OptionalLong.empty() : OptionalLong.of(NodeFormat.key(leaf, count - 1));
  }

  /** Adds a key or replaces its value. Keys put in ascending order leave full blocks behind. */
  public void put(long key, byte[] value) {
    version++;
    new TreeUpdate(Blocks.writable(blocks), key, value).apply(root);
  }

  /** Removes a key, and tells whether it was there. */
  public boolean remove(long key) {
    version++;
    return new TreeUpdate(Blocks.writable(blocks), key, null).apply(root);
  }

  /** The entries from the first whose key is at least {@code key}, ascending. */
  public Cursor from(long key) {
    return new Cursor(key);
  }

  /** Starts appending. Until the appender is closed, the tree must not be used in any other way. */
  public Appender appender() {
    version++;
    return new RightEdge(Blocks.writable(blocks), root);
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    forEachBlock(root, action);
  }

  private void forEachBlock(int block, IntConsumer action) {
    BlockView node = node(block);
    for (int index = 0; index < NodeFormat.count(node); index++) {
      if (NodeFormat.level(node) > 0) {
        forEachBlock(NodeFormat.child(node, index), action);
      } else if (NodeFormat.isStub(node, index)) {
        Overflow.chain(blocks, NodeFormat.stored(node, index)).forEach(action::accept);
      }
    }
    action.accept(block);
  }

  @Override
  public void check() {
    BlockView top = node(root);
    require(NodeFormat.level(top) == 0 || NodeFormat.count(top) > 1, "an inner root branches");
    require(
        checkSubtree(top, Long.MIN_VALUE, Long.MAX_VALUE) == size(), "the root counts the keys");
  }

  /** Checks a subtree whose keys must lie in a closed range, and counts them. */
  private long checkSubtree(BlockView node, long least, long greatest) {
    int count = NodeFormat.count(node);
    int level = NodeFormat.level(node);
    long keys = level == 0 ? count : 0;
    for (int index = 0; index < count; index++) {
      long key = NodeFormat.key(node, index);
      boolean last = index == count - 1;
      require(least <= key && key <= greatest, "keys lie within their parent's bounds");
      require(last || key < NodeFormat.key(node, index + 1), "keys ascend");
      require(
          NodeFormat.valueOffset(node, index) <= NodeFormat.valueOffset(node, index + 1),
          "values follow each other");
      if (level > 0) {
        BlockView child = node(NodeFormat.child(node, index));
        require(NodeFormat.level(child) == level - 1, "all leaves are at one depth");
        require(NodeFormat.count(child) > 0, "only the root may be empty");
        keys += checkSubtree(child, key, last ? greatest : NodeFormat.key(node, index + 1) - 1);
      } else if (NodeFormat.isStub(node, index)) {
        require(Overflow.isWhole(blocks, NodeFormat.stored(node, index)), "long values are whole");
      }
    }
    return keys;
  }

  /** Shows the leaf in which a key belongs, and returns its index there or {@link #ABSENT}. */
  private int find(long key, BlockView view) {
    descend(key, view);
    int index = NodeFormat.floor(view, key);
    return index >= 0 && NodeFormat.key(view, index) == key ? index : ABSENT;
  }

  private void descend(long key, BlockView view) {
    blocks.view(root, view);
    while (NodeFormat.level(view) > 0) {
      blocks.view(NodeFormat.child(view, NodeFormat.route(view, key)), view);
    }
  }

  private byte[] copyValue(BlockView leaf, int index) {
    byte[] stored = NodeFormat.stored(leaf, index);
    return NodeFormat.isStub(leaf, index) ? Overflow.read(blocks, stored) : stored;
  }

  private int showValue(BlockView leaf, int index) {
    if (NodeFormat.isStub(leaf, index)) {
      byte[] value = copyValue(leaf, index);
      leaf.show(LittleEndian.wrap(value), 0);
      return value.length;
    }
    int offset = NodeFormat.valueOffset(leaf, index);
    int length = NodeFormat.valueOffset(leaf, index + 1) - offset;
    leaf.skip(offset);
    return length;
  }

  private BlockView node(int block) {
    BlockView view = new BlockView();
    blocks.view(block, view);
    return view;
  }

  /** Adds keys above all that are stored, filling each block and writing it once. */
  public interface Appender extends AutoCloseable {
    /** Adds an entry with a copy of the value. */
    void append(long key, byte[] value);

    /** Writes the last blocks, and so makes the appended keys part of the tree. */
    @Override
    void close();
  }

  /**
   * Walks entries in ascending order, and belongs to one thread. If the tree is changed through the
   * {@link LongTree} that made the cursor, {@link #next} goes on with the first key above the
   * current one; until then the current value must not be read.
   */
  public final class Cursor {
    private final BlockView leaf = new BlockView();
    private int leafBlock;
    private int index;
    private int count;
    private int seenVersion;
    private long key;

    /** The least key still to be reported. */
    private long wanted;

    private boolean exhausted;

    private Cursor(long from) {
      wanted = from;
    }

    /** Moves to the next entry, or to the first, and tells whether there is one. */
    public boolean next() {
      if (exhausted) {
        return false;
      }
      index++;
      if ((index >= count || seenVersion != version) && !seek(root)) {
        exhausted = true;
        return false;
      }
      key = NodeFormat.key(leaf, index);
      exhausted = key == Long.MAX_VALUE;
      wanted = key + 1;
      return true;
    }

    public long key() {
      return key;
    }

    /** A copy of the current value. */
    public byte[] value() {
      return copyValue(leaf, index);
    }

    /** Shows the current value as {@link LongTree#view} does, and returns its length. */
    public int view(BlockView view) {
      blocks.view(leafBlock, view);
      return showValue(view, index);
    }

    /** Moves to the first wanted entry of a subtree, if it has one. */
    private boolean seek(int block) {
      blocks.view(block, leaf);
      int floor = NodeFormat.floor(leaf, wanted);
      int entries = NodeFormat.count(leaf);
      if (NodeFormat.level(leaf) > 0) {
        int at = Math.max(0, floor);
        int following = at + 1 < entries ? NodeFormat.child(leaf, at + 1) : BlockReader.NONE;
        return seek(NodeFormat.child(leaf, at))
            || (following != BlockReader.NONE && seek(following));
      }
      leafBlock = block;
      count = entries;
      seenVersion = version;
      index = floor >= 0 && NodeFormat.key(leaf, floor) == wanted ? floor : floor + 1;
      return index < count;
    }
  }
}
