package org.pointlocation.benchmark.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.locationtech.jts.geom.Coordinate;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.data.Parcels;
import org.pointlocation.benchmark.data.Region;
import org.pointlocation.benchmark.data.VertexEdits;
import org.pointlocation.benchmark.engine.StoreSubject;

/**
 * Shows whether a commit's cost grows with the layer. It loads parcels, and then edits a share of
 * them in random order, a hundred to a commit. The heap holds a bit for each parcel and no more:
 * parcels are made as a stream, and read back from the store to be edited. Neither is timed.
 */
public final class CommitTrial {
  /** The share of the parcels that are edited, unless another is asked for. */
  public static final double EDITED = 0.1;

  /** The share of the edits that overlap a neighbour, unless another is asked for. */
  public static final double OVERLAPPING = 0.1;

  static final int EDITS_PER_COMMIT = 100;

  /**
   * What was measured.
   *
   * @param growth the file's length after the edits, divided by that before
   */
  public record Outcome(double loadSeconds, Commits commits, double growth) {}

  private final StoreSubject store;
  private final int parcels;

  /** One edited parcel of each commit, to be looked for at the end. */
  private final List<Region> sample = new ArrayList<>();

  private long makingNanos;

  private CommitTrial(StoreSubject store, int parcels) {
    this.store = store;
    this.parcels = parcels;
  }

  /**
   * Runs the trial in a new store, and fails if an edited parcel is not found where it now lies.
   *
   * @param edited the share of the parcels to edit, each once
   * @param overlapping the share of those edits that overlap a neighbour
   */
  public static Outcome run(Path file, int parcels, double edited, double overlapping)
      throws IOException {
    try (StoreSubject store = new StoreSubject(file)) {
      CommitTrial trial = new CommitTrial(store, parcels);
      double loadSeconds = trial.load();
      double loadedBytes = store.bytes();
      Commits commits = trial.edit((int) Math.ceil(parcels * edited), overlapping);
      trial.verify();
      return new Outcome(loadSeconds, commits, store.bytes() / loadedBytes);
    }
  }

  private double load() throws IOException {
    Iterator<Region> source = new Parcels(parcels, DataSet.SEED).iterator();
    Iterator<Region> timed =
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return source.hasNext();
          }

          @Override
          public Region next() {
            long start = System.nanoTime();
            Region parcel = source.next();
            makingNanos += System.nanoTime() - start;
            return parcel;
          }
        };
    long start = System.nanoTime();
    store.loadStream(() -> timed);
    return (System.nanoTime() - start - makingNanos) / 1e9;
  }

  private Commits edit(int count, double overlapping) throws IOException {
    VertexEdits edits = new VertexEdits(overlapping, DataSet.SEED);
    Random random = new Random(DataSet.SEED);
    BitSet taken = new BitSet(parcels);
    Commits commits = new Commits();
    for (int left = count; left > 0; left -= EDITS_PER_COMMIT) {
      List<Region> batch = new ArrayList<>();
      while (batch.size() < Math.min(left, EDITS_PER_COMMIT)) {
        int number = random.nextInt(parcels);
        if (!taken.get(number)) {
          taken.set(number);
          batch.add(edits.edit(new Region(number, "", store.geometry(number))).orElseThrow());
        }
      }
      long start = System.nanoTime();
      store.updateAll(batch);
      commits.add(batch.size(), System.nanoTime() - start);
      sample.add(batch.get(0));
    }
    return commits;
  }

  private void verify() throws IOException {
    for (Region parcel : sample) {
      boolean found = store.geometry(parcel.number()).equalsExact(parcel.geometry());
      for (Coordinate vertex : parcel.geometry().getCoordinates()) {
        found &=
            Arrays.stream(store.locateAll(vertex.x, vertex.y)).anyMatch(n -> n == parcel.number());
      }
      if (!found) {
        throw new IllegalStateException("Parcel " + parcel.number() + " is not found as edited");
      }
    }
  }
}
