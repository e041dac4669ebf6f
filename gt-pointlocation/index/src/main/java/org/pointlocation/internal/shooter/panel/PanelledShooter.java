package org.pointlocation.internal.shooter.panel;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.planar.sweep.EdgeSource;
import org.pointlocation.internal.shooter.Trapezoid;
import org.pointlocation.internal.shooter.composite.CompositeShooter;
import org.pointlocation.internal.shooter.run.RunProbe;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;
import org.pointlocation.internal.storage.table.LongTree;
import org.pointlocation.shooting.RayCursor;
import org.pointlocation.shooting.RayShooter;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/**
 * A ray shooter whose dearest update rewrites a part of its segments and not all, where they are
 * short. It has the contract of a {@link CompositeShooter}. Opened on a snapshot, threads may share
 * it. Opening reads one block.
 *
 * <p>Vertical borders cut the plane into {@linkplain Panel panels}, each with a composite of the
 * segments that reach into it. The segments that cross a border are at most a third of those in the
 * two panels beside it, so space stays linear, and a set of long segments is one panel.
 *
 * <p>A query costs one query of a composite. An update costs one update in each panel that the
 * segment meets, and its share of {@linkplain PanelUpdate splits and joins}.
 *
 * <p>The root block holds the int root of the {@link Panels}, and the long number of segments.
 */
public final class PanelledShooter implements RayShooter, BlockStructure {
  private static final int SIZE = Integer.BYTES;

  private final BlockReader blocks;
  private final int root;
  private final Panels panels;
  private final PanelSizes sizes;
  private long size;

  public PanelledShooter(BlockReader blocks, int root) {
    this(blocks, root, PanelSizes.forBlockSize(blocks.blockSize()));
  }

  PanelledShooter(BlockReader blocks, int root, PanelSizes sizes) {
    this.sizes = sizes;
    this.blocks = blocks;
    this.root = root;
    ByteBuffer in = blocks.read(root);
    panels = new Panels(blocks, in.getInt(0));
    size = in.getLong(SIZE);
  }

  /** Creates an empty shooter and returns its root. */
  public static int create(BlockWriter blocks) {
    int directory = LongTree.create(blocks);
    new Panels(blocks, directory)
        .put(NEGATIVE_INFINITY, POSITIVE_INFINITY, CompositeShooter.create(blocks), 0);
    return blocks.add(blocks.newBuffer().putInt(directory));
  }

  /** Fills an empty shooter with edges that are labelled with faces. */
  public void load(EdgeSource edges) {
    if (size > 0) {
      throw new IllegalStateException("Only an empty shooter can be loaded");
    }
    BlockWriter writer = Blocks.writable(blocks);
    Panel only = panels.at(0);
    only.shooter().destroy(writer);
    panels.remove(only);
    PanelCutter cutter = new PanelCutter(sizes, edges, PanelCutter.UNCOUNTED, 0);
    try (PanelWriters writers = new PanelWriters(writer, sizes)) {
      List<PanelCutter.Cut> cuts = cutter.cut(NEGATIVE_INFINITY, POSITIVE_INFINITY, writers::write);
      writers.finish();
      cuts.forEach(panels::put);
    }
    grow(cutter.segments());
  }

  /** As {@link CompositeShooter#faceAround}. */
  public int faceAround(RunProbe probe, double x, double y, Side side) {
    return shooterAt(x, side).faceAround(probe, x, y, side);
  }

  @Override
  public RayCursor shoot(double x, double y, Side side) {
    return shooterAt(x, side).shoot(x, y, side);
  }

  /**
   * The least x strictly between {@code from} and {@code to} at which a segment ends on or between
   * a floor and a ceiling, or else {@code to}. Both span that range, and the floor is not above the
   * ceiling there. Neither need be stored, and they may cross segments that are.
   *
   * @param ceiling null for no upper limit
   */
  public double nextVertex(Segment floor, @Nullable Segment ceiling, double from, double to) {
    Trapezoid region = new Trapezoid(floor, ceiling, from, to);
    for (double x = from; x < region.to(); ) {
      Panel panel = panels.at(x);
      panel.shooter().cutAtVertex(region);
      x = panel.to();
    }
    return region.to();
  }

  @Override
  public void insert(Segment segment) {
    apply(List.of(), List.of(segment));
  }

  @Override
  public boolean delete(Segment segment) {
    return apply(List.of(segment), List.of()) == 1;
  }

  /** As {@link CompositeShooter#apply}. */
  public int apply(List<Segment> deletions, List<Segment> insertions) {
    int found =
        new PanelUpdate(Blocks.writable(blocks), panels, sizes).apply(deletions, insertions);
    grow(insertions.size() - found);
    return found;
  }

  @Override
  public long size() {
    return size;
  }

  public int panelCount() {
    return (int) panels.table.size();
  }

  /** The most runs that a ray passes through. This opens all panels. */
  public int runCount() {
    return (int) survey(CompositeShooter::runCount).getMax();
  }

  /** The number of segments in the telescoping trees of all panels, which this opens. */
  public long dynamicSize() {
    return survey(CompositeShooter::dynamicSize).getSum();
  }

  /** Reports each segment once, in no particular order. */
  public void forEachSegment(Consumer<Segment> action) {
    panels.forEach(panel -> panel.forEachOwnSegment(action));
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    action.accept(root);
    panels.table.forEachBlock(action);
    panels.forEach(panel -> panel.shooter().forEachBlock(action));
  }

  @Override
  public void check() {
    panels.table.check();
    Set<Segment> crossing = new HashSet<>();
    require(survey(CompositeShooter::size).getCount() == panelCount(), "panels do not overlap");
    long[] segments = {0};
    panels.forEach(panel -> segments[0] += check(panel, crossing));
    require(segments[0] == size, "the panels hold as many segments as their root says");
  }

  /**
   * Checks a panel against the segments that cross its left border, and replaces those with the
   * ones that cross its right border. Returns the number of segments that begin in it.
   */
  private long check(Panel panel, Set<Segment> crossing) {
    CompositeShooter shooter = panel.shooter();
    shooter.check();
    long own = shooter.size() - crossing.size();
    Set<Segment> entering = new HashSet<>(crossing);
    crossing.clear();
    shooter.forEachSegment(
        segment -> {
          require(panel.meets(segment), "a panel's segments reach into it");
          require(
              segment.x1() >= panel.from() || entering.remove(segment),
              "a segment is in the panel in which it begins");
          if (segment.x2() > panel.to()) {
            crossing.add(segment);
          }
        });
    require(entering.isEmpty(), "a segment is in every panel that it reaches into");
    require(crossing.size() == panels.crossing(panel.to()), "a border counts its crossings");
    if (!panel.isLast()) {
      Panel next = panels.at(panel.to());
      require(next.from() == panel.to(), "a panel begins where the last one ends");
      require(
          !sizes.mustJoin(shooter.size() + next.shooter().size(), crossing.size()),
          "neighbours are not tiny, and share few segments");
    }
    return own;
  }

  private CompositeShooter shooterAt(double x, Side side) {
    return (side == Side.RIGHT ? panels.at(x) : panels.before(x)).shooter();
  }

  private LongSummaryStatistics survey(ToLongFunction<CompositeShooter> figure) {
    LongSummaryStatistics all = new LongSummaryStatistics();
    panels.forEach(panel -> all.accept(figure.applyAsLong(panel.shooter())));
    return all;
  }

  private void grow(long segments) {
    if (segments != 0) {
      size += segments;
      Blocks.writable(blocks).change(root, content -> content.putLong(SIZE, size));
    }
  }
}
