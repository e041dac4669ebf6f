package org.pointlocation.internal.shooter.run;

import static org.pointlocation.internal.shooter.FaceCodes.GAP;
import static org.pointlocation.internal.shooter.FaceCodes.UNDECIDED;
import static org.pointlocation.internal.storage.block.BlockReader.NONE;
import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.planar.sweep.EdgeSorter;
import org.pointlocation.internal.shooter.Trapezoid;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.Blocks;
import org.pointlocation.shooting.RayCursor;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/**
 * A ray shooter in linear space that is written once and then only deleted from: the deletion-only
 * structure of the paper's Appendix A, on the partially persistent B-tree of Arge, Danner and Teh.
 * Opened on a snapshot, threads may share it.
 *
 * <p>Its segments do not cross, and where they coincide there is at most one top edge and one
 * bottom edge. At any x, the leaves that the routers lead to hold the edges at that x in order,
 * each once. An edge has the same number in all leaves that hold a copy, and a deletion marks that
 * number.
 *
 * <p>A query reads O(log_B n) blocks to find the first edge, and then steps over dead ones. When
 * deletions leave a {@linkplain DeadStacks tall stack} of those, the run gets a {@link RankIndex},
 * which finds the next live edge in O(log_B n log log_B n) reads. A deletion costs a query, and one
 * in the rank index.
 */
public final class Run implements BlockStructure {
  private final BlockReader blocks;
  private final int root;
  private final DeadMarks marks;
  private RunHeader header;
  private @Nullable RankIndex ranks;
  private boolean hasTallStack;

  public Run(BlockReader blocks, int root) {
    this.blocks = blocks;
    this.root = root;
    this.header = RunHeader.read(blocks, root);
    this.marks = new DeadMarks(blocks, header.deadMarks());
    this.ranks = header.isRanked() ? new RankIndex(blocks, header.rankIndex()) : null;
  }

  public int root() {
    return root;
  }

  /** The number of live segments. */
  public long size() {
    return header.segments() - header.dead();
  }

  /** The number of segments that the run was written with. */
  public long written() {
    return header.segments();
  }

  /** The box of the segments that the run was written with. */
  public Envelope box() {
    return new Envelope(header.minX(), header.maxX(), header.minY(), header.maxY());
  }

  public boolean isRanked() {
    return header.isRanked();
  }

  /**
   * The lookup's fast path, which takes no notice of deletions: the face whose top edge is the
   * first segment above the point, {@code GAP} if that is a bottom edge or there is none, or {@code
   * UNDECIDED} if it passes through the point.
   */
  public int faceAsWritten(RunProbe probe, double x, double y, Side side) {
    ChainBlock edge = probe.edge;
    // A leaf holds neighbouring edges, so between two of them there is none of another leaf.
    boolean near =
        probe.run == this && edge.aimWithin(x, side) && edge.seek(y, null) && edge.hasLower();
    if (!near) {
      probe.run = null;
      if (!descend(edge, x, y, side)) {
        return GAP;
      }
      probe.run = this;
    }
    if (edge.touches()) {
      return UNDECIDED;
    }
    int label = edge.below();
    return label == Edge.NO_LABEL ? GAP : label;
  }

  /** Moves to the first edge at or above a point, and tells whether there is one. */
  private boolean descend(ChainBlock edge, double x, double y, Side side) {
    RunHeader run = header;
    int block = isUnderOrIn(x, y) ? SlabIndex.find(blocks, run.slabs(), x, side, edge.view) : NONE;
    edge.aim(x, side);
    for (int level = run.levels() - 1; block != NONE; level--) {
      edge.open(blocks, block, level);
      if (!edge.seek(y, null)) {
        return false;
      }
      if (level == 0) {
        return true;
      }
      block = edge.below();
    }
    return false;
  }

  /** The live segments at or above a point. */
  public RayCursor shoot(double x, double y, Side side) {
    return isUnderOrIn(x, y)
        ? new RunCursor(this, new EdgeWalk(blocks, header, x, side), x, y, side)
        : () -> null;
  }

  /** Cuts a trapezoid at the leftmost endpoint of a live segment that lies in it. */
  public void cutAtVertex(Trapezoid region) {
    VertexSearch search = new VertexSearch(blocks, this, region);
    SlabIndex.forEachIn(
        blocks,
        header.slabs(),
        region,
        block -> search.search(block, header.levels() - 1, region.from(), region.to()));
  }

  /** Whether a segment is here and alive. */
  public boolean contains(Segment segment) {
    EdgeWalk walk = find(segment);
    return walk != null
        && (liveSides(walk.leaf(), new BlockView()) & DeadMarks.side(segment.interiorBelow())) != 0;
  }

  /** Marks a segment dead, and tells whether it was here and alive. */
  public boolean delete(Segment segment) {
    EdgeWalk walk = find(segment);
    int side = DeadMarks.side(segment.interiorBelow());
    if (walk == null || (liveSides(walk.leaf(), new BlockView()) & side) == 0) {
      return false;
    }
    int number = walk.leaf().number();
    marks.mark(number, side);
    update(header.with(header.rankIndex(), header.dead() + 1));
    if (ranks != null) {
      ranks.delete(number, segment);
    } else if (!hasTallStack
        && header.levels() > 1
        && liveSides(walk.leaf(), new BlockView()) == 0) {
      hasTallStack = new DeadStacks(this, segment, number).hasTallOne(walk);
    }
    return true;
  }

  /** Whether the deletions through this object have called for a rank index. */
  public boolean needsRankIndex() {
    return hasTallStack && ranks == null;
  }

  public void rankIfNeeded() {
    if (!needsRankIndex()) {
      return;
    }
    try (EdgeSorter edges = new EdgeSorter(blocks.scratchFolder())) {
      forEachEdge(edge -> edges.add(withoutDeadSides(edge)));
      int index = RankIndex.build(Blocks.writable(blocks), edges);
      update(header.with(index, header.dead()));
      ranks = new RankIndex(blocks, index);
    }
  }

  /** Reports each live segment once, in no particular order. */
  public void forEachSegment(Consumer<Segment> action) {
    forEachEdge(edge -> withoutDeadSides(edge).forEachSegment(action));
  }

  /** Reports each dead segment once. */
  public void forEachDeadSegment(Consumer<Segment> action) {
    forEachEdge(
        edge -> {
          Edge live = withoutDeadSides(edge);
          new Edge()
              .copy(edge)
              .label(
                  live.below() == edge.below() ? Edge.NO_LABEL : edge.below(),
                  live.above() == edge.above() ? Edge.NO_LABEL : edge.above())
              .forEachSegment(action);
        });
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    action.accept(root);
    leaves(action).stream().forEach(action);
    marks.bits.forEachBlock(action);
    if (ranks != null) {
      ranks.forEachBlock(action);
    }
  }

  @Override
  public void check() {
    long[] writtenAndLive = new long[2];
    forEachEdge(
        edge -> {
          edge.forEachSegment(
              segment -> {
                EdgeWalk walk = find(segment);
                require(
                    walk != null && walk.leaf().number() == edge.tag(),
                    "the routers lead to every edge");
                writtenAndLive[0]++;
              });
          withoutDeadSides(edge)
              .forEachSegment(
                  segment -> {
                    require(
                        ranks == null || ranks.contains((int) edge.tag(), segment),
                        "every live segment is ranked");
                    writtenAndLive[1]++;
                  });
        });
    require(
        writtenAndLive[0] == header.segments() && writtenAndLive[1] == size(),
        "a run's header counts its segments");
    marks.bits.check();
    if (ranks != null) {
      ranks.check();
      require(ranks.size() == size(), "only live segments are ranked");
    }
  }

  @Nullable RankIndex rankIndex() {
    return ranks;
  }

  /** A walk just right of x, which has yet to seek an edge. */
  EdgeWalk walkAt(double x) {
    return new EdgeWalk(blocks, header, x, Side.RIGHT);
  }

  /** The live sides of the edge that a leaf is on. The view is moved. */
  int liveSides(ChainBlock leaf, BlockView view) {
    int sides = DeadMarks.sides(leaf.below(), leaf.above());
    return header.dead() == 0 ? sides : sides & ~marks.get(leaf.number(), view);
  }

  private boolean isUnderOrIn(double x, double y) {
    return x >= header.minX() && x <= header.maxX() && y <= header.maxY();
  }

  private void update(RunHeader changed) {
    header = changed;
    Blocks.writable(blocks).change(root, changed::writeTo);
  }

  /** A walk that is on the segment's edge, or null if the run was not written with it. */
  private @Nullable EdgeWalk find(Segment segment) {
    EdgeWalk walk = walkAt(segment.x1());
    ChainBlock leaf = walk.leaf();
    boolean more = isUnderOrIn(segment.x1(), segment.y1()) && walk.seek(segment);
    for (; more && leaf.sideOf(segment) == 0; more = walk.step(1)) {
      int face = segment.interiorBelow() ? leaf.below() : leaf.above();
      if (face == segment.face() && leaf.hasEndpointsOf(segment)) {
        return walk;
      }
    }
    return null;
  }

  private Edge withoutDeadSides(Edge edge) {
    int dead = header.dead() == 0 ? 0 : marks.get((int) edge.tag(), new BlockView());
    return dead == 0
        ? edge
        : new Edge()
            .copy(edge)
            .label(
                (dead & DeadMarks.TOP) == 0 ? edge.below() : Edge.NO_LABEL,
                (dead & DeadMarks.BOTTOM) == 0 ? edge.above() : Edge.NO_LABEL);
  }

  /** Reports each edge once, with its number as tag. */
  private void forEachEdge(Consumer<Edge> action) {
    ChainBlock leaf = new ChainBlock();
    leaves(block -> {}).stream()
        .forEach(
            block -> {
              leaf.open(blocks, block, 0);
              leaf.forEachEdge(
                  (edge, copy) -> {
                    if (!copy) {
                      action.accept(edge);
                    }
                  });
            });
  }

  /** Finds the leaves, and reports the blocks above them on the way. */
  private BitSet leaves(IntConsumer upperBlocks) {
    BitSet current = new BitSet();
    SlabIndex.visit(blocks, header.slabs(), upperBlocks, current::set);
    ChainBlock router = new ChainBlock();
    for (int level = header.levels() - 1; level > 0; level--) {
      BitSet children = new BitSet();
      for (int block : current.stream().toArray()) {
        upperBlocks.accept(block);
        router.open(blocks, block, level);
        router.forEachEdge((edge, copy) -> children.set(edge.below()));
      }
      current = children;
    }
    return current;
  }
}
