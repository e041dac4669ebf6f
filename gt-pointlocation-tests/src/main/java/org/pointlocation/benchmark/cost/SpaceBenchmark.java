package org.pointlocation.benchmark.cost;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.shooting.RayShooter;
import org.pointlocation.shooting.Segment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Measures the space of the shooters that should take linear space, at sizes that are too large for
 * an {@link Experiment}. Each is built in bulk, and then has a share of its segments deleted and
 * inserted again. Segments and blocks are on the heap: ten million need many GB.
 */
@Command(
    name = "space",
    showDefaultValues = true,
    description = "Prints the bytes per segment of the ray shooters, as CSV.")
public final class SpaceBenchmark implements Runnable {
  private static final int BLOCK_SIZE = 4096;

  /** One segment in this many is replaced: enough for a composite to empty its tree into a run. */
  private static final int EDITED_SHARE = 50;

  @Option(names = "--shooters", split = ",", description = "Only those with these names.")
  private List<String> shooters = List.of("composite", "horizontal");

  @Option(names = "--workloads", split = ",", description = "Of ${COMPLETION-CANDIDATES}.")
  private List<Workload> workloads = List.of(Workload.values());

  @Option(names = "--sizes", split = ",", description = "Numbers of segments.")
  private List<Integer> sizes = List.of(100_000, 1_000_000, 10_000_000);

  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public void run() {
    List<Subject> subjects = Subject.named(Subject.SHOOTERS, shooters);
    PrintWriter out = spec.commandLine().getOut();
    out.println("shooter,workload,segments,bytes_built,bytes_edited");
    for (Subject subject : subjects) {
      for (Workload workload : workloads) {
        if (subject.workloads().contains(workload)) {
          sizes.forEach(size -> out.println(measure(subject, workload, size)));
        }
      }
    }
  }

  private static String measure(Subject subject, Workload workload, int size) {
    List<Segment> segments = workload.segments(size);
    MemoryBlocks blocks = new MemoryBlocks(BLOCK_SIZE);
    RayShooter shooter = subject.builder().apply(blocks, segments);
    double built = bytes(blocks) / size;
    List<Segment> edited = segments.subList(0, size / EDITED_SHARE);
    edited.forEach(shooter::delete);
    edited.forEach(shooter::insert);
    return String.format(
        Locale.ROOT,
        "%s,%s,%d,%.1f,%.1f",
        subject.name(),
        workload.label(),
        shooter.size(),
        built,
        bytes(blocks) / size);
  }

  private static double bytes(MemoryBlocks blocks) {
    return (double) blocks.allocated().cardinality() * blocks.blockSize();
  }
}
