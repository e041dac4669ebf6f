package org.pointlocation.cli.console;

import org.jspecify.annotations.Nullable;

/** A fault in what the user gave. The message is shown as it is, with no stack trace. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates a refusal that names its cause and, where there is one, the remedy. */
  public InputException(String message) {
    super(message);
  }

  /** Creates a refusal that explains another exception. */
  public InputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** The same refusal, with the place where it arose in front, unless it is there already. */
  public InputException at(String place) {
    String message = String.valueOf(getMessage());
    return message.startsWith(place + ": ")
        ? this
        : new InputException(place + ": " + message, this);
  }
}
