package org.pointlocation.server.wfs;

import static org.pointlocation.server.wfs.Namespace.GML;
import static org.pointlocation.server.wfs.Namespace.PL;
import static org.pointlocation.server.wfs.Namespace.WFS;
import static org.pointlocation.server.wfs.Namespace.XSI;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.server.crs.Conversion;
import org.pointlocation.server.crs.Srs;
import org.pointlocation.server.http.Parameters;
import org.pointlocation.server.text.Values;
import org.pointlocation.server.text.XmlNames;
import org.pointlocation.server.text.XmlWriter;

/** Streams features as a WFS 2.0 feature collection in GML 3.2. A null value has no element. */
final class GmlOutput {
  static final String MEDIA_TYPE = "application/gml+xml; version=3.2";

  private final FeatureQuery query;
  private final XmlWriter xml;
  private final Conversion conversion;
  private final String featureElement;
  private final List<String> propertyElements;
  private int geometries;

  GmlOutput(FeatureQuery query, OutputStream out) throws IOException {
    this.query = query;
    this.xml = new XmlWriter(out);
    this.conversion = query.layer().crs().to(query.srs(), "srsName");
    this.featureElement = PL.qualify(query.layer().name());
    this.propertyElements = query.properties().stream().map(PL::qualify).toList();
  }

  /**
   * Writes the document.
   *
   * @param url the request's parameters if they fit a URL, from which links to pages are made
   */
  void write(String serviceUrl, @Nullable Parameters url) throws IOException {
    int matched = query.countMatches();
    int returned = Math.max(0, Math.min(query.limit(), matched - query.start()));
    String schemaUrl =
        serviceUrl
            + "?service=WFS&version=2.0.0&request=DescribeFeatureType&typeNames="
            + Parameters.encode(featureElement);
    xml.start("wfs:FeatureCollection");
    Namespace.declare(xml, WFS, GML, XSI, PL);
    xml.attribute(
            "xsi:schemaLocation",
            String.join(" ", WFS.schemaLocation(), GML.schemaLocation(), PL.uri(), schemaUrl))
        .attribute("timeStamp", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString())
        .attribute("numberMatched", String.valueOf(matched))
        .attribute("numberReturned", String.valueOf(returned));
    if (url != null && returned > 0) {
      if (query.start() + returned < matched) {
        link("next", serviceUrl, url, query.start() + returned);
      }
      if (query.start() > 0) {
        link("previous", serviceUrl, url, Math.max(0, query.start() - query.limit()));
      }
    }
    try (SimpleFeatureIterator features = query.features()) {
      while (features.hasNext()) {
        member(features.next());
      }
    }
    xml.finish();
  }

  private void link(String name, String serviceUrl, Parameters url, int start) throws IOException {
    xml.attribute(name, serviceUrl + "?" + url.encodeWith("startIndex", String.valueOf(start)));
  }

  private void member(SimpleFeature feature) throws IOException {
    xml.start("wfs:member").start(featureElement);
    xml.attribute("gml:id", XmlNames.encode(feature.getID()));
    for (int i = 0; i < propertyElements.size(); i++) {
      Object value = feature.getAttribute(query.properties().get(i));
      if (value instanceof Geometry geometry) {
        xml.start(propertyElements.get(i));
        geometry(conversion.geometry(geometry, "srsName"), query.srs());
        xml.end();
      } else if (value != null) {
        xml.element(propertyElements.get(i), Values.text(value));
      }
    }
    xml.end().end();
  }

  private void geometry(Geometry geometry, @Nullable Srs srs) throws IOException {
    xml.start(geometry instanceof Polygon ? "gml:Polygon" : "gml:MultiSurface");
    // GML 3.2.1 requires an id. This one has no dot, so it is no feature's.
    xml.attribute("gml:id", "g" + ++geometries);
    if (srs != null) {
      xml.attribute("srsName", srs.name());
    }
    if (geometry instanceof Polygon polygon) {
      String role = "gml:exterior";
      for (CoordinateSequence ring : Rings.of(polygon)) {
        xml.start(role).start("gml:LinearRing").start("gml:posList");
        for (int i = 0; i < ring.size(); i++) {
          xml.text((i == 0 ? "" : " ") + ring.getX(i) + " " + ring.getY(i));
        }
        xml.end().end().end();
        role = "gml:interior";
      }
    } else {
      for (int part = 0; part < geometry.getNumGeometries(); part++) {
        xml.start("gml:surfaceMember");
        geometry(geometry.getGeometryN(part), null);
        xml.end();
      }
    }
    xml.end();
  }
}
