package org.pointlocation.internal.layer.box;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockWriter;

/**
 * One insertion, deletion or small move in a {@link BoxTree}. Each level hands its changed entries,
 * unwritten, to the level above. A full node is split; a sparse one joins a sibling.
 */
final class BoxUpdate {
  /** A node is sparse below this part of a block, which leaves room after a split or a merge. */
  private static final int SPARSE_DIVISOR = 3;

  private final BlockWriter blocks;
  private final int root;
  private final Entry target;
  private final int capacity;
  private boolean deleted;

  BoxUpdate(BlockWriter blocks, int root, Entry target) {
    this.blocks = blocks;
    this.root = root;
    this.target = target;
    this.capacity = BoxNode.capacity(blocks);
  }

  void insert() {
    writeRoot(insertBelow(root), 1);
  }

  boolean delete() {
    List<Entry> top = deleteBelow(root);
    if (deleted) {
      writeRoot(top, -1);
    }
    return deleted;
  }

  /**
   * Gives the target another box where it lies, if that leaves its leaf's box as it is.
   *
   * @return whether it was found, and is now moved
   */
  boolean moveWithinLeaf(Entry moved) {
    return moveBelow(root, null, moved);
  }

  private boolean moveBelow(int block, @Nullable Entry box, Entry moved) {
    BoxNode node = new BoxNode(blocks, block);
    if (node.level() > 0) {
      for (int index = 0; index < node.count(); index++) {
        Entry child = node.entry(index);
        if (child.covers(target) && child.covers(moved) && moveBelow(child.id(), child, moved)) {
          return true;
        }
      }
      return false;
    }
    List<Entry> entries = node.entries();
    int index = entries.indexOf(target);
    if (index < 0) {
      return false;
    }
    entries.set(index, moved);
    if (box != null && !box.equals(Entry.around(entries, block))) {
      return false;
    }
    blocks.write(block, BoxNode.withBox(blocks.copy(block), entries, index));
    return true;
  }

  /** Inserts into a subtree. Returns the entries of its top node if they changed. */
  private @Nullable List<Entry> insertBelow(int block) {
    BoxNode node = new BoxNode(blocks, block);
    List<Entry> entries = node.entries();
    int level = node.level();
    if (level == 0) {
      entries.add(target);
      return entries;
    }
    int index = Placement.choose(entries, target);
    List<Entry> child = insertBelow(entries.get(index).id());
    return child == null ? null : replaceChild(entries, index, level - 1, child);
  }

  /** Deletes from a subtree. Returns the entries of its top node if they changed. */
  private @Nullable List<Entry> deleteBelow(int block) {
    BoxNode node = new BoxNode(blocks, block);
    int level = node.level();
    if (level == 0) {
      List<Entry> entries = node.entries();
      deleted = entries.remove(target);
      return deleted ? entries : null;
    }
    for (int index = 0; index < node.count() && !deleted; index++) {
      List<Entry> child = node.entry(index).covers(target) ? deleteBelow(node.id(index)) : null;
      if (child != null) {
        List<Entry> entries = node.entries();
        return child.size() < capacity / SPARSE_DIVISOR && entries.size() > 1
            ? mergeChild(entries, index, level - 1, child)
            : replaceChild(entries, index, level - 1, child);
      }
    }
    return null;
  }

  /** Writes a changed child. Returns the parent's entries, unless the child's box is as it was. */
  private @Nullable List<Entry> replaceChild(
      List<Entry> parent, int index, int level, List<Entry> child) {
    Entry old = parent.remove(index);
    List<Entry> pieces = store(level, child, old.id());
    parent.addAll(pieces);
    return pieces.equals(List.of(old)) ? null : parent;
  }

  private List<Entry> mergeChild(List<Entry> parent, int index, int level, List<Entry> child) {
    Entry old = parent.remove(index);
    blocks.free(old.id());
    if (!child.isEmpty()) {
      int sibling = parent.remove(Placement.choose(parent, old)).id();
      child.addAll(new BoxNode(blocks, sibling).entries());
      parent.addAll(store(level, child, sibling));
    }
    return parent;
  }

  /** Writes entries as no node, one or two, the first in the given block. Returns their boxes. */
  private List<Entry> store(int level, List<Entry> entries, int ownBlock) {
    List<Entry> boxes = new ArrayList<>();
    if (entries.isEmpty()) {
      blocks.free(ownBlock);
      return boxes;
    }
    for (List<Entry> piece :
        entries.size() <= capacity ? List.of(entries) : Placement.split(entries)) {
      int block = boxes.isEmpty() ? ownBlock : blocks.allocate();
      blocks.write(block, BoxNode.encode(blocks, level, piece));
      boxes.add(Entry.around(piece, block));
    }
    return boxes;
  }

  private void writeRoot(@Nullable List<Entry> changed, int sizeChange) {
    BoxNode old = new BoxNode(blocks, root);
    long size = old.treeSize() + sizeChange;
    if (changed == null) {
      blocks.write(root, BoxNode.withTreeSize(blocks.copy(root), size));
      return;
    }
    int level = old.level();
    List<Entry> top = changed;
    if (top.size() > capacity) {
      top = store(level++, top, blocks.allocate());
    }
    for (; level > 0 && top.size() == 1; level--) {
      int only = top.get(0).id();
      top = new BoxNode(blocks, only).entries();
      blocks.free(only);
    }
    blocks.write(root, BoxNode.withTreeSize(BoxNode.encode(blocks, level, top), size));
  }
}
