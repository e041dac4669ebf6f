package org.pointlocation.server.http;

import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.concurrent.Semaphore;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;

/** Accepts plain HTTP/1 connections, each as a {@link ClientSocket}. */
public final class ClientConnector extends ServerConnector {
  /** Each of the threads that accept holds a permit while it waits on the socket. */
  private final Semaphore waiting = new Semaphore(getAcceptors());

  /** A connector that does not listen yet. */
  public ClientConnector(Server jetty, HttpConfiguration http) {
    super(jetty, new HttpConnectionFactory(http));
  }

  /**
   * Stops listening, and leaves the open connections alone. From its return on, the port refuses
   * clients. Closing alone does not promise that: the system keeps a closed socket listening until
   * the threads that wait on it have woken, and resets the clients that it took meanwhile.
   */
  public void stopListening() {
    setAccepting(false);
    close();
    waiting.acquireUninterruptibly(getAcceptors());
    waiting.release(getAcceptors());
  }

  @Override
  public void accept(int acceptor) throws IOException {
    waiting.acquireUninterruptibly();
    try {
      super.accept(acceptor);
    } finally {
      waiting.release();
    }
  }

  /** Being woken by {@link #stopListening} is no failure to report, and ends the thread. */
  @Override
  protected boolean handleAcceptFailure(Throwable failure) {
    return isOpen() && super.handleAcceptFailure(failure);
  }

  @Override
  protected SocketChannelEndPoint newEndPoint(
      SocketChannel channel, ManagedSelector selector, SelectionKey key) {
    ClientSocket socket = new ClientSocket(channel, selector, key, getScheduler());
    socket.setIdleTimeout(getIdleTimeout());
    return socket;
  }
}
