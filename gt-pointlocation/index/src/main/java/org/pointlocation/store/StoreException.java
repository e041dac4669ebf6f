package org.pointlocation.store;

import org.jspecify.annotations.Nullable;

/**
 * A store could not do what was asked. The message is written for the user, and names the cause.
 */
public class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception with no underlying cause. */
  public StoreException(String message) {
    super(message);
  }

  /** Creates an exception that explains another. */
  public StoreException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
