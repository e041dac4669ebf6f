package org.pointlocation.server.http;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The piece of a response that is being written. Flushing and closing do nothing, so a short
 * response leaves in one write with its length, and a writer that fails cannot pass half a response
 * off as whole.
 */
final class ResponseBody extends OutputStream {
  /** A piece is sent once it has this many bytes. */
  static final int PIECE_BYTES = 64 * 1024;

  /** The last step of a piece goes beyond it, by as much as a writer's own buffer holds. */
  private static final int SLACK_BYTES = 16 * 1024;

  private byte[] buffer = {};
  private int size;

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    int needed = size + length;
    if (needed > buffer.length) {
      int usual = PIECE_BYTES + SLACK_BYTES;
      int doubled = needed <= usual ? Math.min(usual, 2 * buffer.length) : 2 * buffer.length;
      buffer = Arrays.copyOf(buffer, Math.max(doubled, needed));
    }
    System.arraycopy(bytes, offset, buffer, size, length);
    size = needed;
  }

  boolean isFull() {
    return size >= PIECE_BYTES;
  }

  /** What has been written since the last piece. Nothing may be written until it has been sent. */
  ByteBuffer takePiece() {
    ByteBuffer piece = ByteBuffer.wrap(buffer, 0, size);
    size = 0;
    return piece;
  }
}
