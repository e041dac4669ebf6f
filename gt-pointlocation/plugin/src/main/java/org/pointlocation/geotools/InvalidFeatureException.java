package org.pointlocation.geotools;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A feature's id, geometry or values do not fit its layer. The call changed nothing. */
public final class InvalidFeatureException extends IOException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message names the feature and the cause. */
  public InvalidFeatureException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
