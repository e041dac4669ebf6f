package org.pointlocation.internal.shooter.horizontal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.pointlocation.internal.shooter.coloured.ColouredSet;
import org.pointlocation.internal.shooter.coloured.ColouredShape;
import org.pointlocation.internal.shooter.coloured.Leaf;
import org.pointlocation.internal.shooter.coloured.ListLoader;
import org.pointlocation.internal.shooter.horizontal.Spool.Pass;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * Builds a subtree from the top down, in O(n/B) blocks a level. A node reads its entries three
 * times in the order of their keys: to cut its slab, to write its catalog and elect the winners,
 * and to hand entries down. The heap holds one sorter's batch a level, and a bit an entry.
 */
final class Builder {
  /** One part in this many of each leaf stays free, for bridges. */
  private static final int SLACK = 16;

  private final BaseTree tree;
  private final BlockWriter blocks;
  private final Path scratch;
  private final List<Place> longCatalogs = new ArrayList<>();

  Builder(BaseTree tree) {
    this.tree = tree;
    this.blocks = Blocks.writable(tree.blocks());
    this.scratch = blocks.scratchFolder();
  }

  /** Builds a subtree without bridges, and returns the nodes whose catalogs need them. */
  List<Place> build(Place place, double start, double end, EntrySorter entries) {
    try (Spool input = new Spool(scratch, 1)) {
      entries.forEach(entry -> input.add(0, entry));
      buildNode(place, start, end, input, 0);
    }
    return longCatalogs;
  }

  /** Builds a node from the entries that the spool has for the child {@code own}. */
  private void buildNode(Place place, double start, double end, Spool input, int own) {
    Slabs slabs = cut(start, end, input, own);
    BitSet winners = new BitSet();
    int catalog = writeCatalog(slabs, input, own, winners);
    Node node = new Node(blocks, place.block(), slabs, catalog, input.count(own));
    node.setShortcut(tree.catalog(node).shortcut());
    if (node.shortcut() != BlockReader.NONE) {
      longCatalogs.add(place);
    }
    try (Spool below = new Spool(scratch, slabs.count())) {
      input.read(
          Pass.HAND_DOWN,
          own,
          (entry, number) ->
              handDown(slabs, winners.get(number) ? entry.as(Role.WINNER) : entry, below));
      for (int child = 0; child < slabs.count(); child++) {
        if (below.count(child) > tree.shape().leafCapacity()) {
          Place next = place.child(child, blocks.allocate());
          buildNode(next, slabs.bound(child), slabs.bound(child + 1), below, child);
          node.setChildNode(child, next.block());
        } else if (below.count(child) > 0) {
          node.setChildBucket(child, writeBucket(below, child));
        }
      }
    }
    node.write();
  }

  /** The winners depend on the cut, so this elects them as if every entry stayed in the node. */
  private Slabs cut(double start, double end, Spool input, int own) {
    SlabCutter cutter = new SlabCutter(start, end);
    Leaves leaves =
        new Leaves(
            start,
            leaf -> {
              for (Numbered member : leaf) {
                if (member.entry().role().below() != null) {
                  cutter.add(member.entry().segment());
                }
              }
            });
    input.read(Pass.CUT, own, leaves::add);
    leaves.flush();
    return cutter.cut(tree.shape());
  }

  private int writeCatalog(Slabs slabs, Spool input, int own, BitSet winners) {
    ColouredShape shape = tree.shape().catalogs();
    ListLoader loader = new ListLoader(blocks, shape);
    Leaves leaves =
        new Leaves(
            slabs.bound(0),
            leaf -> {
              loader.addLeaf(leaf.stream().map(member -> member.entry().inCatalog(slabs)).toList());
              leaf.stream()
                  .filter(member -> member.entry().role() == Role.WINNER)
                  .forEach(member -> winners.set(member.number()));
            });
    input.read(
        Pass.CATALOG,
        own,
        (entry, number) -> {
          if (slabs.passage(entry) == Slabs.NO_CHILD) {
            leaves.add(entry, number);
          }
        });
    leaves.flush();
    return ColouredSet.create(blocks, loader, shape);
  }

  private static void handDown(Slabs slabs, Entry entry, Spool below) {
    int passage = slabs.passage(entry);
    Role role = entry.role().below();
    if (passage != Slabs.NO_CHILD) {
      below.add(passage, entry);
    } else if (role != null) {
      for (int child : slabs.childrenWithEnds(entry.segment())) {
        below.add(child, entry.as(role));
      }
    }
  }

  private int writeBucket(Spool input, int own) {
    Leaf bucket = Leaf.allocate(blocks, Keys.BYTES);
    input.read(Pass.CUT, own, (entry, number) -> bucket.insert(number, entry.inBucket()));
    input.skip(Pass.CATALOG, own);
    input.skip(Pass.HAND_DOWN, own);
    bucket.write();
    return bucket.block();
  }

  private record Numbered(Entry entry, int number) {}

  /** Groups entries into leaves, and passes each on with its winners elected. */
  private final class Leaves {
    private final int fill = tree.shape().leafCapacity() - tree.shape().leafCapacity() / SLACK;
    private final double slabStart;
    private final Consumer<List<Numbered>> action;
    private final List<Numbered> leaf = new ArrayList<>();
    private Election election;

    Leaves(double slabStart, Consumer<List<Numbered>> action) {
      this.slabStart = slabStart;
      this.action = action;
      this.election = new Election(slabStart);
    }

    void add(Entry entry, int number) {
      if (entry.role().isEnd()) {
        election.offer(number, entry.segment().x1(), entry.segment().x2());
      }
      leaf.add(new Numbered(entry, number));
      if (leaf.size() == fill) {
        flush();
      }
    }

    void flush() {
      if (leaf.isEmpty()) {
        return;
      }
      leaf.replaceAll(
          member ->
              election.roleOf(member.number()) == Role.WINNER
                  ? new Numbered(member.entry().as(Role.WINNER), member.number())
                  : member);
      action.accept(leaf);
      leaf.clear();
      election = new Election(slabStart);
    }
  }
}
