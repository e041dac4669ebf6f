package org.pointlocation.server.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.concurrent.TimeoutException;
import java.util.function.LongPredicate;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.util.thread.Scheduler;

/**
 * A connection that can find out whether its client is still there while a request computes.
 *
 * <p>A client that has left and one that has closed only its sending side look alike until they are
 * sent something: the first then resets the connection, and the next write fails. Every response
 * starts with the same nine bytes, so these can be sent ahead and left out of the response later.
 * The client reads exactly what it would have read anyway.
 */
final class ClientSocket extends SocketChannelEndPoint {
  private static final byte[] RESPONSE_START = "HTTP/1.1 ".getBytes(US_ASCII);

  /** Keeps a verdict on one wait from hitting the next. */
  private final Object waitLock = new Object();

  /**
   * The {@link System#nanoTime} from which the client's time for a piece counts at the earliest.
   */
  private long waitingSince = System.nanoTime();

  /** How many bytes of the next response have been sent. Only its request's thread changes it. */
  private int sentAhead;

  ClientSocket(
      SocketChannel channel, ManagedSelector selector, SelectionKey key, Scheduler scheduler) {
    super(channel, selector, key, scheduler);
  }

  /** Starts the client's time anew. No {@link #expireIf} that saw the old time acts after this. */
  void startWaiting() {
    synchronized (waitLock) {
      waitingSince = System.nanoTime();
    }
  }

  /**
   * Tells Jetty that the connection is idle, if the start of the wait passes a test. That fails a
   * pending read or write, or closes a connection whose request's head is still incomplete.
   */
  void expireIf(LongPredicate isOverdue) {
    synchronized (waitLock) {
      if (isOverdue.test(waitingSince)) {
        TimeoutException timeout = new TimeoutException("The request's time limit has passed");
        if (getConnection().onIdleExpired(timeout)) {
          close(timeout);
        }
      }
    }
  }

  /**
   * Whether the client will send no more. Jetty does not watch a connection while its request is
   * handled, and reading from it would take away a pipelined request. But a socket that is ready to
   * be read and has no bytes has ended.
   *
   * @throws IOException if the connection has been reset or closed
   */
  boolean hasInputEnded() throws IOException {
    SocketChannel channel = getChannel();
    Selector selector;
    try {
      selector = Selector.open();
    } catch (IOException outOfDescriptors) {
      return isInputShutdown();
    }
    try (selector) {
      channel.register(selector, SelectionKey.OP_READ);
      return selector.selectNow() > 0
          && channel.socket().getInputStream().available() == 0
          && channel.read(ByteBuffer.allocate(1)) < 0;
    }
  }

  /**
   * Sends one more byte of a response that has not begun, if any of the nine is left.
   *
   * @throws IOException if the client has answered an earlier byte with a reset
   */
  void probe() throws IOException {
    if (sentAhead < RESPONSE_START.length) {
      sentAhead += getChannel().write(ByteBuffer.wrap(RESPONSE_START, sentAhead, 1));
    }
  }

  @Override
  public boolean flush(ByteBuffer... buffers) throws IOException {
    for (int i = 0; sentAhead > 0 && i < buffers.length; i++) {
      int skipped = Math.min(sentAhead, buffers[i].remaining());
      buffers[i].position(buffers[i].position() + skipped);
      sentAhead -= skipped;
    }
    return super.flush(buffers);
  }
}
