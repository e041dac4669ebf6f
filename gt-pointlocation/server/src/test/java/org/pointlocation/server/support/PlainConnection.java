package org.pointlocation.server.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Locale;

/**
 * One HTTP/1.1 connection. Unlike the JDK's clients it sends any Host header, and never hides a
 * failure by trying again.
 */
public final class PlainConnection implements AutoCloseable {

  private static final int WINDOW_BYTES = 64 * 1024;

  private final Socket socket;
  private final InputStream in;

  public record Answer(int status, String body) {}

  public PlainConnection(URI server) throws IOException {
    socket = new Socket();
    // A small window makes the server wait soon for a client that does not read.
    socket.setReceiveBufferSize(WINDOW_BYTES);
    socket.connect(new InetSocketAddress(server.getHost(), server.getPort()));
    socket.setTcpNoDelay(true);
    socket.setSoTimeout((int) Patience.LIMIT.toMillis());
    in = new BufferedInputStream(socket.getInputStream());
  }

  public Answer get(String target, String host) throws IOException {
    return send("GET " + target + " HTTP/1.1\r\nHost: " + host + "\r\n\r\n");
  }

  public Answer send(String request) throws IOException {
    write(request);
    return answer();
  }

  /** Asks for a target, and does not wait for the answer. */
  public PlainConnection ask(String target) throws IOException {
    write("GET " + target + " HTTP/1.1\r\nHost: localhost\r\n\r\n");
    return this;
  }

  /** Sends the head of a POST, and waits until the server is reading its body. */
  public PlainConnection startPost(String target, int length) throws IOException {
    write(
        "POST "
            + target
            + " HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\n"
            + "Content-Length: "
            + length
            + "\r\n\r\n");
    assertThat(line()).contains("100");
    assertThat(line()).isEmpty();
    return this;
  }

  /**
   * Closes the sending side, as {@code nc -N} does, and reads the first byte of the answer, which
   * the server sends ahead while it computes.
   */
  public PlainConnection stopSendingAndAwaitProbe() throws IOException {
    socket.shutdownOutput();
    assertThat(character()).isEqualTo('H');
    return this;
  }

  /** Sends a request, or a part of one, and does not wait for an answer. */
  public void write(String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(UTF_8));
  }

  /** Waits for the next byte. */
  public char character() throws IOException {
    return (char) in.read();
  }

  /** Reads this many bytes, or to the connection's end, and tells how many came. */
  public int skipUpTo(int bytes) throws IOException {
    return in.readNBytes(bytes).length;
  }

  /** Skips what is left of a response's head, and reads a chunked body to its proper end. */
  public String chunks() throws IOException {
    while (!line().isEmpty()) {}
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    int size;
    do {
      size = Integer.parseInt(line(), 16);
      body.write(in.readNBytes(size));
      line();
    } while (size > 0);
    return body.toString(UTF_8);
  }

  /** Reads a response that states its length. */
  public Answer answer() throws IOException {
    int status = Integer.parseInt(line().split(" ", -1)[1]);
    int length = -1;
    for (String header = line(); !header.isEmpty(); header = line()) {
      if (header.toLowerCase(Locale.ROOT).startsWith("content-length:")) {
        length = Integer.parseInt(header.substring(header.indexOf(':') + 1).strip());
      }
    }
    return new Answer(status, new String(in.readNBytes(length), UTF_8));
  }

  public String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = in.read(); c != '\n'; c = in.read()) {
      if (c < 0) {
        throw new EOFException("The server closed the connection");
      }
      line.append((char) c);
    }
    return line.toString().strip();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
