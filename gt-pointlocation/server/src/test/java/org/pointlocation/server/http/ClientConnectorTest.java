package org.pointlocation.server.http;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Server;
import org.junit.jupiter.api.RepeatedTest;

class ClientConnectorTest {
  /** Repeated, since a port that is merely closed takes a client only now and then. */
  @RepeatedTest(30)
  void thePortRefusesClientsAsSoonAsListeningHasStopped() throws Exception {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    Server jetty = new Server();
    ClientConnector connector = new ClientConnector(jetty, new HttpConfiguration());
    connector.setHost(loopback.getHostAddress());
    jetty.addConnector(connector);
    jetty.start();
    try {
      int port = connector.getLocalPort();
      new Socket(loopback, port).close();
      connector.stopListening();
      assertThatThrownBy(() -> new Socket(loopback, port).close())
          .isInstanceOf(ConnectException.class);
    } finally {
      jetty.stop();
    }
  }
}
