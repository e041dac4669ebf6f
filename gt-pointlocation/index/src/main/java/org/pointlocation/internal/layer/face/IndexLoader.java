package org.pointlocation.internal.layer.face;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.pointlocation.internal.planar.conflict.Conflict;
import org.pointlocation.internal.planar.conflict.EvictingSweep;
import org.pointlocation.internal.planar.conflict.Validity;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.planar.polygon.PartSegments;
import org.pointlocation.internal.planar.sweep.BackgroundTask;
import org.pointlocation.internal.planar.sweep.SegmentSorter;

/**
 * Builds an empty index from all of a layer's geometry, with a bounded heap. The segments of the
 * valid parts are sorted once. One sweep evicts the smaller of any two parts that overlap, and a
 * second writes the others as the sheet. The invalid and the evicted parts go into the cell tree.
 */
final class IndexLoader {
  /**
   * Parts are tested for validity on all cores, this many vertices at a time. Their segments are
   * sorted while the next batch is read.
   */
  private static final int BATCH_VERTICES = 250_000;

  /** A part's objects take as much heap as this many vertices. */
  private static final int PART_OVERHEAD_VERTICES = 40;

  private final Homes homes;
  private final SegmentSorter valid;
  private final BackgroundTask sorting;
  private final Obstacles.Loader obstacles;
  private final Crowding crowding = new Crowding();
  private final List<Face> batch = new ArrayList<>();
  private int batchVertices;
  private long parts;
  private long segments;

  private IndexLoader(
      Homes homes, SegmentSorter valid, BackgroundTask sorting, Obstacles.Loader obstacles) {
    this.homes = homes;
    this.valid = valid;
    this.sorting = sorting;
    this.obstacles = obstacles;
  }

  static void load(Homes homes) {
    Path scratchFolder = homes.blocks.scratchFolder();
    try (SegmentSorter valid = new SegmentSorter(scratchFolder);
        BackgroundTask sorting = new BackgroundTask();
        Obstacles.Loader obstacles = homes.obstacles.loader(scratchFolder)) {
      IndexLoader loader = new IndexLoader(homes, valid, sorting, obstacles);
      homes.geometry.table().scan(loader::addFeature);
      loader.addBatch();
      sorting.await();
      loader.fillSheet();
    }
    if (homes.partsInCells() > 0) {
      CellLoader.load(homes);
    }
    GridSurvey.fill(homes);
  }

  private void addFeature(int feature, List<Part> featureParts) {
    int[] faces = new int[featureParts.size()];
    for (int index = 0; index < faces.length; index++) {
      faces[index] = homes.faces.newFace(feature, index == 0);
      batch.add(new Face(faces[index], featureParts.get(index)));
      batchVertices += PART_OVERHEAD_VERTICES + featureParts.get(index).vertexCount();
    }
    homes.faces.replace(feature, new int[0], faces);
    if (batchVertices > BATCH_VERTICES) {
      addBatch();
    }
  }

  private void addBatch() {
    List<Optional<Conflict>> flaws =
        batch.parallelStream()
            .map(face -> Optional.ofNullable(Validity.flaw(face.part())))
            .toList();
    List<Face> sound = new ArrayList<>(batch.size());
    for (int i = 0; i < batch.size(); i++) {
      Face face = batch.get(i);
      parts++;
      segments += PartSegments.count(face.part());
      crowding.add(face.part());
      Conflict flaw = flaws.get(i).orElse(null);
      if (flaw == null) {
        sound.add(face);
      } else {
        displace(face.number(), face.part().vertexCount(), Obstacle.ITSELF, flaw);
      }
    }
    sorting.start(() -> sound.forEach(this::addSegments));
    batch.clear();
    batchVertices = 0;
  }

  private void addSegments(Face face) {
    int weight = face.part().vertexCount();
    PartSegments.forEach(face.part(), face.number(), segment -> valid.add(segment, weight));
  }

  private void fillSheet() {
    BitSet evicted = EvictingSweep.evictOverlaps(valid.edges(), this::displace);
    obstacles.finish();
    boolean crowded = crowding.isCrowded(homes.geometry.boxes().bounds());
    homes.setTotals(new Homes.Totals(parts, segments, crowded));
    if (!crowded) {
      homes.sheet.load(valid.edgesWithout(evicted::get));
    }
  }

  private void displace(int face, int vertices, int blocker, Conflict place) {
    obstacles.add(face, new Obstacle(blocker, place));
    crowding.displace(vertices);
  }

  private record Face(int number, Part part) {}
}
