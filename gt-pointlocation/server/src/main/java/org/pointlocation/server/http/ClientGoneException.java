package org.pointlocation.server.http;

import java.io.IOException;

/** The connection failed. Unlike a failure of the store, that is no news for the operator. */
public final class ClientGoneException extends IOException {
  private static final long serialVersionUID = 1L;

  ClientGoneException(IOException cause) {
    super(cause);
  }
}
