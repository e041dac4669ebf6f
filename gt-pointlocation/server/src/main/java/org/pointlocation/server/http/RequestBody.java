package org.pointlocation.server.http;

import java.util.Arrays;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;

/** Gathers a request's body as it arrives, without waiting for it. */
final class RequestBody {
  /** A body of this size is never refused for want of memory. It holds some 400 points. */
  private static final int SMALL_BYTES = 16 * 1024;

  private static final byte[] EMPTY = {};

  private final Request request;
  private final Capacity capacity;
  private final Work work;
  private byte[] bytes = EMPTY;
  private int size;
  private int takenKilobytes;

  RequestBody(Request request, Capacity capacity, Work work) {
    this.request = request;
    this.capacity = capacity;
    this.work = work;
  }

  /** Takes in what has arrived, and tells whether the body is whole. */
  boolean readAvailable() {
    if (request.getLength() > Limits.BODY_BYTES) {
      throw tooLarge();
    }
    for (Content.Chunk chunk = request.read(); chunk != null; chunk = request.read()) {
      try {
        if (chunk.getFailure() instanceof TimeoutException || work.isOverdue()) {
          throw RequestException.withStatus(
              HttpStatus.REQUEST_TIMEOUT_408, "The request's body did not arrive in time.");
        }
        if (Content.Chunk.isFailure(chunk)) {
          throw work.client.hasStoppedSending()
              ? Work.clientGone()
              : RequestException.withStatus(
                  HttpStatus.BAD_REQUEST_400, "The request's body is wrongly chunked.");
        }
        int length = chunk.remaining();
        makeRoom(size + length);
        size += chunk.get(bytes, size, length);
        if (chunk.isLast()) {
          return true;
        }
      } finally {
        chunk.release();
      }
    }
    return false;
  }

  byte[] bytes() {
    if (size < bytes.length) {
      bytes = Arrays.copyOf(bytes, size);
    }
    return bytes;
  }

  /** Gives the memory back. */
  void discard() {
    bytes = EMPTY;
    size = 0;
    if (takenKilobytes > 0) {
      capacity.bodies.release(takenKilobytes);
      takenKilobytes = 0;
    }
  }

  /** Grows with what has come, so that announcing a large body takes nothing from others. */
  private void makeRoom(int needed) {
    if (needed > Limits.BODY_BYTES) {
      throw tooLarge();
    }
    if (needed > bytes.length) {
      long most = request.getLength() < 0 ? Limits.BODY_BYTES : request.getLength();
      int room = Math.max(needed, (int) Math.min(most, 2L * bytes.length));
      if (needed > SMALL_BYTES) {
        Capacity.take(capacity.bodies, Capacity.kilobytes(room) - takenKilobytes);
        takenKilobytes = Capacity.kilobytes(room);
      }
      bytes = Arrays.copyOf(bytes, room);
    }
  }

  private static RequestException tooLarge() {
    return RequestException.withStatus(
        HttpStatus.PAYLOAD_TOO_LARGE_413,
        "A request body may have at most " + Limits.BODY_BYTES + " bytes.");
  }
}
