package org.pointlocation.benchmark.cost;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.pointlocation.internal.block.BlockWriter;
import org.pointlocation.internal.horizontal.HorizontalShooter;
import org.pointlocation.internal.telescoping.Parameters;
import org.pointlocation.internal.telescoping.TelescopingTree;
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
  private static final Set<Workload> SLOPED =
      EnumSet.of(Workload.STRIPS, Workload.PARCELS, Workload.LONG);

  /** The shooters, one entry each. */
  static final List<Subject> SHOOTERS =
      List.of(
          telescoping("telescoping", UnaryOperator.identity()),
          telescoping("baseline", Parameters::withoutBridges),
          new Subject("horizontal", EnumSet.of(Workload.LEVEL), Subject::horizontal));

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

  private static RayShooter horizontal(BlockWriter blocks, List<Segment> segments) {
    int root = HorizontalShooter.build(blocks, segments::forEach);
    return new HorizontalShooter(blocks, root);
  }

  private static Subject telescoping(String name, UnaryOperator<Parameters> change) {
    return new Subject(
        name,
        SLOPED,
        (blocks, segments) -> {
          Parameters parameters = change.apply(Parameters.forBlockSize(blocks.blockSize()));
          return new TelescopingTree(blocks, TelescopingTree.build(blocks, parameters, segments));
        });
  }
}
