package org.pointlocation.server.wfs;

import static org.pointlocation.server.http.RequestException.invalid;
import static org.pointlocation.server.http.RequestException.quote;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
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

  private static final String XML_TYPE = "application/xml";

  // Format names, less spaces and plus signs, since a plus that a client did not escape is a space.
  private static final Set<String> JSON_FORMATS =
      Set.of("application/json", "application/geojson", "json", "geojson");
  private static final Set<String> GML_FORMATS =
      Set.of(
          "application/gmlxml;version=3.2",
          "application/gmlxml",
          "text/xml;subtype=gml/3.2",
          "text/xml;subtype=gml/3.2.1",
          "gml32");

  private final int maxFeatures;

  /** A service that puts at most this many features into one response. */
  public WfsEndpoint(int maxFeatures) {
    this.maxFeatures = maxFeatures;
  }

  /** Answers one request from the store. */
  public void answer(Exchange exchange, OpenStore store) throws IOException {
    WfsRequest request = WfsRequest.read(exchange);
    String service = request.parameters().get("service");
    if (service != null && !service.equalsIgnoreCase("WFS")) {
      throw invalid("service", "The only service here is WFS, not " + quote(service) + ".");
    }
    String operation = request.parameters().require("request");
    switch (operation.toLowerCase(Locale.ROOT)) {
      case "getcapabilities" -> getCapabilities(exchange, request.parameters(), store);
      case "describefeaturetype" -> describeFeatureType(exchange, request.parameters(), store);
      case "getfeature" -> getFeature(exchange, request, store);
      default ->
          throw RequestException.withCode(
              "OperationNotSupported",
              "request",
              quote(operation) + " is not GetCapabilities, DescribeFeatureType or GetFeature.");
    }
  }

  /** Answers with an OWS exception report. */
  public static void report(Exchange exchange, RequestException problem) throws IOException {
    XmlWriter xml = new XmlWriter(exchange.respond(problem.status(), XML_TYPE));
    xml.start("ows:ExceptionReport").attribute("version", Version.V2_0.number());
    Namespace.declare(xml, Namespace.OWS, Namespace.XSI);
    xml.attribute("xsi:schemaLocation", Namespace.OWS.schemaLocation());
    xml.start("ows:Exception").attribute("exceptionCode", problem.code());
    String parameter = problem.parameter();
    if (parameter != null) {
      xml.attribute("locator", parameter);
    }
    xml.element("ows:ExceptionText", String.valueOf(problem.getMessage())).finish();
  }

  private void getCapabilities(Exchange exchange, Parameters parameters, OpenStore store)
      throws IOException {
    List<String> accepted = parameters.list("acceptVersions");
    if (!accepted.isEmpty() && !accepted.contains(Version.V2_0.number())) {
      throw RequestException.withCode(
          "VersionNegotiationFailed", "acceptVersions", "Capabilities exist for 2.0.0 only.");
    }
    new Capabilities(new XmlWriter(exchange.respond(XML_TYPE)))
        .write(serviceUrl(exchange), store.layers(), maxFeatures);
  }

  private static void describeFeatureType(Exchange exchange, Parameters parameters, OpenStore store)
      throws IOException {
    if (Version.parse(parameters.get("version")) != Version.V2_0) {
      throw invalid("version", "DescribeFeatureType needs version 2.0.0.");
    }
    String format = parameters.get("outputFormat");
    if (format != null && !format.equalsIgnoreCase("XMLSCHEMA") && isJson(format)) {
      throw invalid("outputFormat", "DescribeFeatureType answers with an XML schema only.");
    }
    List<ServedLayer> named =
        parameters.list("typeNames", "typeName").stream()
            .map(name -> store.layer(name, "typeNames"))
            .distinct()
            .toList();
    FeatureTypeSchema.write(
        new XmlWriter(exchange.respond(XML_TYPE)), named.isEmpty() ? store.layers() : named);
  }

  private void getFeature(Exchange exchange, WfsRequest request, OpenStore store)
      throws IOException {
    Version version = Version.parse(request.parameters().get("version"));
    boolean json = isJson(request.parameters().get("outputFormat"));
    if (!json && version != Version.V2_0) {
      throw RequestException.unsupported(
          "outputFormat",
          "Version "
              + version.number()
              + " needs outputFormat=application/json. For GML use 2.0.0.");
    }
    FeatureQuery query = FeatureQuery.read(request, version, store, maxFeatures);
    if (json) {
      new GeoJsonOutput(query, exchange.respond(Values.JSON_TYPE)).write();
    } else {
      new GmlOutput(query, exchange.respond(GmlOutput.MEDIA_TYPE))
          .write(serviceUrl(exchange), exchange.isPost() ? null : request.parameters());
    }
  }

  private static boolean isJson(@Nullable String format) {
    if (format == null) {
      return false;
    }
    String plain =
        format.toLowerCase(Locale.ROOT).replace(" ", "").replace("+", "").replace("\"", "");
    if (!JSON_FORMATS.contains(plain) && !GML_FORMATS.contains(plain)) {
      throw invalid(
          "outputFormat",
          "The format %s is not %s or %s."
              .formatted(quote(format), GmlOutput.MEDIA_TYPE, Values.JSON_TYPE));
    }
    return JSON_FORMATS.contains(plain);
  }

  private static String serviceUrl(Exchange exchange) {
    return exchange.baseUrl() + PATH.substring(1);
  }
}
