package org.pointlocation.internal.shooter.composite;

import static org.pointlocation.internal.shooter.FaceCodes.BOUNDARY;
import static org.pointlocation.internal.shooter.FaceCodes.GAP;
import static org.pointlocation.internal.shooter.FaceCodes.UNDECIDED;
import static org.pointlocation.internal.storage.block.BlockReader.NONE;
import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.planar.sweep.EdgeSource;
import org.pointlocation.internal.planar.sweep.SegmentSorter;
import org.pointlocation.internal.shooter.Trapezoid;
import org.pointlocation.internal.shooter.run.Run;
import org.pointlocation.internal.shooter.run.RunProbe;
import org.pointlocation.internal.shooter.run.RunWriter;
import org.pointlocation.internal.shooter.telescoping.TelescopingTree;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;
import org.pointlocation.internal.storage.table.PagedInts;
import org.pointlocation.shooting.RayCursor;
import org.pointlocation.shooting.RayShooter;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/**
 * A fully dynamic ray shooter in linear space, composed as in the paper's Appendix A. Opened on a
 * snapshot, threads may share it. Where segments coincide, there must be at most one top edge and
 * one bottom edge, as among faces that do not overlap.
 *
 * <p>Every live segment is in exactly one component. New ones go into a {@link TelescopingTree} of
 * about n/z segments at most, which is emptied into a {@link Run} when it fills. Runs are
 * {@linkplain Merge merged} by the logarithmic method, so that there are O(log z) of them, oldest
 * and largest first, and none is mostly dead.
 *
 * <p>A query asks every component, unless the first run finds a face or gap that the {@link
 * EditFilter} shows to be as it was written. An update costs one update of a component, and its
 * share of the merges.
 *
 * <p>{@link #apply} is a whole update. An owner that wants to choose when merges happen takes its
 * steps instead: {@link #remove}, {@link #dueMerge} and {@link #finish}.
 *
 * <p>The root block holds ints: the tree, the edit filter, the number of runs, and the runs.
 */
public final class CompositeShooter implements RayShooter, BlockStructure {
  /** The paper's z is this many times log_B n, since the tree keeps several copies of a segment. */
  private static final int Z_FACTOR = 32;

  private static final int SEGMENT_BYTES = 40;

  private final BlockReader blocks;
  private final int root;
  private final @Nullable Consumer<Segment> ties;
  private int treeRoot;
  private TelescopingTree tree;
  private EditFilter edited;
  private Run[] runs;
  private long treeSize;

  public CompositeShooter(BlockReader blocks, int root) {
    this(blocks, root, null);
  }

  /**
   * With {@code ties}, opens the composite of a {@link StandaloneComposite}. Its merges give up the
   * segments that a run cannot hold. It is never asked for faces, so it takes all as edited.
   */
  CompositeShooter(BlockReader blocks, int root, @Nullable Consumer<Segment> ties) {
    this.ties = ties;
    this.blocks = blocks;
    this.root = root;
    ByteBuffer in = blocks.copy(root);
    treeRoot = in.getInt();
    int editedRoot = in.getInt();
    tree = new TelescopingTree(blocks, treeRoot);
    runs = new Run[in.getInt()];
    Arrays.setAll(runs, i -> new Run(blocks, in.getInt()));
    edited = openEdited(editedRoot);
    treeSize = tree.size();
  }

  /** Creates an empty shooter and returns its root. */
  public static int create(BlockWriter blocks) {
    return blocks.add(
        blocks.newBuffer().putInt(TelescopingTree.create(blocks)).putInt(PagedInts.create(blocks)));
  }

  /** Fills an empty shooter with edges that are labelled with faces, as one run. */
  public void load(EdgeSource edges) {
    if (size() > 0) {
      throw new IllegalStateException("Only an empty shooter can be loaded");
    }
    replaceRuns(0, edges);
  }

  /**
   * The face that holds the point, {@code GAP} or {@code BOUNDARY}. It relies on the segments being
   * the whole boundaries of faces that do not overlap.
   */
  public int faceAround(RunProbe probe, double x, double y, Side side) {
    if (runs.length > 0) {
      int face = runs[0].faceAsWritten(probe, x, y, side);
      if (face != UNDECIDED && (isAsWritten() || !mayBeEdited(probe, face, x, y))) {
        return face;
      }
    }
    return faceAmongAll(x, y, side);
  }

  private boolean isAsWritten() {
    return runs.length == 1 && treeSize == 0 && runs[0].size() == runs[0].written();
  }

  /** An answer stands if its face is untouched, or the ray as far as the edge that it met. */
  private boolean mayBeEdited(RunProbe probe, int face, double x, double y) {
    return ties != null
        || ((face == GAP || edited.mayHaveFace(face, probe.view))
            && edited.mayHaveSegment(x, y, probe.ceiling(), probe.view));
  }

  private int faceAmongAll(double x, double y, Side side) {
    Segment hit = shoot(x, y, side).next();
    if (hit == null) {
      return GAP;
    }
    if (hit.sideOf(x, y) == 0) {
      return BOUNDARY;
    }
    return hit.interiorBelow() ? hit.face() : GAP;
  }

  @Override
  public RayCursor shoot(double x, double y, Side side) {
    List<RayCursor> cursors = new ArrayList<>(runs.length + 1);
    for (Run run : runs) {
      cursors.add(run.shoot(x, y, side));
    }
    if (treeSize > 0) {
      cursors.add(tree.shoot(x, y, side));
    }
    return new MergedCursor(cursors);
  }

  /** Cuts a trapezoid at the leftmost endpoint of a live segment that lies in it. */
  public void cutAtVertex(Trapezoid region) {
    for (Run run : runs) {
      run.cutAtVertex(region);
    }
    if (treeSize > 0) {
      tree.cutAtVertex(region);
    }
  }

  @Override
  public void insert(Segment segment) {
    apply(List.of(), List.of(segment));
  }

  @Override
  public boolean delete(Segment segment) {
    return apply(List.of(segment), List.of()) == 1;
  }

  /**
   * Deletes segments, then inserts others, and restores the invariants once for all of them.
   *
   * @return how many of the deleted segments were stored
   */
  public int apply(List<Segment> deletions, List<Segment> insertions) {
    int found = 0;
    for (Segment segment : deletions) {
      found += remove(segment) ? 1 : 0;
    }
    finish(dueMerge(insertions.size()), insertions);
    return found;
  }

  /** Deletes a segment from its component, and tells whether it was stored. */
  public boolean remove(Segment segment) {
    for (Run run : runs) {
      if (run.delete(segment)) {
        noteEdit(segment);
        return true;
      }
    }
    boolean found = tree.delete(segment);
    treeSize -= found ? 1 : 0;
    return found;
  }

  /** The merge that the deletions so far and a number of insertions call for, if any. */
  public @Nullable Merge dueMerge(int insertions) {
    return Merge.due(runs, treeSize, treeCapacity(), insertions);
  }

  /** Whether {@link #finish} would build a rank index, unless it merges that run. */
  public boolean needsRankIndex() {
    return Arrays.stream(runs).anyMatch(Run::needsRankIndex);
  }

  /** Ends an update with the merge that is due, or none if that is not urgent, and insertions. */
  public void finish(@Nullable Merge merge, List<Segment> insertions) {
    boolean bulk = merge != null && merge.takesInsertions();
    if (merge != null) {
      try (SegmentSorter segments = new SegmentSorter(blocks.scratchFolder())) {
        forEachSegmentFrom(merge.firstRun(), segments::add);
        if (bulk) {
          insertions.forEach(segments::add);
        }
        replaceRuns(merge.firstRun(), segments.edges());
      }
    }
    if (!bulk || runs.length > 1) {
      insertions.forEach(this::noteEdit);
    }
    if (!bulk) {
      insertions.forEach(tree::insert);
      treeSize += insertions.size();
    }
    for (Run run : runs) {
      run.rankIfNeeded();
    }
  }

  @Override
  public long size() {
    long size = treeSize;
    for (Run run : runs) {
      size += run.size();
    }
    return size;
  }

  boolean contains(Segment segment) {
    return Arrays.stream(runs).anyMatch(run -> run.contains(segment)) || tree.contains(segment);
  }

  public int runCount() {
    return runs.length;
  }

  /** The number of segments in the telescoping tree. */
  public long dynamicSize() {
    return treeSize;
  }

  public void forEachSegment(Consumer<Segment> action) {
    forEachSegmentFrom(0, action);
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    action.accept(root);
    tree.forEachBlock(action);
    edited.words.forEachBlock(action);
    for (Run run : runs) {
      run.forEachBlock(action);
    }
  }

  @Override
  public void check() {
    tree.check();
    edited.words.check();
    Merge merge = dueMerge(0);
    require(merge == null || !merge.urgent(), "the tree is small, and no run is mostly dead");
    for (Run run : runs) {
      run.check();
    }
    Consumer<Segment> known =
        segment -> require(ties != null || edited.knows(segment), "the filter has every edit");
    if (runs.length > 0) {
      runs[0].forEachDeadSegment(known);
    }
    forEachSegmentFrom(1, known);
  }

  /** n/z, but a small set may fill a tree of a few dozen blocks, and so never needs many runs. */
  private long treeCapacity() {
    double perBlock = (double) blocks.blockSize() / SEGMENT_BYTES;
    double z = Z_FACTOR * Math.max(1, Math.log((double) size()) / Math.log(perBlock));
    return (long) Math.max(perBlock * perBlock / 4, size() / z);
  }

  /**
   * Frees the tree and the runs from one on, so that their blocks can hold the run of the edges.
   */
  private void replaceRuns(int first, EdgeSource edges) {
    BlockWriter writer = Blocks.writable(blocks);
    for (int i = first; i < runs.length; i++) {
      runs[i].destroy(writer);
    }
    tree.destroy(writer);
    treeRoot = TelescopingTree.create(writer);
    tree = new TelescopingTree(blocks, treeRoot);
    int merged = RunWriter.write(writer, ties == null ? edges : new TieFilter(edges, ties));
    runs = Arrays.copyOf(runs, merged == NONE ? first : first + 1);
    if (merged != NONE) {
      runs[first] = new Run(blocks, merged);
    }
    if (first == 0) {
      edited.words.destroy(writer);
      edited = openEdited(PagedInts.create(writer));
    }
    treeSize = 0;
    ByteBuffer out = blocks.newBuffer().putInt(treeRoot).putInt(edited.root).putInt(runs.length);
    for (Run run : runs) {
      out.putInt(run.root());
    }
    writer.write(root, out);
  }

  private void forEachSegmentFrom(int firstRun, Consumer<Segment> action) {
    for (int i = firstRun; i < runs.length; i++) {
      runs[i].forEachSegment(action);
    }
    tree.forEachSegment(action);
  }

  private void noteEdit(Segment segment) {
    if (ties == null) {
      edited.add(segment);
    }
  }

  private EditFilter openEdited(int filter) {
    return new EditFilter(blocks, filter, runs.length == 0 ? null : runs[0]);
  }
}
