package org.pointlocation.server.http;

import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import org.eclipse.jetty.http.HttpStatus;

/**
 * The threads, memory and time that all requests share. Three parts of the heap are counted out, in
 * kilobytes, so that no use of one can starve another, and a single lookup needs none of them.
 */
public final class Capacity {
  /** The threads of the server, of which the two lanes leave a quarter to single lookups. */
  public static final int THREADS = 64;

  private static final int KILOBYTE = 1024;

  /** For batches and searches at the quick paths, which so never wait behind a WFS filter. */
  final Lane lookupLane;

  /** For all other paths. */
  final Lane mainLane;

  final TimeLimits timeLimits;

  /** Two thirds of the heap. A need beyond the workspace takes all of that, and so runs alone. */
  final long largestNeedBytes;

  /** An eighth of the heap, for bodies that have arrived in part or in full. */
  final Semaphore bodies;

  /** A quarter, for the pieces of long answers that wait for their clients. */
  final Semaphore pieces;

  /** A third, for parsed XML and decoded polygons. Requests wait their turn for it. */
  final Workspace workspace;

  /** Shares out a pool and a heap. */
  public Capacity(Executor pool, long heapBytes, TimeLimits timeLimits) {
    this.lookupLane = new Lane(pool, THREADS / 4);
    this.mainLane = new Lane(pool, THREADS / 2);
    this.timeLimits = timeLimits;
    this.largestNeedBytes = heapBytes / 3 * 2;
    this.bodies = new Semaphore(kilobytes(heapBytes / 8));
    this.pieces = new Semaphore(kilobytes(heapBytes / 4));
    this.workspace = new Workspace(kilobytes(heapBytes / 3));
  }

  static int kilobytes(long bytes) {
    return (int) Math.min(Integer.MAX_VALUE, bytes / KILOBYTE);
  }

  /** Takes memory from one of the parts without waiting, or refuses the request. */
  static void take(Semaphore part, int kilobytes) {
    if (!part.tryAcquire(kilobytes)) {
      throw RequestException.withStatus(
          HttpStatus.SERVICE_UNAVAILABLE_503,
          "The server has too many large requests under way. Try again shortly.");
    }
  }
}
