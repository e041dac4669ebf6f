package org.pointlocation.server.http;

import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** A request that cannot be answered. The message is written for the client. */
public final class RequestException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Long enough to recognise a value, short enough that an error never echoes a whole body. */
  private static final int QUOTED_CHARACTERS = 80;

  private final int status;
  private final String code;
  private final @Nullable String parameter;

  private RequestException(int status, String code, @Nullable String parameter, String message) {
    super(message);
    this.status = status;
    this.code = code;
    this.parameter = parameter;
  }

  /** A required parameter is absent. */
  public static RequestException missing(String parameter) {
    return withCode(
        "MissingParameterValue", parameter, "The parameter " + parameter + " is missing.");
  }

  /** A parameter has a wrong value. */
  public static RequestException invalid(String parameter, String message) {
    return withCode("InvalidParameterValue", parameter, message);
  }

  /** The standard allows what was asked, but this server does not offer it. */
  public static RequestException unsupported(String parameter, String message) {
    return withCode("OptionNotSupported", parameter, message);
  }

  /** A client's mistake with the given OWS exception code. */
  public static RequestException withCode(String code, String parameter, String message) {
    return new RequestException(HttpStatus.BAD_REQUEST_400, code, parameter, message);
  }

  /** A failure that an HTTP status describes better than any OWS code. */
  public static RequestException withStatus(int status, String message) {
    return new RequestException(status, "NoApplicableCode", null, message);
  }

  /** A client's text in quotes, shortened for use in a message. */
  public static String quote(String text) {
    boolean fits = text.length() <= QUOTED_CHARACTERS;
    return "'" + (fits ? text : text.substring(0, QUOTED_CHARACTERS) + "...") + "'";
  }

  /** The HTTP status. */
  public int status() {
    return status;
  }

  /** The OWS exception code. */
  public String code() {
    return code;
  }

  /** The parameter at fault, if there is one. */
  public @Nullable String parameter() {
    return parameter;
  }
}
