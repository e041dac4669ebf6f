package org.pointlocation.internal.shooter.run;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.planar.sweep.EdgeSorter;
import org.pointlocation.internal.planar.sweep.EdgeSource;
import org.pointlocation.internal.shooter.horizontal.HorizontalShooter;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.sort.RecordCursor;
import org.pointlocation.internal.storage.sort.RecordSorter;
import org.pointlocation.internal.storage.table.LongTree;
import org.pointlocation.shooting.RayCursor;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/**
 * Finds the first live segment above a dead edge of a run, by the reduction of the paper's Appendix
 * A: each live segment is laid flat at the height of its {@link Ranking rank}, and a {@link
 * HorizontalShooter} holds those. It takes linear space, and two B-tree searches beside each
 * operation of the horizontal structure.
 *
 * <p>The root block holds three int roots: a tree from each edge's number to its int rank, a tree
 * from each rank to the edge's two y as doubles, and the shooter.
 */
final class RankIndex implements BlockStructure {
  private final int root;
  private final LongTree ranks;
  private final LongTree heights;
  private final HorizontalShooter flattened;

  RankIndex(BlockReader blocks, int root) {
    this.root = root;
    ByteBuffer in = blocks.copy(root);
    ranks = new LongTree(blocks, in.getInt());
    heights = new LongTree(blocks, in.getInt());
    flattened = new HorizontalShooter(blocks, in.getInt());
  }

  /** Indexes all of a run's edges, tagged with their numbers and labelled on their live sides. */
  static int build(BlockWriter blocks, EdgeSorter edges) {
    IntBuffer ranking = Ranking.of(edges, blocks.scratchFolder());
    try (RecordSorter byNumber = new RecordSorter(blocks.scratchFolder(), 2);
        RecordSorter byRank = new RecordSorter(blocks.scratchFolder(), 3)) {
      Consumer<Consumer<Segment>> flatten =
          shooter -> {
            EdgeSource source = edges.edges();
            for (Edge edge = source.next(); edge != null; edge = source.next()) {
              int rank = ranking.get();
              byNumber.add(edge.tag(), rank);
              byRank.add(
                  rank,
                  Double.doubleToRawLongBits(edge.y1()),
                  Double.doubleToRawLongBits(edge.y2()));
              edge.forEachSegment(segment -> shooter.accept(withHeights(segment, rank, rank)));
            }
          };
      int shooter = HorizontalShooter.build(blocks, flatten);
      int ranks =
          table(blocks, byNumber, record -> value(Integer.BYTES).putInt((int) record.get(1)));
      int heights =
          table(
              blocks,
              byRank,
              record -> value(2 * Long.BYTES).putLong(record.get(1)).putLong(record.get(2)));
      return blocks.add(blocks.newBuffer().putInt(ranks).putInt(heights).putInt(shooter));
    }
  }

  /** The live segments above an edge that is at x. */
  RayCursor above(int number, double x, Side side) {
    RayCursor flat = flattened.shoot(x, rankOf(number) + 1, side);
    return () -> {
      Segment hit = flat.next();
      if (hit == null) {
        return null;
      }
      ByteBuffer y = read(heights, (long) hit.y1());
      return withHeights(hit, y.getDouble(), y.getDouble());
    };
  }

  void delete(int number, Segment segment) {
    int rank = rankOf(number);
    flattened.delete(withHeights(segment, rank, rank));
  }

  boolean contains(int number, Segment segment) {
    int rank = rankOf(number);
    return flattened.contains(withHeights(segment, rank, rank));
  }

  long size() {
    return flattened.size();
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    action.accept(root);
    List.of(ranks, heights, flattened).forEach(structure -> structure.forEachBlock(action));
  }

  @Override
  public void check() {
    List.of(ranks, heights, flattened).forEach(BlockStructure::check);
  }

  private int rankOf(int number) {
    return read(ranks, number).getInt();
  }

  private static Segment withHeights(Segment segment, double y1, double y2) {
    return new Segment(segment.x1(), y1, segment.x2(), y2, segment.face(), segment.interiorBelow());
  }

  private static int table(
      BlockWriter blocks, RecordSorter records, Function<RecordCursor, ByteBuffer> encoder) {
    int root = LongTree.create(blocks);
    try (LongTree.Appender table = new LongTree(blocks, root).appender()) {
      for (RecordCursor record = records.cursor(); record.next(); ) {
        table.append(record.get(0), encoder.apply(record).array());
      }
    }
    return root;
  }

  private static ByteBuffer value(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static ByteBuffer read(LongTree table, long key) {
    return ByteBuffer.wrap(requireNonNull(table.get(key))).order(ByteOrder.LITTLE_ENDIAN);
  }
}
