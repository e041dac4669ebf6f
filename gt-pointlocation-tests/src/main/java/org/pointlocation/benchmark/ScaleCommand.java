package org.pointlocation.benchmark;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.StreamSupport;
import org.locationtech.jts.algorithm.Centroid;
import org.locationtech.jts.geom.Coordinate;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.data.Parcels;
import org.pointlocation.benchmark.data.Region;
import org.pointlocation.benchmark.engine.StoreSubject;
import org.pointlocation.benchmark.engine.TemporaryFolder;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.CheckReport;
import org.pointlocation.store.Maintenance;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Shows that a layer need not fit the heap. */
@Command(
    name = "scale",
    description =
        "Loads parcels under this JVM's heap limit, checks the store, and looks up a sample of them.")
final class ScaleCommand implements Callable<Integer> {
  private static final int SAMPLE = 200_000;

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "PARCELS", description = "How many to load.")
  int count;

  @Option(
      names = "--scratch",
      paramLabel = "FOLDER",
      description = "Where the store is kept meanwhile.")
  Path scratch = Path.of(System.getProperty("java.io.tmpdir"));

  private final List<Probe> probes = new ArrayList<>();

  /** A parcel's centroid, which lies in it alone since parcels are convex. */
  private record Probe(int number, double x, double y) {}

  @Override
  public Integer call() throws IOException {
    print("Heap limit: %d MiB", Runtime.getRuntime().maxMemory() >> 20);
    try (TemporaryFolder folder = new TemporaryFolder(scratch)) {
      Path file = StoreSubject.fileIn(folder.path());
      load(file);
      boolean sound = check(file);
      return lookUp(file) && sound ? ExitCode.OK : ExitCode.SOFTWARE;
    }
  }

  private void load(Path file) throws IOException {
    Parcels parcels = new Parcels(count, DataSet.SEED);
    long start = System.nanoTime();
    try (StoreSubject store = new StoreSubject(file)) {
      store.loadStream(
          () -> StreamSupport.stream(parcels.spliterator(), false).peek(this::sample).iterator());
      print(
          "Made and loaded %,d parcels in %.1f s; the file has %,.0f MB",
          count, since(start), store.bytes() / 1e6);
    }
  }

  private void sample(Region parcel) {
    if (parcel.number() % Math.max(1, count / SAMPLE) == 0) {
      Coordinate centroid = Centroid.getCentroid(parcel.geometry());
      probes.add(new Probe(parcel.number(), centroid.x, centroid.y));
    }
  }

  private boolean check(Path file) {
    long start = System.nanoTime();
    CheckReport report = Maintenance.check(file);
    print(
        "Checked %,d features in %.1f s: %d problems",
        report.features(), since(start), report.problems().size());
    report.problems().forEach(spec.commandLine().getErr()::println);
    return report.isSound() && report.features() == count;
  }

  private boolean lookUp(Path file) throws IOException {
    Collections.shuffle(probes, new Random(DataSet.SEED));
    try (StoreSubject store = new StoreSubject(file)) {
      IntSummaryStatistics blocks = new IntSummaryStatistics();
      int wrong = 0;
      for (Probe probe : probes) {
        wrong +=
            Arrays.equals(store.locateAll(probe.x(), probe.y()), new int[] {probe.number()})
                ? 0
                : 1;
        blocks.accept(store.locator().blocksTouched(probe.x(), probe.y(), Boundary.ONE));
      }
      long start = System.nanoTime();
      for (Probe probe : probes) {
        wrong += store.locate(probe.x(), probe.y()) < 0 ? 1 : 0;
      }
      print(
          "Looked up %,d centroids: %d wrong; %,.0f a second once warm",
          probes.size(), wrong, probes.size() / since(start));
      print("Index blocks a lookup: mean %.2f, max %d", blocks.getAverage(), blocks.getMax());
      return wrong == 0;
    }
  }

  private static double since(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation is not on the class path
  private void print(String format, Object... values) {
    PrintWriter out = spec.commandLine().getOut();
    out.println(String.format(Locale.ROOT, format, values));
  }
}
