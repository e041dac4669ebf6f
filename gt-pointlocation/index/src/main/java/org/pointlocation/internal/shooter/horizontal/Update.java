package org.pointlocation.internal.shooter.horizontal;

import static org.pointlocation.internal.storage.block.BlockReader.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import org.pointlocation.internal.shooter.coloured.ColouredSet;
import org.pointlocation.internal.shooter.coloured.Leaf;
import org.pointlocation.internal.storage.block.Blocks;
import org.pointlocation.shooting.Segment;

/**
 * One insertion or deletion, with all that follows from it.
 *
 * <p>The entry goes to its home and its ends to the children, and a leaf that splits or merges
 * changes its bridge in the parent. All that happens at once. Choosing a changed leaf's winners
 * again (an {@link Election}) and rebuilding a lopsided node are queued until {@link #finish},
 * because they move entries, and a pointer to a leaf that was found over a bridge must stay valid
 * until it is used.
 */
final class Update {
  private final BaseTree tree;
  private final Bridges bridges;
  private final Queue<Runnable> elections = new ArrayDeque<>();

  /** An x within each node that may have to be rebuilt. */
  private final Queue<Double> overdue = new ArrayDeque<>();

  /** An entry on its way to a child, with a pointer into that child's catalog or 0. */
  private record Descent(Place parent, int child, int pointer, Entry entry) {}

  Update(BaseTree tree) {
    this.tree = tree;
    this.bridges = new Bridges(tree, this::callElection);
  }

  /** Adds a segment that is not stored. */
  void insert(Segment segment) {
    add(Place.root(tree.root()), NONE, new Entry(segment, Role.HOME));
  }

  /** Removes a segment that is stored. */
  void delete(Segment segment) {
    remove(Place.root(tree.root()), NONE, new Entry(segment, Role.HOME));
  }

  /** Restores the invariants. */
  void finish() {
    while (!elections.isEmpty() || !overdue.isEmpty()) {
      if (elections.isEmpty()) {
        rebuildHighestOverdue(overdue.remove());
      } else {
        elections.remove().run();
      }
    }
  }

  private void add(Place place, int pointer, Entry entry) {
    Node node = tree.node(place.block());
    int passage = node.slabs().passage(entry);
    if (passage != Slabs.NO_CHILD) {
      addBelow(new Descent(place, passage, NONE, entry));
      return;
    }
    byte[] key = Keys.of(entry.segment());
    ColouredSet catalog = tree.catalog(node);
    Leaf leaf = catalog.leafOf(key, pointer);
    List<Descent> descents = descents(place, node, leaf, entry);
    bridges.afterInsertion(place, catalog.insert(leaf, entry.inCatalog(node.slabs())));
    if (entry.role() == Role.END) {
      callElection(place, key);
    }
    descents.forEach(this::addBelow);
  }

  private void remove(Place place, int pointer, Entry entry) {
    Node node = tree.node(place.block());
    int passage = node.slabs().passage(entry);
    if (passage != Slabs.NO_CHILD) {
      removeBelow(new Descent(place, passage, NONE, entry));
      return;
    }
    byte[] key = Keys.of(entry.segment());
    ColouredSet catalog = tree.catalog(node);
    Leaf leaf = catalog.leafOf(key, pointer);
    int index = leaf.indexOf(key);
    Entry stored = Entry.at(leaf, index);
    List<Descent> descents = descents(place, node, leaf, stored);
    bridges.afterRemoval(place, catalog.remove(leaf, index));
    if (stored.role() == Role.WINNER) {
      callElection(place, key);
    }
    descents.forEach(this::removeBelow);
  }

  private List<Descent> descents(Place place, Node node, Leaf leaf, Entry entry) {
    List<Descent> descents = new ArrayList<>();
    Role below = entry.role().below();
    if (below != null) {
      for (int child : node.slabs().childrenWithEnds(entry.segment())) {
        int pointer = tree.cross(node, leaf, Keys.of(entry.segment()), child);
        descents.add(new Descent(place, child, pointer, entry.as(below)));
      }
    }
    return descents;
  }

  private void addBelow(Descent descent) {
    Node node = tree.node(descent.parent().block());
    int child = descent.child();
    int childNode = node.childNode(child);
    node.setTaken(child, node.taken(child) + 1);
    if (childNode == NONE) {
      addToBucket(node, descent);
    }
    node.write();
    if (node.taken(child) > tree.allowance(node)) {
      overdue.add(node.slabs().bound(child));
    }
    if (childNode != NONE) {
      add(descent.parent().child(child, childNode), descent.pointer(), descent.entry());
    }
  }

  private void addToBucket(Node node, Descent descent) {
    int child = descent.child();
    Leaf bucket =
        node.childBucket(child) == NONE
            ? Leaf.allocate(tree.blocks(), Keys.BYTES)
            : tree.page(node.childBucket(child));
    bucket.insert(bucket.ceiling(Keys.of(descent.entry().segment())), descent.entry().inBucket());
    if (bucket.count() <= tree.shape().leafCapacity()) {
      bucket.write();
      node.setChildBucket(child, bucket.block());
      return;
    }
    // The bucket becomes a node, whose catalog is too short to need bridges.
    try (EntrySorter entries = new EntrySorter(tree.blocks().scratchFolder())) {
      BaseTree.forEachEntry(bucket, entries::add);
      Slabs slabs = node.slabs();
      Place place = descent.parent().child(child, bucket.block());
      new Builder(tree).build(place, slabs.bound(child), slabs.bound(child + 1), entries);
    }
    node.setChildNode(child, bucket.block());
    // So small a node wastes blocks. A parent that is itself small is cheap to cut anew instead.
    if (node.built() <= (long) tree.shape().fanOut() * tree.shape().leafCapacity()) {
      node.setTaken(child, tree.allowance(node) + 1);
    }
  }

  private void removeBelow(Descent descent) {
    Node node = tree.node(descent.parent().block());
    int child = descent.child();
    if (node.childNode(child) != NONE) {
      Place place = descent.parent().child(child, node.childNode(child));
      remove(place, descent.pointer(), descent.entry());
      return;
    }
    Leaf bucket = tree.page(node.childBucket(child));
    bucket.remove(bucket.indexOf(Keys.of(descent.entry().segment())));
    if (bucket.count() > 0) {
      bucket.write();
    } else {
      bucket.free();
      node.setChildBucket(child, NONE);
      node.write();
    }
  }

  private void callElection(Place place, byte[] key) {
    if (place.parent() != null) {
      elections.add(() -> elect(place, key));
    }
  }

  /** Corrects one role in the key's leaf and calls another election, until all are right. */
  private void elect(Place place, byte[] key) {
    Node node = tree.node(place.block());
    Leaf leaf = tree.catalog(node).leafOf(key);
    Election election = Election.in(leaf, node.slabs());
    for (int index = 0; index < leaf.count(); index++) {
      Role role = Role.of(leaf.mark(index));
      if (role.isEnd() && role != election.roleOf(index)) {
        leaf.setMark(index, election.roleOf(index).code());
        leaf.write();
        callElection(place, key);
        descents(place, node, leaf, Entry.at(leaf, index).as(Role.WINNER))
            .forEach(role == Role.WINNER ? this::removeBelow : this::addBelow);
        return;
      }
    }
  }

  private void rebuildHighestOverdue(double x) {
    for (Place place = Place.root(tree.root()); place.block() != NONE; ) {
      Node node = tree.node(place.block());
      if (tree.isOverdue(node)) {
        rebuild(place);
        return;
      }
      int child = node.slabs().childAt(x);
      place = place.child(child, node.childNode(child));
    }
  }

  /** Builds a subtree anew in its top node's block. No election may be waiting. */
  void rebuild(Place place) {
    bridges.removeAll(place);
    Node node = tree.node(place.block());
    try (EntrySorter entries = new EntrySorter(tree.blocks().scratchFolder())) {
      tree.forEachEntry(
          node, entry -> entries.add(entry.role().isEnd() ? entry.as(Role.END) : entry));
      BitSet old = new BitSet();
      tree.forEachBlockBelow(node, old::set);
      old.stream().forEach(Blocks.writable(tree.blocks())::free);
      build(place, node.slabs().bound(0), node.slabs().bound(node.slabs().count()), entries);
    }
  }

  /** Builds a subtree for a slab, with its bridges. */
  void build(Place place, double start, double end, EntrySorter entries) {
    new Builder(tree).build(place, start, end, entries).forEach(bridges::addAll);
  }
}
