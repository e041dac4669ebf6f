package org.pointlocation.internal.shooter.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pointlocation.internal.planar.sweep.EdgeSource;
import org.pointlocation.internal.planar.sweep.SegmentSorter;
import org.pointlocation.internal.shooter.composite.CompositeShooter;
import org.pointlocation.internal.shooter.composite.Merge;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.shooting.Segment;

/**
 * Carries one batch of deletions and insertions into the panels that they meet, and then merges,
 * splits and joins those.
 *
 * <p>Every merge in a {@linkplain PanelSizes#isSmall small} panel writes it anew, as one run, and
 * so does a tall stack of dead edges, since a rank index takes longer to build. A larger one
 * follows the logarithmic method. Panels are split only when they are written anew, and grow by a
 * constant factor at most in between, so splitting needs no trigger of its own.
 *
 * <p>Edits that are spread evenly fill all panels at about the same time. So a batch has a budget
 * of segments to rewrite, and once that is spent it leaves all work that is not urgent to the next
 * batch that touches the panel.
 */
final class PanelUpdate {
  /** Above what the merges cost for each update in the long run, so that they keep up. */
  private static final int BUDGET_PER_UPDATE = 32;

  /** What the batch does to one panel. */
  private static final class Share {
    final List<Segment> deletions = new ArrayList<>();
    final List<Segment> insertions = new ArrayList<>();
  }

  private final BlockWriter blocks;
  private final Panels panels;
  private final PanelSizes sizes;

  /** By the panels' right borders. */
  private final Map<Double, Share> shares = new TreeMap<>();

  private long budget;
  private int found;

  PanelUpdate(BlockWriter blocks, Panels panels, PanelSizes sizes) {
    this.blocks = blocks;
    this.panels = panels;
    this.sizes = sizes;
  }

  /** Returns how many of the deleted segments were stored. */
  int apply(List<Segment> deletions, List<Segment> insertions) {
    budget = sizes.target() / 4 + BUDGET_PER_UPDATE * ((long) deletions.size() + insertions.size());
    for (Segment segment : deletions) {
      panels.forEachIn(segment.x1(), segment.x2(), panel -> share(panel).deletions.add(segment));
    }
    long crossing = 0;
    for (Segment segment : insertions) {
      panels.forEachIn(segment.x1(), segment.x2(), panel -> share(panel).insertions.add(segment));
      // A flood of long segments must get its panels joined before it is copied into them all.
      if (segment.x2() > panels.at(segment.x1()).to() && ++crossing > sizes.target() / 4) {
        applyShares();
        crossing = 0;
      }
    }
    applyShares();
    return found;
  }

  private Share share(Panel panel) {
    return shares.computeIfAbsent(panel.to(), border -> new Share());
  }

  private void applyShares() {
    List<Panel> touched = shares.keySet().stream().map(panels::before).toList();
    for (Panel panel : touched) {
      remove(panel, share(panel).deletions);
      finish(panel, share(panel).insertions);
    }
    shares.clear();
    for (Panel panel : touched) {
      joinAround(panel.from());
      joinAround(Math.nextDown(panel.to()));
    }
  }

  private void remove(Panel panel, List<Segment> deletions) {
    long crossing = 0;
    for (Segment segment : deletions) {
      if (panel.shooter().remove(segment)) {
        found += segment.x1() >= panel.from() ? 1 : 0;
        crossing += segment.x2() > panel.to() ? 1 : 0;
      }
    }
    panels.addCrossing(panel.to(), -crossing);
  }

  /** Ends a panel's update with its insertions, after the merge that is due and affordable. */
  private void finish(Panel panel, List<Segment> insertions) {
    Merge due = panel.shooter().dueMerge(insertions.size());
    Merge merge = due != null && (due.urgent() || budget > 0) ? due : null;
    boolean whole =
        sizes.isSmall(panel.shooter().size())
            ? merge != null
                || panel.shooter().needsRankIndex()
                || (budget > 0 && sizes.isStale(panel.shooter().dynamicSize()))
            : merge != null && merge.isTotal();
    if (whole && (merge == null || !merge.takesInsertions())) {
      rewrite(List.of(panel), List.of());
      panels.forEachIn(
          panel.from(),
          panel.to(),
          piece -> finish(piece, insertions.stream().filter(piece::meets).toList()));
      return;
    }
    panels.addCrossing(
        panel.to(), insertions.stream().filter(segment -> segment.x2() > panel.to()).count());
    if (whole) {
      rewrite(List.of(panel), insertions);
    } else {
      budget -= merge == null ? 0 : merge.segments();
      panel.shooter().finish(merge, insertions);
    }
  }

  /** Joins the panel at x with its neighbours for as long as one of its borders calls for it. */
  private void joinAround(double x) {
    Panel panel = panels.at(x);
    while ((!panel.isFirst() && join(panel.from(), panel))
        || (!panel.isLast() && join(panel.to(), panel))) {
      panel = panels.at(x);
    }
  }

  /** Joins the panels on both sides of a border if that is due. One of them is open already. */
  private boolean join(double border, Panel known) {
    long crossing = panels.crossing(border);
    if (!sizes.shouldJoin(known.shooter().size(), crossing)) {
      return false;
    }
    List<Panel> pair = List.of(panels.before(border), panels.at(border));
    long size = pair.get(0).shooter().size() + pair.get(1).shooter().size();
    boolean due = budget > 0 ? sizes.shouldJoin(size, crossing) : sizes.mustJoin(size, crossing);
    if (due) {
      rewrite(pair, List.of());
    }
    return due;
  }

  /**
   * Cuts adjacent panels anew, with more segments. They are freed first, for their blocks' sake.
   */
  private void rewrite(List<Panel> old, List<Segment> more) {
    Panel first = old.get(0);
    double to = old.get(old.size() - 1).to();
    long lastCrossing = panels.crossing(to);
    try (SegmentSorter segments = new SegmentSorter(blocks.scratchFolder())) {
      more.forEach(segments::add);
      first.shooter().forEachSegment(segments::add);
      old.subList(1, old.size()).forEach(panel -> panel.forEachOwnSegment(segments::add));
      for (Panel panel : old) {
        panel.shooter().destroy(blocks);
        panels.remove(panel);
      }
      new PanelCutter(sizes, segments.edges(), segments.size(), lastCrossing)
          .cut(first.from(), to, this::writeComposite)
          .forEach(panels::put);
      budget -= segments.size();
    }
  }

  private int writeComposite(EdgeSource edges) {
    int root = CompositeShooter.create(blocks);
    new CompositeShooter(blocks, root).load(edges);
    return root;
  }
}
