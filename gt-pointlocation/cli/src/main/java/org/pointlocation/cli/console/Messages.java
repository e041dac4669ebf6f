package org.pointlocation.cli.console;

import java.io.EOFException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;

/** Words counts, quoted values and the causes of failures in the same way for all messages. */
public final class Messages {
  /** Enough of a value to recognise it, and little enough to keep a message on one line. */
  private static final int LONGEST_QUOTE = 60;

  private Messages() {}

  /** A count with its noun, as in "1 feature" and "3,231 features". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** A value from a file in quotes, cut short if it is long. */
  public static String quote(String text) {
    return '"'
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + '"';
  }

  /** Why something failed, in words and without class names where the JDK gives few. */
  public static String reason(Throwable failure) {
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or folder";
    }
    if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    }
    if (failure instanceof EOFException) {
      return "the file ends too early; it may be an incomplete copy";
    }
    String message = failure.getMessage();
    return message == null ? failure.getClass().getSimpleName() : message;
  }
}
