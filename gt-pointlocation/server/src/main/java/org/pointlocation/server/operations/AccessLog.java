package org.pointlocation.server.operations;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.Consumer;
import org.eclipse.jetty.server.CustomRequestLog;
import org.eclipse.jetty.server.RequestLog;

/**
 * Appends a line for each request to a file: the Common Log Format, and then the milliseconds that
 * it took. Whatever a client sends stays inside its line and its quotes. Threads may share it.
 */
public final class AccessLog implements AutoCloseable {
  /** The name that stands for standard output. */
  public static final Path STANDARD_OUTPUT = Path.of("-");

  private static final String FORMAT = "%{client}a - - %t \"%r\" %s %O %{ms}T";

  private final Path file;
  private final OutputStream out;
  private final Consumer<String> log;
  private boolean isFailing;

  /** Opens the file, which is made if need be; {@code log} hears when it cannot be written. */
  public AccessLog(Path file, Consumer<String> log) throws IOException {
    this.file = file;
    this.log = log;
    try {
      // Not a channel, which an interrupt of one request's thread would close for all.
      this.out =
          file.equals(STANDARD_OUTPUT) ? System.out : new FileOutputStream(file.toFile(), true);
    } catch (IOException e) {
      throw new IOException("Cannot write the access log " + e.getMessage(), e);
    }
  }

  /** What Jetty tells of each request. */
  public RequestLog requestLog() {
    return new CustomRequestLog(this::write, FORMAT);
  }

  private synchronized void write(String line) {
    try {
      out.write((escaped(line) + "\n").getBytes(US_ASCII));
      out.flush();
      isFailing = false;
    } catch (IOException e) {
      if (!isFailing) {
        log.accept("Cannot write the access log " + file + ": " + e.getMessage());
      }
      isFailing = true;
    }
  }

  /** Jetty has escaped quotes and backslashes. This leaves nothing but printable ASCII. */
  private static String escaped(String line) {
    StringBuilder text = new StringBuilder();
    for (byte sign : line.getBytes(UTF_8)) {
      if (sign < ' ' || sign > '~') {
        text.append("\\x").append(HexFormat.of().toHexDigits(sign));
      } else {
        text.append((char) sign);
      }
    }
    return text.toString();
  }

  @Override
  public synchronized void close() throws IOException {
    if (!file.equals(STANDARD_OUTPUT)) {
      out.close();
    }
  }
}
