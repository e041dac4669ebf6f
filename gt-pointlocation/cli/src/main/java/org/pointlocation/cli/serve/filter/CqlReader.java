package org.pointlocation.cli.serve.filter;

import static org.pointlocation.cli.serve.http.RequestException.invalid;

import org.geotools.api.filter.Filter;
import org.geotools.filter.text.cql2.CQLException;
import org.geotools.filter.text.ecql.ECQL;
import org.geotools.filter.text.generated.parsers.TokenMgrError;
import org.pointlocation.cli.serve.http.Limits;
import org.pointlocation.cli.serve.http.RequestException;

/** Parses ECQL, once its size is known to be within the limits. */
final class CqlReader {
  private static final String PARAMETER = "cql_filter";

  private CqlReader() {}

  static Filter read(String cql) {
    if (cql.length() > Limits.CQL_CHARACTERS) {
      throw invalid(PARAMETER, "CQL may have at most " + Limits.CQL_CHARACTERS + " characters.");
    }
    checkDepth(cql);
    try {
      return ECQL.toFilter(cql, InertFilterFactory.INSTANCE);
    } catch (CQLException | RuntimeException | TokenMgrError e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof RequestException refusal) {
          throw refusal;
        }
      }
      // The parser goes on to list every token that it would have taken.
      String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw invalid(PARAMETER, "The CQL cannot be read: " + reason);
    }
  }

  private static void checkDepth(String cql) {
    int depth = 0;
    char openQuote = 0;
    for (int i = 0; i < cql.length(); i++) {
      char c = cql.charAt(i);
      if (openQuote != 0) {
        openQuote = c == openQuote ? 0 : openQuote;
      } else if (c == '\'' || c == '"') {
        openQuote = c;
      } else if (c == ')' || c == ']') {
        depth = Math.max(0, depth - 1);
      } else if ((c == '(' || c == '[') && ++depth > Limits.CQL_DEPTH) {
        throw invalid(PARAMETER, "CQL may nest brackets at most " + Limits.CQL_DEPTH + " deep.");
      }
    }
  }
}
