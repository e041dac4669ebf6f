package org.pointlocation.internal.layer.box;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.box.BoxNode.Window;
import org.pointlocation.internal.planar.distance.Frontier;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * An R-tree of boxes with int ids. Boxes are closed, and are rounded outwards to floats, so a
 * search yields candidates: every box that meets the window, and perhaps some that just miss it. An
 * id may be stored more than once. Threads may share a tree that is opened on a snapshot. {@link
 * BoxNode} gives the layout.
 *
 * <p>Invariants: the root block holds the top node and the number of boxes; all leaves are at one
 * depth; the box of an inner entry or of a group is the least around what it holds; only the root
 * may be empty, and an inner root has two children or more.
 *
 * <p>Cost: a search reads the nodes whose boxes meet the window, in place, with no better bound in
 * the worst case. An update writes a leaf, the root, and the nodes between whose entries change.
 */
public final class BoxTree implements BlockStructure {
  private final BlockReader blocks;
  private final int root;

  public BoxTree(BlockReader blocks, int root) {
    this.blocks = blocks;
    this.root = root;
  }

  /** Makes an empty tree and returns its root block. */
  public static int create(BlockWriter blocks) {
    return blocks.add(BoxNode.encode(blocks, 0, List.of()));
  }

  public long size() {
    return new BoxNode(blocks, root).treeSize();
  }

  /** The least box around the rounded boxes; the null envelope if there are none. */
  public Envelope bounds() {
    BoxNode top = new BoxNode(blocks, root);
    Envelope bounds = new Envelope();
    for (int group = 0; group < top.groups(); group++) {
      Entry box = top.groupBox(group);
      bounds.expandToInclude(box.minX(), box.minY());
      bounds.expandToInclude(box.maxX(), box.maxY());
    }
    return bounds;
  }

  /** Adds a box, which must not be the null envelope. */
  public void insert(Envelope box, int id) {
    new BoxUpdate(Blocks.writable(blocks), root, Entry.around(box, id)).insert();
  }

  /** Removes one entry that was added with this box and id, and tells whether there was one. */
  public boolean delete(Envelope box, int id) {
    return new BoxUpdate(Blocks.writable(blocks), root, Entry.around(box, id)).delete();
  }

  /** Changes the box of an entry. An empty box stands for no entry. */
  public void replace(Envelope before, Envelope after, int id) {
    if (!before.isNull() && !after.isNull()) {
      Entry old = Entry.around(before, id);
      Entry moved = Entry.around(after, id);
      if (old.equals(moved)
          || (before.intersects(after)
              && new BoxUpdate(Blocks.writable(blocks), root, old).moveWithinLeaf(moved))) {
        return;
      }
    }
    if (!before.isNull()) {
      delete(before, id);
    }
    if (!after.isNull()) {
      insert(after, id);
    }
  }

  /**
   * Reports the candidates for a window in no set order, until the visitor returns false. The
   * window may be infinite. The visitor must not change the tree.
   *
   * @return false if the visitor stopped the search
   */
  public boolean search(Envelope window, IntPredicate visitor) {
    return searchCandidates(window, (id, inside) -> visitor.test(id));
  }

  /** As {@link #search(Envelope, IntPredicate)}. Note the order, which is not Envelope's. */
  public boolean search(double minX, double minY, double maxX, double maxY, IntPredicate visitor) {
    return visit(new Window(minX, minY, maxX, maxY), (id, inside) -> visitor.test(id));
  }

  /** As {@link #search(Envelope, IntPredicate)}, telling which candidates need no further test. */
  public boolean searchCandidates(Envelope window, CandidateVisitor visitor) {
    return visit(
        new Window(window.getMinX(), window.getMinY(), window.getMaxX(), window.getMaxY()),
        visitor);
  }

  /** Adds the tree to a best-first search, which reports each id when its box is the nearest. */
  public void descend(Frontier frontier, IntConsumer reached) {
    new BoxDescent(blocks, frontier, reached).openNode(root);
  }

  /** Reports every rounded box with its id, in no set order. */
  public void forEach(ObjIntConsumer<Envelope> visitor) {
    forEach(root, visitor);
  }

  private void forEach(int block, ObjIntConsumer<Envelope> visitor) {
    BoxNode node = new BoxNode(blocks, block);
    for (int index = 0; index < node.count(); index++) {
      Entry box = node.entry(index);
      if (node.level() > 0) {
        forEach(box.id(), visitor);
      } else {
        visitor.accept(new Envelope(box.minX(), box.maxX(), box.minY(), box.maxY()), box.id());
      }
    }
  }

  /** Starts to fill an empty tree, which stays empty until the loader is closed. */
  public Loader loader(Path scratchFolder) {
    if (size() != 0) {
      throw new IllegalStateException("Only an empty box index can be loaded");
    }
    return new BoxPacker(Blocks.writable(blocks), root, scratchFolder, 0);
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    forEachBlock(root, new BoxNode(blocks, root).level(), action);
  }

  private void forEachBlock(int block, int level, IntConsumer action) {
    if (level > 0) {
      for (Entry child : new BoxNode(blocks, block).entries()) {
        forEachBlock(child.id(), level - 1, action);
      }
    }
    action.accept(block);
  }

  @Override
  public void check() {
    BoxNode top = new BoxNode(blocks, root);
    require(top.level() == 0 || top.count() > 1, "an inner root branches");
    require(checkSubtree(top) == top.treeSize(), "the root counts the boxes");
  }

  /** Checks a subtree and counts its boxes. */
  private long checkSubtree(BoxNode node) {
    List<Entry> entries = node.entries();
    for (int group = 0; group < node.groups(); group++) {
      int from = group * BoxNode.GROUP_SIZE;
      List<Entry> members =
          entries.subList(from, Math.min(from + BoxNode.GROUP_SIZE, node.count()));
      require(node.groupBox(group).equals(Entry.around(members, 0)), "a group's box is tight");
    }
    if (node.level() == 0) {
      return node.count();
    }
    long boxes = 0;
    for (Entry entry : entries) {
      BoxNode child = new BoxNode(blocks, entry.id());
      require(child.level() == node.level() - 1, "all leaves are at one depth");
      require(child.count() > 0, "only the root may be empty");
      require(entry.equals(Entry.around(child.entries(), entry.id())), "a node's box is tight");
      boxes += checkSubtree(child);
    }
    return boxes;
  }

  private boolean visit(Window window, CandidateVisitor visitor) {
    boolean empty = window.minX() > window.maxX() || window.minY() > window.maxY();
    return empty || visit(root, window, visitor);
  }

  private boolean visit(int block, Window window, CandidateVisitor visitor) {
    BoxNode node = new BoxNode(blocks, block);
    boolean leaf = node.level() == 0;
    for (int group = 0; group < node.groups(); group++) {
      if (!node.groupMeets(group, window)) {
        continue;
      }
      int end = Math.min((group + 1) * BoxNode.GROUP_SIZE, node.count());
      for (int index = group * BoxNode.GROUP_SIZE; index < end; index++) {
        if (node.entryMeets(index, window)) {
          boolean goOn =
              leaf
                  ? visitor.visit(node.id(index), node.entryLiesIn(index, window))
                  : visit(node.id(index), window, visitor);
          if (!goOn) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Receives the candidates of a search. */
  @FunctionalInterface
  public interface CandidateVisitor {
    /**
     * Takes a candidate, and tells whether the search should go on.
     *
     * @param inside true only if the exact box lies within the window
     */
    boolean visit(int id, boolean inside);
  }

  /** Gathers boxes on disk, and packs them into full blocks, writing each once. */
  public interface Loader extends AutoCloseable {
    /** Adds a box, which must not be the null envelope. */
    void add(Envelope box, int id);

    /** Releases the scratch file and leaves the tree empty. Closing then does nothing. */
    void discard();

    /** Builds the tree and releases the scratch file. */
    @Override
    void close();
  }
}
