package org.pointlocation.cli.points;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.Progress;
import org.pointlocation.cli.text.Table.Row;

/**
 * Works through a table in chunks, on all cores, and prints what they yield in input order.
 *
 * <p>The heap does not grow with the table or with the answers. The chunks under way take a fixed
 * share of it, and one whose output is not yet wanted waits. Chunks then get shorter, so that the
 * cores stay busy.
 */
final class ChunkPipeline {
  /** The size of the pieces in which a job should hand over its output. */
  static final int PIECE_CHARS = 1 << 16;

  /**
   * More rows would share more blocks of the index, but cost the collector more than that saves.
   */
  private static final int MOST_ROWS = 1 << 13;

  /** The rows under way take about one part in so many of the heap, and so does their output. */
  private static final int HEAP_PARTS = 6;

  /** The heap that a row takes besides its cells, and that a cell takes besides its text. */
  private static final int ROW_BYTES = 200;

  private static final int CELL_BYTES = 48;
  private static final int SAMPLE_STEP = 61;
  private static final byte[] END = {};

  /** The work on one chunk, which any thread may do. */
  interface Job {
    /** Answers the rows, handing any output to {@code out} piece by piece. */
    Tally run(List<Row> rows, Consumer<byte[]> out);
  }

  private record Running(Future<Tally> tally, BlockingQueue<byte[]> pieces, int rows) {}

  private final PointTable table;
  private final Console console;
  private final int threads = Runtime.getRuntime().availableProcessors();
  private final long chunkBytes = Runtime.getRuntime().maxMemory() / HEAP_PARTS / (threads + 1);
  private final int piecesAhead = (int) Math.max(2, Math.min(256, chunkBytes / PIECE_CHARS));
  private int chunkRows = MOST_ROWS;
  private volatile boolean stopped;

  ChunkPipeline(PointTable table, Console console) {
    this.table = table;
    this.console = console;
  }

  /** Runs the job on all rows, shows their faults, and returns the sum of the tallies. */
  Tally run(String task, Job job) throws IOException {
    Tally total = new Tally();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    Deque<Running> running = new ArrayDeque<>();
    try (Progress progress = new Progress(console, task, Progress.UNKNOWN)) {
      boolean more = true;
      while (more || !running.isEmpty()) {
        if (more && running.size() <= threads) {
          List<Row> rows = nextChunk();
          more = !rows.isEmpty();
          BlockingQueue<byte[]> pieces = new ArrayBlockingQueue<>(piecesAhead);
          running.add(new Running(pool.submit(() -> work(job, rows, pieces)), pieces, rows.size()));
        } else {
          Running first = running.remove();
          total.add(finish(first), console);
          progress.advance(first.rows());
        }
      }
    } finally {
      stopped = true;
      pool.shutdown();
      // The caller closes the locators next, so no lookup may still be running.
      awaitIdle(pool);
    }
    return total;
  }

  private List<Row> nextChunk() {
    List<Row> rows = new ArrayList<>();
    long bytes = 0;
    while (rows.size() < chunkRows && bytes < chunkBytes) {
      List<Row> batch = table.nextBatch();
      if (batch.isEmpty()) {
        break;
      }
      rows.addAll(batch);
      for (int row = 0; row < batch.size(); row += SAMPLE_STEP) {
        bytes += SAMPLE_STEP * ROW_BYTES;
        for (String cell : batch.get(row).cells()) {
          bytes += (long) SAMPLE_STEP * (CELL_BYTES + cell.length());
        }
      }
    }
    return rows;
  }

  private Tally work(Job job, List<Row> rows, BlockingQueue<byte[]> pieces) {
    try {
      return job.run(rows, piece -> handOver(piece, pieces));
    } finally {
      handOver(END, pieces);
    }
  }

  /** Looks for a stop now and then, as an interrupt could close the store's file under a read. */
  private void handOver(byte[] piece, BlockingQueue<byte[]> pieces) {
    try {
      while (!stopped) {
        if (pieces.offer(piece, 50, TimeUnit.MILLISECONDS)) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new CancellationException();
  }

  /** Prints a chunk's output as it comes, and fits the next chunks to its size. */
  private Tally finish(Running chunk) throws IOException {
    try {
      long printed = 1;
      for (byte[] piece = chunk.pieces().take(); piece != END; piece = chunk.pieces().take()) {
        console.print(piece);
        printed++;
      }
      chunkRows =
          (int) Math.max(1, Math.min(MOST_ROWS, (long) chunk.rows() * piecesAhead / printed));
      return chunk.tally().get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  private static void awaitIdle(ExecutorService pool) {
    try {
      pool.awaitTermination(1, TimeUnit.HOURS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
