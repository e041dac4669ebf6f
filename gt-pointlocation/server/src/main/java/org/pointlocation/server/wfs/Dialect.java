package org.pointlocation.server.wfs;

import java.io.IOException;
import org.pointlocation.server.http.Exchange;
import org.pointlocation.server.http.RequestException;
import org.pointlocation.server.text.XmlWriter;

/** A version of WFS in whose XML the server answers, with the versions of GML and OWS it uses. */
enum Dialect {
  WFS_1_1(
      Version.V1_1,
      Namespace.WFS_1_1,
      Namespace.GML_3_1,
      Namespace.OWS_1_0,
      "text/xml; subtype=gml/3.1.1"),
  WFS_2_0(
      Version.V2_0,
      Namespace.WFS,
      Namespace.GML,
      Namespace.OWS,
      "application/gml+xml; version=3.2");

  /** The media type of all documents but features. */
  static final String XML_TYPE = "application/xml";

  final Version version;
  final Namespace wfs;
  final Namespace gml;
  final Namespace ows;

  /** The media type of features. */
  final String gmlType;

  Dialect(Version version, Namespace wfs, Namespace gml, Namespace ows, String gmlType) {
    this.version = version;
    this.wfs = wfs;
    this.gml = gml;
    this.ows = ows;
    this.gmlType = gmlType;
  }

  /** Answers with an OWS exception report. */
  void report(Exchange exchange, RequestException problem) throws IOException {
    XmlWriter xml = new XmlWriter(exchange.respond(problem.status(), XML_TYPE));
    xml.start("ows:ExceptionReport").attribute("version", version.number());
    Namespace.declare(xml, ows, Namespace.XSI);
    xml.attribute("xsi:schemaLocation", ows.schemaLocation());
    xml.start("ows:Exception").attribute("exceptionCode", problem.code());
    String parameter = problem.parameter();
    if (parameter != null) {
      xml.attribute("locator", parameter);
    }
    xml.element("ows:ExceptionText", String.valueOf(problem.getMessage())).finish();
  }
}
