package org.pointlocation.server.http;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.eclipse.jetty.io.Content;

/**
 * Streams a response in large pieces. Flushing and closing do nothing, so a short response leaves
 * in one write with its length, and a writer that fails cannot pass half a response off as whole.
 */
final class ResponseBody extends OutputStream {
  private static final int FIRST_BYTES = 1024;
  private static final int PIECE_BYTES = 64 * 1024;

  private final Content.Sink sink;
  private byte[] buffer = new byte[FIRST_BYTES];
  private int size;

  ResponseBody(Content.Sink sink) {
    this.sink = sink;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (size >= PIECE_BYTES) {
      send(false);
    }
    if (size + length > buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.max(2 * buffer.length, size + length));
    }
    System.arraycopy(bytes, offset, buffer, size, length);
    size += length;
  }

  /** Sends what is left, as the end of the response. */
  void finish() throws IOException {
    send(true);
  }

  private void send(boolean last) throws IOException {
    try {
      Content.Sink.write(sink, last, ByteBuffer.wrap(buffer, 0, size));
    } catch (IOException e) {
      throw new ClientGoneException(e);
    }
    size = 0;
  }
}
