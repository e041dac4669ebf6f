package org.pointlocation.benchmark.cost;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.pointlocation.internal.planar.sweep.SegmentSorter;
import org.pointlocation.internal.shooter.composite.CompositeShooter;
import org.pointlocation.internal.shooter.horizontal.HorizontalShape;
import org.pointlocation.internal.shooter.horizontal.HorizontalShooter;
import org.pointlocation.internal.shooter.telescoping.Parameters;
import org.pointlocation.internal.shooter.telescoping.TelescopingTree;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.shooting.RayShooter;
import org.pointlocation.shooting.Segment;

/**
 * A shooter to be measured.
 *
 * @param name what tables and plots call it
 * @param workloads those that it is measured on
 * @param builder builds it in bulk, and opens it on the same blocks
 */
record Subject(
    String name,
    Set<Workload> workloads,
    BiFunction<BlockWriter, List<Segment>, RayShooter> builder) {
  private static final Set<Workload> GENERAL =
      EnumSet.of(
          Workload.STRIPS, Workload.PARCELS, Workload.LONG, Workload.NESTED, Workload.RASTER);

  /** The shooters, one entry each. */
  static final List<Subject> SHOOTERS =
      List.of(
          telescoping("telescoping", UnaryOperator.identity()),
          new Subject("unweighted", GENERAL, TelescopingTree::unweighted),
          telescoping("baseline", Parameters::withoutBridges),
          new Subject("composite", GENERAL, Subject::composite),
          horizontal("horizontal", UnaryOperator.identity()),
          horizontal("uncascaded", HorizontalShape::withoutCascading));

  /** The telescoping tree with one default changed at a time. */
  static final List<Subject> VARIANTS =
      List.of(
          telescoping("defaults", UnaryOperator.identity()),
          telescoping("fan-out 6", p -> p.withFanOut(6)),
          telescoping("fan-out 16", p -> p.withFanOut(16)),
          telescoping("no buffers", p -> p.withBufferSize(0)),
          telescoping("buffers x2", p -> p.withBufferSize(p.bufferSize() * 2)),
          telescoping("spacing /3", p -> p.withBridgeSpacing(p.bridgeSpacing() / 3)),
          telescoping("spacing x3", p -> p.withBridgeSpacing(p.bridgeSpacing() * 3)));

  /** Those of the known subjects that have one of the names, or all if there are no names. */
  static List<Subject> named(List<Subject> known, List<String> wanted) {
    List<String> names = known.stream().map(Subject::name).toList();
    if (!names.containsAll(wanted)) {
      throw new IllegalArgumentException("The shooters are " + names + ", not " + wanted);
    }
    return known.stream().filter(s -> wanted.isEmpty() || wanted.contains(s.name())).toList();
  }

  private static RayShooter composite(BlockWriter blocks, List<Segment> segments) {
    CompositeShooter shooter = new CompositeShooter(blocks, CompositeShooter.create(blocks));
    try (SegmentSorter sorted = new SegmentSorter(blocks.scratchFolder())) {
      segments.forEach(sorted::add);
      shooter.load(sorted.edges());
    }
    return shooter;
  }

  private static Subject horizontal(String name, UnaryOperator<HorizontalShape> change) {
    return new Subject(
        name,
        EnumSet.of(Workload.LEVEL, Workload.RASTER),
        (blocks, segments) -> {
          HorizontalShape shape = change.apply(HorizontalShape.of(blocks.blockSize()));
          int root = HorizontalShooter.build(blocks, shape, segments::forEach);
          return new HorizontalShooter(blocks, root);
        });
  }

  private static Subject telescoping(String name, UnaryOperator<Parameters> change) {
    return new Subject(
        name,
        GENERAL,
        (blocks, segments) -> {
          Parameters parameters = change.apply(Parameters.forBlockSize(blocks.blockSize()));
          return new TelescopingTree(blocks, TelescopingTree.build(blocks, parameters, segments));
        });
  }
}
