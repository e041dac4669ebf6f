package org.pointlocation.internal.shooter.composite;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.shooter.run.Run;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.table.PagedInts;
import org.pointlocation.shooting.Segment;

/**
 * Tells most lookups that the edits since a composite's first run was written do not concern them.
 * It never misses an edit, and now and then reports one that is not there. Its size follows the
 * first run's: one block for a panel of the usual size.
 *
 * <p>Its first words, half a block of them, serve the points in gaps. They are a grid of about
 * square cells over the run's box, column by column, with a bit set wherever the box of an inserted
 * or deleted segment reaches. The other words serve the points in faces, however those are spread.
 * They are a Bloom filter of the edited faces, with two bits of one word for each.
 */
final class EditFilter {
  /** 2^64 divided by the golden ratio, which spreads numbers that follow a pattern. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  /** Most faces are as they were written, and each has several segments. */
  private static final int SEGMENTS_PER_WORD = 64;

  final int root;
  final PagedInts words;
  private final int gridWords;
  private final long faceWords;
  private final int wordsPerColumn;
  private final Axis columns;
  private final Axis rows;

  /** Equal steps, of which the outer two reach to infinity. Rounding keeps them monotone. */
  private record Axis(int steps, double min, double scale) {
    static Axis over(int steps, double min, double length) {
      return new Axis(steps, min, Double.isFinite(steps / length) ? steps / length : 0);
    }

    int stepOf(double value) {
      return value == Double.POSITIVE_INFINITY
          ? steps - 1
          : Math.max(0, Math.min(steps - 1, (int) ((value - min) * scale)));
    }
  }

  /** Opens the filter of a first run, which is null while there is none. */
  EditFilter(BlockReader blocks, int root, @Nullable Run first) {
    this.root = root;
    this.words = new PagedInts(blocks, root);
    int perPage = blocks.blockSize() / Integer.BYTES - 1;
    long segments = first == null ? 0 : first.written();
    gridWords = perPage / 2;
    faceWords = perPage * Math.max(1, segments / SEGMENTS_PER_WORD / perPage) - gridWords;
    Envelope box = first == null ? new Envelope() : first.box();
    double across = Math.sqrt(Integer.SIZE * (double) gridWords * box.getWidth() / box.getHeight());
    wordsPerColumn = gridWords / Math.max(1, Math.min(gridWords, (int) across));
    columns = Axis.over(gridWords / wordsPerColumn, box.getMinX(), box.getWidth());
    rows = Axis.over(wordsPerColumn * Integer.SIZE, box.getMinY(), box.getHeight());
  }

  /** Takes note of a segment that was inserted or deleted. */
  void add(Segment segment) {
    set(wordOf(segment.face()), bitsOf(segment.face()));
    int low = rows.stepOf(Math.min(segment.y1(), segment.y2()));
    int high = rows.stepOf(Math.max(segment.y1(), segment.y2()));
    int last = columns.stepOf(segment.x2());
    for (int column = columns.stepOf(segment.x1()); column <= last; column++) {
      for (int word = low / Integer.SIZE; word <= high / Integer.SIZE; word++) {
        set(column * wordsPerColumn + word, rowBits(word, low, high));
      }
    }
  }

  /** Whether the face may have been edited. The view is moved. */
  boolean mayHaveFace(int face, BlockView view) {
    return (~words.get(wordOf(face), view) & bitsOf(face)) == 0;
  }

  /** Whether an edited segment may touch the line at x between two heights. The view is moved. */
  boolean mayHaveSegment(double x, double fromY, double toY, BlockView view) {
    int first = columns.stepOf(x) * wordsPerColumn;
    int low = rows.stepOf(fromY);
    int high = rows.stepOf(toY);
    for (int word = low / Integer.SIZE; word <= high / Integer.SIZE; word++) {
      if ((words.get(first + word, view) & rowBits(word, low, high)) != 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether the filter knows of the segment's face, and of both its ends. */
  boolean knows(Segment segment) {
    BlockView view = new BlockView();
    return mayHaveFace(segment.face(), view)
        && mayHaveSegment(segment.x1(), segment.y1(), segment.y1(), view)
        && mayHaveSegment(segment.x2(), segment.y2(), segment.y2(), view);
  }

  private void set(int word, int bits) {
    words.set(word, words.get(word) | bits);
  }

  /** The bits of a column's word that stand for the rows from one to another. */
  private static int rowBits(int word, int low, int high) {
    int first = word * Integer.SIZE;
    return -1 << Math.max(0, low - first) & -1 >>> Math.max(0, first + Integer.SIZE - 1 - high);
  }

  private int wordOf(int face) {
    return gridWords + (int) ((((face * SPREAD) >>> Integer.SIZE) * faceWords) >>> Integer.SIZE);
  }

  /** A shift uses only the five lowest bits of its distance. */
  private static int bitsOf(int face) {
    int hash = (int) (face * SPREAD) >>> 22;
    return (1 << hash) | (1 << (hash >>> 5));
  }
}
