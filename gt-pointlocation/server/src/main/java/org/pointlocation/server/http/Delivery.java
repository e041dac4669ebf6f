package org.pointlocation.server.http;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;

/**
 * Takes one request from its first byte to its last, holding a thread only while it computes.
 *
 * <ol>
 *   <li>A body is read as it arrives.
 *   <li>The {@link Service} answers: a quick request without a body at once, any other in a {@link
 *       Lane}.
 *   <li>If that left {@link Steps}, they run in the lane until a piece is full. The piece is sent,
 *       and when the client has taken it, the steps go to the back of the lane.
 * </ol>
 *
 * <p>At any time exactly one of these stages is running or is waited for, so they need no lock. A
 * failure before the first piece becomes an error response; a later one breaks the connection,
 * which is the only way left to say that the response is not whole.
 */
public final class Delivery {
  /** The attribute of a request that has failed, with the status of its failure. */
  private static final String FAILED = Delivery.class.getName();

  /** A piece, and the buffers of the writers that fill it. */
  private static final int LONG_ANSWER_KILOBYTES = 128;

  private interface Stage {
    void run() throws IOException;
  }

  private final Exchange exchange;
  private final Service service;
  private final Capacity capacity;
  private final Callback done;
  private final boolean isQuick;
  private final Lane lane;
  private boolean hasSent;
  private int takenKilobytes;

  /** Prepares to answer a request, and then to complete Jetty's callback. */
  public Delivery(Exchange exchange, Service service, Capacity capacity, Callback done) {
    this.exchange = exchange;
    this.service = service;
    this.capacity = capacity;
    this.done = done;
    this.isQuick = service.isQuick(exchange);
    this.lane = isQuick ? capacity.lookupLane : capacity.mainLane;
  }

  /** The status of a request that has ended, whether or not that could be sent. */
  public static int outcome(Request request, Response response) {
    return request.getAttribute(FAILED) instanceof Integer status ? status : response.getStatus();
  }

  /** Starts, and returns when the request has ended or has to wait. */
  public void start() {
    attempt(
        () -> {
          service.screen(exchange);
          if (exchange.isPost()) {
            readBody();
          } else if (isQuick) {
            answer(false);
          } else {
            inLane(() -> answer(true));
          }
        });
  }

  private void readBody() {
    if (exchange.requestBody.readAvailable()) {
      inLane(() -> answer(true));
    } else {
      exchange.request.demand(() -> attempt(this::readBody));
    }
  }

  private void answer(boolean isInLane) throws IOException {
    if (isInLane) {
      exchange.work().proceed();
    }
    service.answer(exchange);
    Steps steps = exchange.steps();
    if (steps == null) {
      finish();
    } else if (HttpMethod.HEAD.is(exchange.method())) {
      // Sending the head by itself keeps Jetty from stating a length of zero.
      exchange.cleanUp();
      hasSent = true;
      exchange.work().client.startWaiting();
      exchange.response.write(false, BufferUtil.EMPTY_BUFFER, done);
    } else if (isInLane) {
      writePiece(steps);
    } else {
      inLane(() -> writePiece(steps));
    }
  }

  private void writePiece(Steps steps) throws IOException {
    ResponseBody body = exchange.responseBody();
    boolean more = true;
    while (more && !body.isFull()) {
      exchange.work().proceed();
      more = steps.next();
    }
    if (!more) {
      finish();
      return;
    }
    exchange.work().proceed();
    exchange.work().release();
    takeMemory(LONG_ANSWER_KILOBYTES + Capacity.kilobytes(steps.keptBytes()));
    hasSent = true;
    exchange.response.write(
        false, body.takePiece(), Callback.from(() -> afterPiece(steps), cause -> lost()));
  }

  private void afterPiece(Steps steps) {
    exchange.work().pieceTaken();
    lane.submit(() -> attempt(() -> writePiece(steps)));
  }

  /** Makes sure that the answer has this much while it waits for its client. */
  private void takeMemory(int kilobytes) {
    int more = kilobytes - takenKilobytes;
    if (more > 0) {
      Capacity.take(capacity.pieces, more);
      exchange.atEnd(() -> capacity.pieces.release(more));
      takenKilobytes = kilobytes;
    }
  }

  private void finish() {
    RequestException stop = exchange.work().stop();
    if (stop != null) {
      throw stop;
    }
    exchange.cleanUp();
    sendLast();
  }

  private void sendLast() {
    ByteBuffer last = exchange.responseBody().takePiece();
    if (!hasSent) {
      exchange.response.getHeaders().put(HttpHeader.CONTENT_LENGTH, last.remaining());
    }
    // Else the watchdog could break off the very error that tells of the time limit.
    exchange.work().client.startWaiting();
    exchange.response.write(true, last, done);
  }

  private void inLane(Stage stage) {
    // A request that is queued or computing is not idle. Work enforces its limit.
    exchange.request.addIdleTimeoutListener(timeout -> false);
    lane.run(() -> attempt(stage));
  }

  private void attempt(Stage stage) {
    try {
      stage.run();
    } catch (IOException | RuntimeException | Error e) {
      // Errors too: GeoTools reads text as WKT by recursion without a limit, reading a mapped file
      // that was cut short is an InternalError, and each request must end and let go of the store.
      fail(e);
    }
  }

  private void fail(Throwable cause) {
    try {
      RequestException problem = explain(cause);
      exchange.request.setAttribute(FAILED, problem.status());
      exchange.cleanUp();
      if (hasSent) {
        breakOff(problem);
        return;
      }
      if (problem.status() == HttpStatus.SERVICE_UNAVAILABLE_503) {
        exchange.setHeader(HttpHeader.RETRY_AFTER, "1");
      }
      service.report(exchange, problem);
      sendLast();
    } catch (IOException | RuntimeException | Error e) {
      done.failed(e);
    }
  }

  private RequestException explain(Throwable cause) {
    RequestException stop = exchange.work().stop();
    if (stop != null) {
      return stop;
    }
    if (cause instanceof RequestException problem) {
      return problem;
    }
    // The cause may name files, so it goes to the operator and not to the client.
    service.failed(exchange, cause);
    return RequestException.withStatus(
        HttpStatus.INTERNAL_SERVER_ERROR_500, "The request failed. The server's log says why.");
  }

  /** A piece could not be sent, because the client has left or has not read it in time. */
  private void lost() {
    fail(exchange.work().isOverdue() ? exchange.work().outOfTime() : Work.clientGone());
  }

  private void breakOff(RequestException problem) {
    // Closing first keeps Jetty from ending the response well, or from sending its own error page.
    EofException cause = new EofException(problem);
    exchange.request.getConnectionMetaData().getConnection().getEndPoint().close(cause);
    done.failed(cause);
  }
}
