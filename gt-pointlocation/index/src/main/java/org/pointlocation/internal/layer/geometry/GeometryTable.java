package org.pointlocation.internal.layer.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.planar.polygon.EdgeVisitor;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.table.LongTree;
import org.pointlocation.store.Boundary;

/**
 * The geometry of a layer's features, by feature number. {@link GeometryWriter} changes it.
 *
 * <p>Each part is a record of a {@link LongTree}, under one of the {@link Keys}. A small part's
 * record holds its coordinates. A large part's holds the root of a {@link Directory} of boxes over
 * {@link Chunk}s, which are whole blocks but for a tail of short records. So a question about a
 * point or window costs one search of the tree, and the chunks whose boxes it meets.
 *
 * <p>Invariants: every feature has a record for part 0, even without geometry; stored boxes, ranges
 * and counts are those of the coordinates; and every record and block is reached from its feature.
 *
 * <p>A feature or part that is not stored is an {@link IllegalArgumentException}.
 */
public final class GeometryTable implements BlockStructure {
  /** Receives the parts of one feature after another. */
  @FunctionalInterface
  public interface FeatureVisitor {
    void feature(int feature, List<Part> parts);
  }

  private final BlockReader blocks;
  private final LongTree records;

  public GeometryTable(BlockReader blocks, int root) {
    this.blocks = blocks;
    this.records = new LongTree(blocks, root);
  }

  public static int create(BlockWriter blocks) {
    return LongTree.create(blocks);
  }

  public boolean contains(int feature) {
    return records.contains(Keys.part(feature, 0));
  }

  /** Decodes a feature's whole geometry. */
  public Shape shape(int feature) {
    PartRecord first = record(feature, 0);
    int count = partCount(feature, first);
    List<Ring[]> parts = new ArrayList<>(count);
    for (int part = 0; part < count; part++) {
      parts.add((part == 0 ? first : record(feature, part)).rings());
    }
    return new Shape(first.form(), parts);
  }

  /** A feature's parts in order, empty ones included. */
  public List<Part> parts(int feature) {
    return shape(feature).parts();
  }

  public int partCount(int feature) {
    return partCount(feature, record(feature, 0));
  }

  public Part part(int feature, int part) {
    return Shape.plane(existingPart(feature, part).rings());
  }

  /** {@link Part#box}, without decoding. */
  public Envelope partBox(int feature, int part) {
    return existingPart(feature, part).box();
  }

  /** {@link Part#vertexCount}, without decoding. */
  public int vertexCount(int feature, int part) {
    return existingPart(feature, part).vertexCount();
  }

  /** {@link Shape#box}, without decoding. It is empty for a feature with no vertices. */
  public Envelope box(int feature) {
    PartRecord first = record(feature, 0);
    if (first.hasSummary()) {
      return summary(feature).box();
    }
    return first.has(PartRecord.NO_PART) ? new Envelope() : first.shellBox();
  }

  /** Reports, in ring order, the edges whose boxes meet a window, which may be infinite. */
  public void edges(int feature, int part, Envelope window, EdgeVisitor visitor) {
    if (window.isNull()) {
      return;
    }
    existingPart(feature, part)
        .search(
            new EdgeSearch(window) {
              @Override
              boolean edge(int ring, boolean left, double x1, double y1, double x2, double y2) {
                visitor.edge(ring, left, x1, y1, x2, y2);
                return true;
              }
            });
  }

  /** Whether a part holds a point, by counting crossings. */
  public boolean holds(int feature, int part, double x, double y, Boundary rule) {
    return existingPart(feature, part).holds(x, y, rule);
  }

  /** Whether any part of a feature holds a point. */
  public boolean holds(int feature, double x, double y, Boundary rule) {
    PartRecord first = record(feature, 0);
    if (first.has(PartRecord.SOLE)) {
      return first.holds(x, y, rule);
    }
    return first.hasSummary()
        && summary(feature)
            .anyPart(blocks, new Envelope(x, x, y, y), part -> holds(feature, part, x, y, rule));
  }

  /** Whether a feature has a point in a closed window, which may be infinite. */
  public boolean intersects(int feature, Envelope window) {
    PartRecord first = record(feature, 0);
    if (first.has(PartRecord.SOLE)) {
      return first.intersects(window);
    }
    return first.hasSummary()
        && summary(feature)
            .anyPart(blocks, window, part -> record(feature, part).intersects(window));
  }

  /**
   * Whether the test passes for a part. It is not asked about parts that are far from the window.
   */
  public boolean anyPart(int feature, Envelope window, IntPredicate test) {
    PartRecord first = record(feature, 0);
    return first.has(PartRecord.SOLE)
        ? test.test(0)
        : first.hasSummary() && summary(feature).anyPart(blocks, window, test);
  }

  /** Decodes every feature in ascending order, in one pass over the records. */
  public void scan(FeatureVisitor visitor) {
    LongTree.Cursor cursor = records.from(0);
    BlockView view = new BlockView();
    boolean more = cursor.next();
    while (more) {
      int feature = Keys.feature(cursor.key());
      List<Part> parts = new ArrayList<>(1);
      for (; more && Keys.feature(cursor.key()) == feature; more = cursor.next()) {
        if (Keys.isPart(cursor.key())) {
          cursor.view(view);
          PartRecord record = new PartRecord(blocks, records, cursor.key(), view);
          if (!record.has(PartRecord.NO_PART)) {
            parts.add(Shape.plane(record.rings()));
          }
        }
      }
      visitor.feature(feature, parts);
    }
  }

  /** Reports the number of every feature, in ascending order. */
  public void forEachFeature(IntConsumer action) {
    for (LongTree.Cursor cursor = records.from(0); cursor.next(); ) {
      int feature = Keys.feature(cursor.key());
      if (cursor.key() == Keys.part(feature, 0)) {
        action.accept(feature);
      }
    }
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    records.forEachBlock(action);
    forEachFeature(
        feature -> {
          forEachNode(
              feature,
              (child, level, firstRing, view, at) -> {
                if (child > 0) {
                  action.accept(child);
                }
              });
          if (partTree(feature) != BlockReader.NONE) {
            new BoxTree(blocks, partTree(feature)).forEachBlock(action);
          }
        });
  }

  @Override
  public void check() {
    records.check();
    GeometryCheck check = new GeometryCheck(this);
    forEachFeature(check::feature);
    BlockStructure.require(
        check.recordsReached() == records.size(), "every geometry record is reached");
  }

  BlockReader blocks() {
    return blocks;
  }

  LongTree records() {
    return records;
  }

  PartRecord record(int feature, int part) {
    long key = Keys.part(feature, part);
    return new PartRecord(blocks, records, key, Keys.view(records, key));
  }

  /** The root of the feature's tree of parts, if it has one. */
  int partTree(int feature) {
    return record(feature, 0).hasSummary() ? summary(feature).tree() : BlockReader.NONE;
  }

  void forEachNode(int feature, PartRecord.NodeVisitor visitor) {
    int count = partCount(feature);
    for (int part = 0; part < count; part++) {
      record(feature, part).forEachNode(visitor);
    }
  }

  private Summary summary(int feature) {
    return new Summary(records, feature);
  }

  private PartRecord existingPart(int feature, int part) {
    PartRecord record = record(feature, part);
    if (record.has(PartRecord.NO_PART)) {
      throw new IllegalArgumentException("Feature " + feature + " has no parts");
    }
    return record;
  }

  private int partCount(int feature, PartRecord first) {
    if (first.has(PartRecord.NO_PART)) {
      return 0;
    }
    return first.has(PartRecord.SOLE) ? 1 : summary(feature).partCount();
  }
}
