package org.pointlocation.geotools;

import java.io.IOException;

/**
 * A commit was refused because another commit changed the same feature first, took the same id or
 * replaced the layer. Nothing was stored. Roll back and make the edits again.
 */
public final class EditConflictException extends IOException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message names the feature or layer. */
  public EditConflictException(String message) {
    super(message);
  }
}
