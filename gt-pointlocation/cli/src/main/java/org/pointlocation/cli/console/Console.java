package org.pointlocation.cli.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The standard streams of one command. Results go to standard output, and everything else to
 * standard error, both in UTF-8. One thread uses it at a time.
 */
public final class Console {
  /** Messages quote files, and a file must not steer the terminal. */
  private static final Pattern CONTROL_CHARACTERS = Pattern.compile("\\p{Cc}");

  private final InputStream in;
  private final OutputStream out;
  private final PrintWriter err;
  private final boolean terminal;
  private final Set<String> warnings = new HashSet<>();
  private int statusWidth;

  /** Wraps the streams. Progress is drawn only if {@code terminal} says that a person sees it. */
  public Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
    this.in = in;
    this.out = out;
    this.err = new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8), true);
    this.terminal = terminal;
  }

  /** Standard input. */
  public InputStream in() {
    return in;
  }

  /** Standard output, unbuffered. */
  public OutputStream out() {
    return out;
  }

  /** Standard error. */
  public PrintWriter err() {
    return err;
  }

  /** Writes a result to standard output. */
  public void print(CharSequence text) throws IOException {
    print(text.toString().getBytes(StandardCharsets.UTF_8));
  }

  /** Writes a result that is in UTF-8 already. */
  public void print(byte[] text) throws IOException {
    clearStatus();
    out.write(text);
  }

  /** Writes one line to standard error. */
  public void say(String message) {
    clearStatus();
    err.println(CONTROL_CHARACTERS.matcher(message).replaceAll(" "));
  }

  /** Writes a warning, unless the same one was given before. */
  public void warn(String message) {
    if (warnings.add(message)) {
      say("warning: " + message);
    }
  }

  /** Shows a line that the next status or message overwrites. */
  void showStatus(String status) {
    if (terminal) {
      err.print("\r" + status + " ".repeat(Math.max(0, statusWidth - status.length())));
      err.flush();
      statusWidth = status.length();
    }
  }

  void clearStatus() {
    if (statusWidth > 0) {
      err.print("\r" + " ".repeat(statusWidth) + "\r");
      err.flush();
      statusWidth = 0;
    }
  }
}
