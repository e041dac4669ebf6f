package org.pointlocation.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Maintenance#check} found.
 *
 * @param commit the number of the commit that was checked
 * @param blocks the 4 KiB blocks that hold layers
 * @param freeBlocks the room for further blocks within the file, which compacting gives back
 * @param layers the layers in the store
 * @param features the features of all layers that could be opened
 * @param problems empty if the store is sound; of very many, only the first
 */
public record CheckReport(
    long commit, long blocks, long freeBlocks, int layers, long features, List<Problem> problems) {

  /** Keeps its own copy of the problems. */
  public CheckReport {
    problems = List.copyOf(problems);
  }

  /** Whether nothing is wrong. */
  public boolean isSound() {
    return problems.isEmpty();
  }

  /** Where a problem lies. */
  public enum Kind {
    /** A checksum fails, or the file's own accounts of its pages disagree. */
    FILE,
    /** A structure cannot be read, breaks an invariant, or disagrees with the features. */
    STRUCTURE,
    /** Blocks are allocated that no structure owns. They cost only room. */
    LEAKED_BLOCK,
    /** Blocks are owned twice, or are both owned and free. */
    SHARED_BLOCK
  }

  /**
   * One thing that is wrong.
   *
   * @param kind where it lies
   * @param layer the layer that it affects, if that is known
   * @param message a sentence for the user
   */
  public record Problem(Kind kind, @Nullable String layer, String message) {
    /** The message, after the layer's name if there is one. */
    @Override
    public String toString() {
      return layer == null ? message : "Layer '" + layer + "': " + message;
    }
  }
}
