package org.pointlocation.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.jspecify.annotations.Nullable;

/** One request and its response, used by one thread, which blocks on both. */
public final class Exchange {
  /** The page may load from this server alone, and nothing in a response can run as a script. */
  private static final String CONTENT_POLICY =
      "default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'";

  private final Request request;
  private final Response response;
  private final String baseUrl;
  private @Nullable ResponseBody responseBody;

  /** Wraps a request to the server that clients know as {@code baseUrl}, which ends in a slash. */
  public Exchange(Request request, Response response, String baseUrl) {
    this.request = request;
    this.response = response;
    this.baseUrl = baseUrl;
  }

  /** The address of the server for use in links, ending in a slash. */
  public String baseUrl() {
    return baseUrl;
  }

  /** The path that was asked for. */
  public String path() {
    return Request.getPathInContext(request);
  }

  /** Whether the request has a body to read. */
  public boolean isPost() {
    return HttpMethod.POST.is(request.getMethod());
  }

  /** The parameters in the URL. */
  public Parameters parameters() {
    Parameters parameters = new Parameters();
    String query = request.getHttpURI().getQuery();
    if (query != null) {
      parameters.addEncoded(query);
    }
    return parameters;
  }

  /** Reads the request's body, once. */
  public byte[] body() throws IOException {
    if (request.getLength() > Limits.BODY_BYTES) {
      throw bodyTooLarge();
    }
    byte[] body;
    try {
      // Not closed: closing it before its end would fail the response too. Jetty releases it.
      body = Request.asInputStream(request).readNBytes(Limits.BODY_BYTES + 1);
    } catch (IOException e) {
      throw new ClientGoneException(e);
    }
    if (body.length > Limits.BODY_BYTES) {
      throw bodyTooLarge();
    }
    return body;
  }

  /** Whether the body is a form. curl labels any body as one, so XML is told by its first sign. */
  public boolean isForm(byte[] body) {
    String type = request.getHeaders().get(HttpHeader.CONTENT_TYPE);
    return type != null
        && type.toLowerCase(Locale.ROOT).startsWith("application/x-www-form-urlencoded")
        && !new String(body, UTF_8).stripLeading().startsWith("<");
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
        .put(HttpHeader.CACHE_CONTROL, "no-cache")
        .put("X-Content-Type-Options", "nosniff")
        .put("Content-Security-Policy", CONTENT_POLICY);
    responseBody = new ResponseBody(response);
    return responseBody;
  }

  /** Lets the browser keep the started response, because its URL names the file that it is from. */
  public void allowCaching() {
    response.getHeaders().put(HttpHeader.CACHE_CONTROL, "private, max-age=3600");
  }

  /** Ends the response. */
  public void finish() throws IOException {
    if (responseBody == null) {
      throw new IllegalStateException("No response was started for " + path());
    }
    responseBody.finish();
  }

  private static RequestException bodyTooLarge() {
    return RequestException.withStatus(
        HttpStatus.PAYLOAD_TOO_LARGE_413,
        "A request body may have at most " + Limits.BODY_BYTES + " bytes.");
  }
}
