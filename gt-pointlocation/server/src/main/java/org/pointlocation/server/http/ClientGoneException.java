package org.pointlocation.server.http;

import java.io.IOException;

/**
 * The connection to a client broke. It has its own class so that it is not logged as a failure of
 * the store is.
 */
public final class ClientGoneException extends IOException {
  private static final long serialVersionUID = 1L;

  ClientGoneException(IOException cause) {
    super(cause);
  }
}
