package org.pointlocation.server.http;

import java.io.IOException;
import org.eclipse.jetty.server.Request;

/**
 * Whether the client of one request still waits for its answer. A client that closes its sending
 * side after its request does. One thread at a time uses it.
 */
final class Presence {
  private final Request request;
  private boolean hasAnswerBegun;

  /** The looks that found the input ended before the answer began. */
  private int looksSinceEnd;

  /** Whether a look has found the input open since the latest piece of the answer. */
  private boolean wasOpen;

  Presence(Request request) {
    this.request = request;
  }

  /** Notes that the client has taken a piece of the answer. */
  void tookPiece() {
    hasAnswerBegun = true;
    wasOpen = false;
    startWaiting();
  }

  /** Gives the client the whole time of a piece for what is sent next. */
  void startWaiting() {
    socket().startWaiting();
  }

  /** Whether the client will send no more, which in the middle of a body means that it has left. */
  boolean hasStoppedSending() {
    try {
      return socket().hasInputEnded();
    } catch (IOException reset) {
      return true;
    }
  }

  /** Looks at the connection, while nothing is being written to it. It may take several looks. */
  boolean hasLeft() {
    try {
      if (!socket().hasInputEnded()) {
        wasOpen = true;
        return false;
      }
      if (hasAnswerBegun) {
        // No probe is possible now, and the next piece will tell. But a client that closes during a
        // pause in the answer is not marking the end of its request.
        return wasOpen;
      }
      // There are few probes, so the pauses between them double.
      if (Integer.bitCount(++looksSinceEnd) == 1) {
        socket().probe();
      }
      return false;
    } catch (IOException reset) {
      return true;
    }
  }

  private ClientSocket socket() {
    return (ClientSocket) request.getConnectionMetaData().getConnection().getEndPoint();
  }
}
