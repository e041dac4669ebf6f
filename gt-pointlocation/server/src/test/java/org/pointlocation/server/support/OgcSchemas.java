package org.pointlocation.server.support;

import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.net.URL;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSInput;
import org.xml.sax.SAXException;

/** Validates against the OGC's and W3C's schemas, which come from jars and never the network. */
public final class OgcSchemas {
  private static final String WFS = "http://schemas.opengis.net/wfs/2.0/wfs.xsd";
  private static final String WFS_1_1 = "http://schemas.opengis.net/wfs/1.1.0/wfs.xsd";
  private static final Schema STANDARD = compile();

  private OgcSchemas() {}

  /** Validates capabilities or an exception report. */
  public static void validate(String document) throws IOException, SAXException {
    validate(document, STANDARD);
  }

  public static void validate(String document, Schema schema) throws IOException, SAXException {
    schema.newValidator().validate(new StreamSource(new StringReader(document)));
  }

  /** WFS 2.0 and these answers to DescribeFeatureType. */
  public static Schema compile(String... applicationSchemas) {
    return compileWith(WFS, applicationSchemas);
  }

  /** WFS 1.1.0 and these answers to DescribeFeatureType. */
  public static Schema compileOlder(String... applicationSchemas) {
    return compileWith(WFS_1_1, applicationSchemas);
  }

  private static Schema compileWith(String wfs, String[] applicationSchemas) {
    try {
      DOMImplementationLS dom =
          (DOMImplementationLS)
              DocumentBuilderFactory.newDefaultInstance()
                  .newDocumentBuilder()
                  .getDOMImplementation();
      SchemaFactory factory = SchemaFactory.newDefaultInstance();
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
      factory.setResourceResolver(
          (type, namespace, publicId, location, base) -> {
            String url = base == null ? location : URI.create(base).resolve(location).toString();
            LSInput input = dom.createLSInput();
            input.setSystemId(url);
            input.setByteStream(OgcSchemas.class.getResourceAsStream(resource(url)));
            return input;
          });
      Source[] sources = new Source[applicationSchemas.length + 1];
      sources[0] = new StreamSource(OgcSchemas.class.getResourceAsStream(resource(wfs)), wfs);
      for (int i = 0; i < applicationSchemas.length; i++) {
        sources[i + 1] = new StreamSource(new StringReader(applicationSchemas[i]));
      }
      return factory.newSchema(sources);
    } catch (Exception e) {
      throw new IllegalStateException("The schemas do not compile", e);
    }
  }

  private static String resource(String url) {
    String path =
        url.replace("http://schemas.opengis.net/", "/ogc/").replace("http://www.w3.org/", "/w3c/");
    URL found = OgcSchemas.class.getResource(path);
    Objects.requireNonNull(found, "No jar holds " + url);
    return path;
  }
}
