package org.pointlocation.server.wfs;

import static org.pointlocation.server.wfs.Namespace.PL;
import static org.pointlocation.server.wfs.Namespace.XSI;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.jspecify.annotations.Nullable;
import org.pointlocation.server.crs.Conversion;
import org.pointlocation.server.crs.Srs;
import org.pointlocation.server.http.Parameters;
import org.pointlocation.server.text.Values;
import org.pointlocation.server.text.XmlNames;
import org.pointlocation.server.text.XmlWriter;
import org.pointlocation.store.Outline.Kind;

/**
 * A feature collection of WFS 2.0 in GML 3.2, or of WFS 1.1 in GML 3.1. The features differ in
 * their namespace alone. A null value has no element.
 */
final class GmlOutput implements FeatureFormat {
  private final FeatureQuery query;
  private final Dialect dialect;
  private final String serviceUrl;
  private final @Nullable Parameters url;
  private final XmlWriter xml;
  private final Conversion conversion;
  private final String featureElement;
  private final List<String> propertyElements;

  /** The geometry's place among the properties, or -1. */
  private final int geometryAt;

  private int geometries;
  private String separator = "";

  /**
   * Prepares the document.
   *
   * @param url the request's parameters if they fit a URL, from which links to pages are made
   */
  GmlOutput(
      FeatureQuery query,
      Dialect dialect,
      String serviceUrl,
      @Nullable Parameters url,
      OutputStream out)
      throws IOException {
    this.query = query;
    this.dialect = dialect;
    this.serviceUrl = serviceUrl;
    this.url = url;
    this.xml = new XmlWriter(out);
    this.conversion = query.layer().crs().to(query.srs(), "srsName");
    this.featureElement = PL.qualify(query.layer().name());
    this.propertyElements = query.properties().stream().map(PL::qualify).toList();
    this.geometryAt = query.properties().indexOf(query.layer().geometryName());
  }

  @Override
  public Conversion conversion() {
    return conversion;
  }

  @Override
  public void startCollection() throws IOException {
    int matched = query.countMatches();
    int returned = Math.max(0, Math.min(query.limit(), matched - query.start()));
    boolean isOlder = dialect == Dialect.WFS_1_1;
    String schemaUrl =
        "%s?service=WFS&version=%s&request=DescribeFeatureType&%s=%s"
            .formatted(
                serviceUrl,
                dialect.version.number(),
                isOlder ? "typeName" : "typeNames",
                Parameters.encode(featureElement));
    xml.start("wfs:FeatureCollection");
    Namespace.declare(xml, dialect.wfs, dialect.gml, XSI, PL);
    xml.attribute(
            "xsi:schemaLocation",
            String.join(
                " ",
                dialect.wfs.schemaLocation(),
                dialect.gml.schemaLocation(),
                PL.uri(),
                schemaUrl))
        .attribute("timeStamp", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    if (isOlder) {
      xml.attribute("numberOfFeatures", String.valueOf(query.hitsOnly() ? matched : returned));
    } else {
      xml.attribute("numberMatched", String.valueOf(matched))
          .attribute("numberReturned", String.valueOf(returned));
      if (returned > 0 && query.start() + returned < matched) {
        link("next", query.start() + returned);
      }
      if (returned > 0 && query.start() > 0) {
        link("previous", Math.max(0, query.start() - query.limit()));
      }
    }
  }

  private void link(String name, int start) throws IOException {
    if (url != null) {
      xml.attribute(name, serviceUrl + "?" + url.encodeWith("startIndex", String.valueOf(start)));
    }
  }

  @Override
  public void startFeature(SimpleFeature feature, Kind geometry) throws IOException {
    xml.start(dialect == Dialect.WFS_1_1 ? "gml:featureMember" : "wfs:member");
    xml.start(featureElement).attribute("gml:id", XmlNames.encode(feature.getID()));
    values(feature, 0, geometryAt);
    if (geometry != Kind.NONE) {
      xml.start(propertyElements.get(geometryAt));
      startGeometry(geometry == Kind.POLYGON ? "gml:Polygon" : "gml:MultiSurface");
      Srs srs = query.srs();
      if (srs != null) {
        xml.attribute("srsName", srs.name());
      }
    }
  }

  @Override
  public void startPolygon(Kind geometry) throws IOException {
    if (geometry == Kind.MULTI_POLYGON) {
      xml.start("gml:surfaceMember");
      startGeometry("gml:Polygon");
    }
  }

  @Override
  public void startRing(boolean isShell) throws IOException {
    xml.start(isShell ? "gml:exterior" : "gml:interior");
    xml.start("gml:LinearRing").start("gml:posList");
    separator = "";
  }

  @Override
  public void vertex(double x, double y) throws IOException {
    xml.text(separator + NumberOutput.toString(x, true) + " " + NumberOutput.toString(y, true));
    separator = " ";
  }

  @Override
  public void endRing() throws IOException {
    xml.end().end().end();
  }

  @Override
  public void endPolygon(Kind geometry) throws IOException {
    if (geometry == Kind.MULTI_POLYGON) {
      xml.end().end();
    }
  }

  @Override
  public void endFeature(SimpleFeature feature, Kind geometry) throws IOException {
    if (geometry != Kind.NONE) {
      xml.end().end();
    }
    values(feature, geometryAt + 1, propertyElements.size());
    xml.end().end();
  }

  @Override
  public void endCollection(int returned) throws IOException {
    xml.finish();
  }

  private void startGeometry(String element) throws IOException {
    // GML 3.2.1 requires an id. This one has no dot, so it is no feature's.
    xml.start(element).attribute("gml:id", "g" + ++geometries);
  }

  private void values(SimpleFeature feature, int from, int to) throws IOException {
    for (int i = from; i < to; i++) {
      Object value = feature.getAttribute(query.properties().get(i));
      if (value != null) {
        xml.element(propertyElements.get(i), Values.text(value));
      }
    }
  }
}
