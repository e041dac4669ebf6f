package org.pointlocation.server.http;

import java.io.IOException;

/**
 * The costly or long part of an answer, cut into steps that each write a little. Between two steps
 * the answer may wait for its client without a thread, and go on in another thread.
 */
@FunctionalInterface
public interface Steps {
  /** Writes some more, a few kilobytes if it can choose, and tells whether a step is left. */
  boolean next() throws IOException;

  /** Roughly the heap that is kept between steps, besides the writers' buffers. */
  default long keptBytes() {
    return 0;
  }
}
