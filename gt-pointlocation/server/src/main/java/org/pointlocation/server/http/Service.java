package org.pointlocation.server.http;

import java.io.IOException;

/** What a {@link Delivery} needs to know of the endpoints. Threads may share it. */
public interface Service {
  /** Refuses a request by its head, with a {@link RequestException}, before its body is read. */
  void screen(Exchange exchange);

  /** Whether {@link #answer} takes so little time that it need not queue behind costly requests. */
  boolean isQuick(Exchange exchange);

  /** Writes the answer, or starts it and leaves the rest to {@link Exchange#continueWith}. */
  void answer(Exchange exchange) throws IOException;

  /** Writes an error in place of the answer. */
  void report(Exchange exchange, RequestException problem) throws IOException;

  /** Hears of a failure that is not the client's doing. */
  void failed(Exchange exchange, Throwable cause);
}
