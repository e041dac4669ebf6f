package org.pointlocation.server.filter;

import static org.pointlocation.server.http.RequestException.invalid;
import static org.pointlocation.server.http.RequestException.quote;

import org.geotools.api.filter.Filter;
import org.geotools.filter.text.cql2.CQLException;
import org.geotools.filter.text.ecql.ECQLCompiler;
import org.geotools.filter.text.generated.parsers.ParseException;
import org.geotools.filter.text.generated.parsers.Token;
import org.geotools.filter.text.generated.parsers.TokenMgrError;
import org.pointlocation.server.http.Limits;
import org.pointlocation.server.http.RequestException;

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
      CqlCompiler compiler = new CqlCompiler(cql);
      compiler.compileFilter();
      return compiler.getFilter();
    } catch (RequestException refusal) {
      throw refusal;
    } catch (CQLException | RuntimeException | TokenMgrError e) {
      String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      // The compiler keeps only the text of its own failed casts, which means nothing to a client.
      throw invalid(
          PARAMETER,
          "The CQL cannot be read: "
              + (reason.contains("cannot be cast") ? "an operand is of the wrong kind." : reason));
    }
  }

  /**
   * GeoTools' compiler, less its list of the tokens that were expected at a syntax error. That list
   * takes time quadratic in the filter's length: minutes, within our limits.
   */
  private static final class CqlCompiler extends ECQLCompiler {
    CqlCompiler(String cql) {
      super(cql, InertFilterFactory.INSTANCE);
    }

    @Override
    public ParseException generateParseException() {
      Token next = getToken(1);
      throw invalid(
          PARAMETER,
          next.kind == EOF
              ? "The CQL cannot be read: it ends too early."
              : "The CQL cannot be read from %s on, at line %d, column %d."
                  .formatted(quote(next.image), next.beginLine, next.beginColumn));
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
