package org.pointlocation.server.wfs;

import java.io.IOException;
import java.util.Locale;
import org.pointlocation.server.text.XmlNames;
import org.pointlocation.server.text.XmlWriter;

/**
 * The XML namespaces of responses. Each one's prefix is its name in lower case, less any version.
 */
enum Namespace {
  WFS("http://www.opengis.net/wfs/2.0", "http://schemas.opengis.net/wfs/2.0/wfs.xsd"),
  GML("http://www.opengis.net/gml/3.2", "http://schemas.opengis.net/gml/3.2.1/gml.xsd"),
  OWS("http://www.opengis.net/ows/1.1", "http://schemas.opengis.net/ows/1.1.0/owsAll.xsd"),
  FES("http://www.opengis.net/fes/2.0", ""),
  WFS_1_1("http://www.opengis.net/wfs", "http://schemas.opengis.net/wfs/1.1.0/wfs.xsd"),
  GML_3_1("http://www.opengis.net/gml", "http://schemas.opengis.net/gml/3.1.1/base/gml.xsd"),
  OWS_1_0("http://www.opengis.net/ows", "http://schemas.opengis.net/ows/1.0.0/owsAll.xsd"),
  OGC("http://www.opengis.net/ogc", ""),
  XLINK("http://www.w3.org/1999/xlink", ""),
  XSD("http://www.w3.org/2001/XMLSchema", ""),
  XSI("http://www.w3.org/2001/XMLSchema-instance", ""),
  /** The layers and their attributes. */
  PL("urn:pointlocation:layers", "");

  private final String uri;
  private final String schemaUrl;

  Namespace(String uri, String schemaUrl) {
    this.uri = uri;
    this.schemaUrl = schemaUrl;
  }

  /** Declares namespaces on the element just opened. */
  static void declare(XmlWriter xml, Namespace... namespaces) throws IOException {
    for (Namespace namespace : namespaces) {
      xml.attribute("xmlns:" + namespace.prefix(), namespace.uri);
    }
  }

  String uri() {
    return uri;
  }

  /** Where the schema is published; empty for those that no response points to. */
  String schemaUrl() {
    return schemaUrl;
  }

  /** The pair for {@code xsi:schemaLocation}. */
  String schemaLocation() {
    return uri + " " + schemaUrl;
  }

  /** The prefixed XML name for any text. */
  String qualify(String name) {
    return prefix() + ":" + XmlNames.encode(name);
  }

  private String prefix() {
    return name().split("_", -1)[0].toLowerCase(Locale.ROOT);
  }
}
