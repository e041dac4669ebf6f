package org.pointlocation.server.wfs;

import static org.pointlocation.server.http.RequestException.invalid;
import static org.pointlocation.server.http.RequestException.quote;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.pointlocation.server.http.Exchange;
import org.pointlocation.server.http.Parameters;
import org.pointlocation.server.http.RequestException;
import org.pointlocation.server.layer.OpenStore;
import org.pointlocation.server.layer.ServedLayer;
import org.pointlocation.server.text.Values;
import org.pointlocation.server.text.XmlWriter;

/** Answers WFS requests. Threads may share it. */
public final class WfsEndpoint {
  /** The path of the service. */
  public static final String PATH = "/wfs";

  /** The heap that a byte of a body can take once it is parsed, as tiny elements or numbers do. */
  private static final int PARSED_BYTES = 32;

  private final int maxFeatures;

  /** A service that puts at most this many features into one response. */
  public WfsEndpoint(int maxFeatures) {
    this.maxFeatures = maxFeatures;
  }

  /** Answers one request from the store. */
  public void answer(Exchange exchange, OpenStore store) throws IOException {
    exchange.work().reserve((long) exchange.body().length * PARSED_BYTES, "Parsing this request");
    WfsRequest request = WfsRequest.read(exchange);
    Parameters parameters = request.parameters();
    // Clients of 1.1.0 that ask for JSON have always had the newer report.
    if (Version.V1_1.isNamedBy(parameters.get("version"))
        && !OutputFormat.isJson(parameters.get("outputFormat"))) {
      exchange.setErrorFormat(Dialect.WFS_1_1::report);
    }
    String service = parameters.get("service");
    if (service != null && !service.equalsIgnoreCase("WFS")) {
      throw invalid("service", "The only service here is WFS, not " + quote(service) + ".");
    }
    String operation = parameters.require("request");
    switch (operation.toLowerCase(Locale.ROOT)) {
      case "getcapabilities" -> getCapabilities(exchange, parameters, store);
      case "describefeaturetype" -> describeFeatureType(exchange, parameters, store);
      case "getfeature" -> getFeature(exchange, request, store);
      default ->
          throw RequestException.withCode(
              "OperationNotSupported",
              "request",
              quote(operation) + " is not GetCapabilities, DescribeFeatureType or GetFeature.");
    }
  }

  /** Answers with an OWS exception report, where the request has not told its version. */
  public static void report(Exchange exchange, RequestException problem) throws IOException {
    Dialect.WFS_2_0.report(exchange, problem);
  }

  private void getCapabilities(Exchange exchange, Parameters parameters, OpenStore store)
      throws IOException {
    new Capabilities(new XmlWriter(exchange.respond(Dialect.XML_TYPE)), negotiate(parameters))
        .write(serviceUrl(exchange), store.layers(), maxFeatures);
  }

  /** The newest version that the client accepts. Many clients name theirs as {@code version}. */
  private static Dialect negotiate(Parameters parameters) {
    List<String> accepted = parameters.list("acceptVersions");
    if (accepted.isEmpty()) {
      return Version.V1_1.isNamedBy(parameters.get("version")) ? Dialect.WFS_1_1 : Dialect.WFS_2_0;
    }
    for (Dialect dialect : List.of(Dialect.WFS_2_0, Dialect.WFS_1_1)) {
      if (accepted.stream().anyMatch(dialect.version::isNamedBy)) {
        return dialect;
      }
    }
    throw RequestException.withCode(
        "VersionNegotiationFailed", "acceptVersions", "Capabilities exist for 2.0.0 and 1.1.0.");
  }

  private static void describeFeatureType(Exchange exchange, Parameters parameters, OpenStore store)
      throws IOException {
    Version version = Version.parse(parameters.get("version"));
    String name = parameters.get("outputFormat");
    OutputFormat format = OutputFormat.parse("XMLSCHEMA".equalsIgnoreCase(name) ? null : name);
    Dialect dialect = format.dialect(version);
    if (dialect == null) {
      throw format == OutputFormat.JSON
          ? invalid("outputFormat", "DescribeFeatureType answers with an XML schema only.")
          : invalid("version", "DescribeFeatureType needs version 2.0.0 or 1.1.0.");
    }
    List<ServedLayer> named =
        parameters.list("typeNames", "typeName").stream()
            .map(layer -> store.layer(layer, "typeNames"))
            .distinct()
            .toList();
    FeatureTypeSchema.write(
        new XmlWriter(exchange.respond(Dialect.XML_TYPE)),
        dialect,
        named.isEmpty() ? store.layers() : named);
  }

  private void getFeature(Exchange exchange, WfsRequest request, OpenStore store)
      throws IOException {
    Parameters parameters = request.parameters();
    Version version = Version.parse(parameters.get("version"));
    OutputFormat format = OutputFormat.parse(parameters.get("outputFormat"));
    Dialect dialect = format.dialect(version);
    if (dialect == null && format != OutputFormat.JSON) {
      throw RequestException.unsupported(
          "outputFormat",
          "Version 1.0.0 needs outputFormat=application/json. For GML use 2.0.0 or 1.1.0.");
    }
    FeatureQuery query = FeatureQuery.read(request, version, store, maxFeatures, exchange.work());
    FeatureStream stream =
        new FeatureStream(
            query,
            dialect == null
                ? new GeoJsonOutput(query, exchange.respond(Values.JSON_TYPE))
                : new GmlOutput(
                    query,
                    dialect,
                    serviceUrl(exchange),
                    exchange.isPost() ? null : parameters,
                    exchange.respond(dialect.gmlType)));
    exchange.atEnd(stream::close);
    exchange.continueWith(stream);
  }

  private static String serviceUrl(Exchange exchange) {
    return exchange.baseUrl() + PATH.substring(1);
  }
}
