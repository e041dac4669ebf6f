package org.pointlocation.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.PreEncodedHttpField;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.jspecify.annotations.Nullable;

/**
 * One request and its response, as an endpoint sees them. Nothing here waits for the client: the
 * body has arrived, and what is written stays in memory until a {@link Delivery} sends it. So an
 * answer that can be long or costly is written in {@link Steps}. One thread at a time uses it.
 */
public final class Exchange {
  /** The page may load from this server alone, and nothing in a response can run as a script. */
  private static final HttpField CONTENT_POLICY =
      new PreEncodedHttpField(
          "Content-Security-Policy",
          "default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'");

  private static final HttpField NO_SNIFFING =
      new PreEncodedHttpField("X-Content-Type-Options", "nosniff");
  private static final HttpField NO_CACHE =
      new PreEncodedHttpField(HttpHeader.CACHE_CONTROL, "no-cache");

  /** Writes an error as a response. */
  public interface ErrorFormat {
    void write(Exchange exchange, RequestException problem) throws IOException;
  }

  final Request request;
  final Response response;
  final RequestBody requestBody;
  private final Work work;
  private final String path;
  private final @Nullable URI publicUrl;
  private final Deque<Runnable> cleanups = new ArrayDeque<>(2);
  private @Nullable ResponseBody responseBody;
  private @Nullable Steps steps;
  private @Nullable ErrorFormat errorFormat;

  /** Wraps a request to a server that a reverse proxy may publish under another address. */
  public Exchange(Request request, Response response, Capacity capacity, @Nullable URI publicUrl) {
    this.request = request;
    this.response = response;
    this.work = new Work(request, capacity);
    this.requestBody = new RequestBody(request, capacity, work);
    this.path = Request.getPathInContext(request);
    this.publicUrl = publicUrl;
  }

  /** The address of the server for use in links, ending in a slash. */
  public String baseUrl() {
    return publicUrl != null
        ? publicUrl.toString()
        : "http://" + host() + ":" + Request.getServerPort(request) + "/";
  }

  /** The name by which the client called the server. */
  public String host() {
    return Request.getServerName(request);
  }

  /** The HTTP method. */
  public String method() {
    return request.getMethod();
  }

  /** The path that was asked for. */
  public String path() {
    return path;
  }

  /** Whether the request has a body. */
  public boolean isPost() {
    return HttpMethod.POST.is(request.getMethod());
  }

  /** The parameters in the URL. */
  public Parameters parameters() {
    return parameters(new Parameters());
  }

  /** Adds the parameters in the URL to these, and returns them. */
  public Parameters parameters(Parameters parameters) {
    String query = request.getHttpURI().getQuery();
    if (query != null) {
      parameters.addEncoded(query);
    }
    return parameters;
  }

  /** The request's body. */
  public byte[] body() {
    return requestBody.bytes();
  }

  /** Whether the body is a form. curl labels any body as one, so XML is told by its first sign. */
  public boolean isForm(byte[] body) {
    String type = request.getHeaders().get(HttpHeader.CONTENT_TYPE);
    return type != null
        && type.toLowerCase(Locale.ROOT).startsWith("application/x-www-form-urlencoded")
        && !new String(body, UTF_8).stripLeading().startsWith("<");
  }

  /** The request's time and memory. */
  public Work work() {
    return work;
  }

  /** Starts a successful response. */
  public OutputStream respond(String contentType) {
    return respond(HttpStatus.OK_200, contentType);
  }

  /** Starts a response, in place of any that has been started but not sent. */
  public OutputStream respond(int status, String contentType) {
    response.setStatus(status);
    response
        .getHeaders()
        .put(HttpHeader.CONTENT_TYPE, contentType)
        .put(NO_CACHE)
        .put(NO_SNIFFING)
        .put(CONTENT_POLICY);
    responseBody = new ResponseBody();
    return responseBody;
  }

  /** Leaves the rest of the started response to steps, which a HEAD request never runs. */
  public void continueWith(Steps rest) {
    steps = rest;
  }

  /** Lets go of something once the answer is written or has failed, the latest first. */
  public void atEnd(Runnable cleanup) {
    cleanups.push(cleanup);
  }

  /** Sets a header of the response. */
  public void setHeader(HttpHeader name, String value) {
    response.getHeaders().put(name, value);
  }

  /** Lets the browser keep the started response, because its URL names the file that it is from. */
  public void allowCaching() {
    setHeader(HttpHeader.CACHE_CONTROL, "private, max-age=3600");
  }

  /** Chooses how any error from now on is written. */
  public void setErrorFormat(ErrorFormat format) {
    errorFormat = format;
  }

  /** How errors are written, or null for the way of the path. */
  public @Nullable ErrorFormat errorFormat() {
    return errorFormat;
  }

  @Nullable Steps steps() {
    return steps;
  }

  ResponseBody responseBody() {
    if (responseBody == null) {
      throw new IllegalStateException("No response was started for " + path);
    }
    return responseBody;
  }

  /** Lets go of all but the response's body. It may be called more than once. */
  void cleanUp() {
    steps = null;
    work.release();
    requestBody.discard();
    Runnable cleanup = cleanups.poll();
    if (cleanup != null) {
      try {
        cleanup.run();
      } finally {
        cleanUp();
      }
    }
  }
}
