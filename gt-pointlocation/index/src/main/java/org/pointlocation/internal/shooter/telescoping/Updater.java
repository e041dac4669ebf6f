package org.pointlocation.internal.shooter.telescoping;

import java.util.List;
import java.util.SplittableRandom;
import org.pointlocation.internal.shooter.telescoping.base.BaseLeaf;
import org.pointlocation.internal.shooter.telescoping.base.BaseNode;
import org.pointlocation.internal.shooter.telescoping.base.Slab;
import org.pointlocation.internal.shooter.telescoping.portion.Portion;
import org.pointlocation.internal.shooter.telescoping.portion.PortionSearch;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.shooting.Segment;

/**
 * One insertion or deletion (Sections 4 to 7), in the catalogs along both ends of the segment.
 *
 * <ol>
 *   <li>Find the segment's portion in each of those catalogs. Two descents do that. The paper's
 *       colours (Section 6) would multiply the cost of every query.
 *   <li>Before an insertion, have the {@link Builder} relieve any base node that would outweigh its
 *       height. Before a deletion, end the segment's service as a bridge.
 *   <li>Hand the update to each {@link Portion}, where it usually waits in a buffer.
 *   <li>Change the base leaves, and let {@link Bridges} narrow wide gaps and report weights.
 * </ol>
 *
 * <p>The whole tree is rebuilt when its root is full, and when the deletions since the last such
 * rebuild outnumber the segments left.
 */
final class Updater {
  private final BlockWriter blocks;
  private final int root;
  private final Parameters parameters;
  private final SplittableRandom random;
  private final Catalogs catalogs;
  private final Bridges bridges;
  private Header header;

  Updater(BlockWriter blocks, int root, Header header) {
    this.blocks = blocks;
    this.root = root;
    this.header = header;
    this.parameters = header.parameters();
    this.random = new SplittableRandom(header.updates());
    this.catalogs = new Catalogs(blocks, parameters);
    this.bridges = new Bridges(parameters, catalogs, random);
  }

  /** Adds a segment that is not stored. */
  void insert(Segment segment) {
    if (lacksRoom(header.root(), segment)) {
      rebuild();
    }
    List<Place> places = catalogs.placesOf(segment, header.root());
    while (makeRoom(places, segment)) {
      places = catalogs.placesOf(segment, header.root());
    }
    for (Place place : places) {
      int units = place.node().unitsOf(segment);
      if (units != 0) {
        Portion portion = catalogs.portion(place);
        portion.insert(segment, units);
        bridges.joined(place, segment, units);
        reweigh(place, portion, segment);
      }
    }
    finish(places, segment, 1);
    header.write(blocks, root);
  }

  /** Removes a segment that is stored. */
  void delete(Segment segment) {
    List<Place> places = catalogs.placesOf(segment, header.root());
    for (Place place : places) {
      int units = place.node().unitsOf(segment);
      if (units != 0) {
        PortionSearch.Role role = catalogs.roleOf(place, segment);
        if (role.isBridge()) {
          bridges.remove(place, role.bridgedSlab(), segment);
        }
        Portion portion = catalogs.portion(place);
        // Removing a bridge flushes buffers, which may have made the segment a router.
        portion.delete(segment, units, role.routes() || role.isBridge());
        reweigh(place, portion, segment);
      }
    }
    finish(places, segment, -1);
    if (header.deletions() > header.size() && !header.root().isLeaf()) {
      rebuild();
    }
    header.write(blocks, root);
  }

  /** Relieves the highest node that the segment would overfill, and tells whether there was one. */
  private boolean makeRoom(List<Place> places, Segment segment) {
    for (Place place : places) {
      List<Slab> children = place.node().children();
      for (int i = 0; i < children.size(); i++) {
        if (lacksRoom(children.get(i), segment)) {
          BaseNode node = new Builder(blocks, parameters, random).relieve(place.node(), i);
          Place relieved = new Place(node, place.link(), place.parent(), place.index());
          catalogs.portions(node).forEach(portion -> bridges.changed(relieved, portion.ceiling()));
          bridges.finish();
          return true;
        }
      }
    }
    return false;
  }

  private boolean lacksRoom(Slab slab, Segment segment) {
    int added = slab.endpointsOf(segment);
    return added > 0 && slab.weight() + added > parameters.capacity(slab.height());
  }

  private void reweigh(Place place, Portion portion, Segment segment) {
    if (!Bridges.isCloseEnough(place.link().weight(), portion.link().weight(), parameters)) {
      bridges.changed(place, segment);
    }
  }

  /** Brings the base tree's weights and leaves up to date, then bridges and catalog weights. */
  private void finish(List<Place> places, Segment segment, int sign) {
    updateLeaf(header.root(), segment, sign);
    for (Place place : places) {
      place.node().counting(segment, sign).write(blocks);
      place.node().children().forEach(child -> updateLeaf(child, segment, sign));
    }
    header = header.counting(sign);
    bridges.finish();
  }

  private void updateLeaf(Slab slab, Segment segment, int sign) {
    if (!slab.isLeaf() || slab.endpointsOf(segment) == 0) {
      return;
    }
    if (sign > 0) {
      BaseLeaf.insert(blocks, slab.block(), segment);
    } else {
      BaseLeaf.delete(blocks, slab.block(), segment);
    }
  }

  private void rebuild() {
    Builder builder = new Builder(blocks, parameters, random);
    Builder.Built built = builder.buildRoot(sink -> builder.dismantle(header.root(), sink));
    header = Header.of(built, header.updates(), parameters);
  }
}
