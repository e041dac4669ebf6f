package org.pointlocation.internal.layer.salvage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.mapdb.SurvivingBlocks;
import org.pointlocation.internal.storage.table.DamagedTree;
import org.pointlocation.internal.storage.table.DamagedTree.Span;

/**
 * Finds the leaves below bad nodes, in one pass over the file. A leaf does not say whose it is, so
 * a tree gets one only if no tree reaches it, its keys lie in a gap of that tree, its records
 * decode as that tree's, and the same holds for no other tree. In doubt a feature is lost, never
 * mixed up.
 */
final class LeafSearch {
  private record Claimant(DamagedTree tree, Predicate<BlockReader> owns, List<Span> found) {}

  private final SurvivingBlocks blocks;
  private final BitSet reached = new BitSet();
  private final List<Claimant> claimants = new ArrayList<>();

  LeafSearch(SurvivingBlocks blocks) {
    this.blocks = blocks;
  }

  /**
   * Has the search fill a tree's gaps.
   *
   * @param owns judges the records of a leaf that is shown {@link DamagedTree#alone}
   */
  void add(DamagedTree tree, Predicate<BlockReader> owns) {
    tree.leafBlocks().forEach(reached::set);
    if (!tree.isWhole()) {
      claimants.add(new Claimant(tree, owns, new ArrayList<>()));
    }
  }

  /** Searches, and returns how many of the adopted leaves have no checksum. */
  long run() {
    if (!claimants.isEmpty()) {
      blocks.all().filter(block -> !reached.get(block)).forEach(this::offer);
    }
    long unverified = 0;
    for (Claimant claimant : claimants) {
      for (Span leaf : claimant.tree().adopt(claimant.found())) {
        unverified += blocks.isNameless(leaf.block()) ? 1 : 0;
      }
    }
    return unverified;
  }

  private void offer(int block) {
    Span leaf = DamagedTree.asLeaf(blocks, block);
    if (leaf != null) {
      List<Claimant> owners = claimants.stream().filter(one -> claims(one, leaf)).toList();
      if (owners.size() == 1) {
        owners.get(0).found().add(leaf);
      }
    }
  }

  private boolean claims(Claimant claimant, Span leaf) {
    try {
      return claimant.tree().lacks(leaf) && claimant.owns().test(DamagedTree.alone(blocks, leaf));
    } catch (RuntimeException foreign) {
      // Another tree's records can break a decoder in any way.
      return false;
    }
  }
}
