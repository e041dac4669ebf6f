package org.pointlocation.internal.shooter.telescoping.portion;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import java.util.ArrayList;
import java.util.List;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.sort.ScratchList;
import org.pointlocation.shooting.Segment;

/**
 * The working lists of one step of a rebuild or a check, all of which are dropped when this is
 * closed. A list stays on the heap up to about B squared elements, and is a temporary file beyond
 * that. So small rebuilds touch no file, and large ones need no large heap.
 */
public final class Scratch implements AutoCloseable {
  private static final ScratchList.Codec<Segment> SEGMENTS = new SegmentCodec();
  private static final ScratchList.Codec<Piece> PIECES = new PieceCodec();

  /** A little under a segment's size, so that blocks of 4 KiB give lists of 16,384. */
  private static final int NOMINAL_SEGMENT_BYTES = 32;

  private static final int CHECK_HEAP_LIMIT = 1 << 14;

  private final BlockReader blocks;
  private final int heapLimit;
  private final List<ScratchList<?>> lists = new ArrayList<>();

  public Scratch(BlockReader blocks) {
    this(blocks, heapLimit(blocks));
  }

  private Scratch(BlockReader blocks, int heapLimit) {
    this.blocks = blocks;
    this.heapLimit = heapLimit;
  }

  /** Lists for a check, which is not held to the paper's memory and so ignores the block size. */
  public static Scratch forCheck(BlockReader blocks) {
    return new Scratch(blocks, CHECK_HEAP_LIMIT);
  }

  /** How many segments or pieces one list may keep on the heap. */
  public static int heapLimit(BlockReader blocks) {
    int perBlock = blocks.blockSize() / NOMINAL_SEGMENT_BYTES;
    return perBlock * perBlock;
  }

  public ScratchList<Segment> segments() {
    return newList(SEGMENTS);
  }

  public ScratchList<Piece> pieces() {
    return newList(PIECES);
  }

  @Override
  public void close() {
    lists.forEach(ScratchList::close);
  }

  private <T> ScratchList<T> newList(ScratchList.Codec<T> codec) {
    ScratchList<T> list = new ScratchList<>(blocks::scratchFolder, codec, heapLimit);
    lists.add(list);
    return list;
  }

  /** Four coordinates, then the face above a bit for the side. */
  private static final class SegmentCodec implements ScratchList.Codec<Segment> {
    @Override
    public int width() {
      return 5;
    }

    @Override
    public void encode(Segment segment, long[] words, int at) {
      words[at] = doubleToRawLongBits(segment.x1());
      words[at + 1] = doubleToRawLongBits(segment.y1());
      words[at + 2] = doubleToRawLongBits(segment.x2());
      words[at + 3] = doubleToRawLongBits(segment.y2());
      words[at + 4] = (long) segment.face() << 1 | (segment.interiorBelow() ? 1 : 0);
    }

    @Override
    public Segment decode(long[] words, int at) {
      return new Segment(
          longBitsToDouble(words[at]),
          longBitsToDouble(words[at + 1]),
          longBitsToDouble(words[at + 2]),
          longBitsToDouble(words[at + 3]),
          (int) (words[at + 4] >> 1),
          (words[at + 4] & 1) != 0);
    }
  }

  /** The bridged slab (or -1) and the units, the bridge's block and weight, then the segment. */
  private static final class PieceCodec implements ScratchList.Codec<Piece> {
    private static final int SEGMENT = 2;
    private static final Piece.Bridge NO_BRIDGE = new Piece.Bridge(-1, new Link(0, 0));

    @Override
    public int width() {
      return SEGMENT + SEGMENTS.width();
    }

    @Override
    public void encode(Piece piece, long[] words, int at) {
      Piece.Bridge bridge = piece.bridge() == null ? NO_BRIDGE : piece.bridge();
      words[at] = pair(bridge.slab(), piece.units());
      words[at + 1] = pair(bridge.link().block(), Float.floatToRawIntBits(bridge.link().weight()));
      SEGMENTS.encode(piece.segment(), words, at + SEGMENT);
    }

    @Override
    public Piece decode(long[] words, int at) {
      Piece piece = new Piece(SEGMENTS.decode(words, at + SEGMENT), (int) words[at]);
      int slab = (int) (words[at] >> Integer.SIZE);
      if (slab == NO_BRIDGE.slab()) {
        return piece;
      }
      int block = (int) (words[at + 1] >> Integer.SIZE);
      Link link = new Link(block, Float.intBitsToFloat((int) words[at + 1]));
      return piece.withBridge(new Piece.Bridge(slab, link));
    }

    private static long pair(int high, int low) {
      return (long) high << Integer.SIZE | Integer.toUnsignedLong(low);
    }
  }
}
