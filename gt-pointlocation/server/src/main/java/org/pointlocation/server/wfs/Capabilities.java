package org.pointlocation.server.wfs;

import static org.pointlocation.server.wfs.Namespace.PL;
import static org.pointlocation.server.wfs.Namespace.XLINK;
import static org.pointlocation.server.wfs.Namespace.XSD;
import static org.pointlocation.server.wfs.Namespace.XSI;

import java.io.IOException;
import java.util.Collection;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.server.crs.Srs;
import org.pointlocation.server.http.RequestException;
import org.pointlocation.server.layer.ServedLayer;
import org.pointlocation.server.text.Values;
import org.pointlocation.server.text.XmlWriter;

/** The answer to GetCapabilities, in either dialect. It claims only what the server does. */
final class Capabilities {
  private static final Envelope WORLD = new Envelope(-180, 180, -90, 90);

  /** A layer that ends at 180 degrees may be rounded to this much beyond. */
  private static final double ROUNDING_DEGREES = 1e-9;

  private static final String SERVICE_OFFERS = "KVPEncoding XMLEncoding ImplementsResultPaging";

  /** Basic WFS 2.0 would need GetPropertyValue and stored queries. */
  private static final String SERVICE_LACKS =
      """
      ImplementsBasicWFS ImplementsTransactionalWFS ImplementsLockingWFS SOAPEncoding
      ImplementsInheritance ImplementsRemoteResolve ImplementsStandardJoins ImplementsSpatialJoins
      ImplementsTemporalJoins ImplementsFeatureVersioning ManageStoredQueries
      PagingIsTransactionSafe""";

  private final XmlWriter xml;
  private final Dialect dialect;
  private final boolean isOlder;
  private final FilterCapabilities filters;

  Capabilities(XmlWriter xml, Dialect dialect) {
    this.xml = xml;
    this.dialect = dialect;
    this.isOlder = dialect == Dialect.WFS_1_1;
    this.filters = new FilterCapabilities(xml);
  }

  void write(String serviceUrl, Collection<ServedLayer> layers, int maxFeatures)
      throws IOException {
    xml.start("wfs:WFS_Capabilities").attribute("version", dialect.version.number());
    Namespace filter = isOlder ? Namespace.OGC : Namespace.FES;
    Namespace.declare(xml, dialect.wfs, dialect.ows, filter, dialect.gml, XLINK, XSD, XSI, PL);
    xml.attribute("xsi:schemaLocation", dialect.wfs.schemaLocation());
    xml.start("ows:ServiceIdentification")
        .element("ows:Title", "gt-pointlocation")
        .element("ows:Abstract", "Tells which polygon holds a point.")
        .element("ows:ServiceType", "WFS")
        .element("ows:ServiceTypeVersion", dialect.version.number())
        .end();
    operations(serviceUrl, maxFeatures);
    if (!layers.isEmpty()) {
      xml.start("wfs:FeatureTypeList");
      if (isOlder) {
        xml.start("wfs:Operations").element("wfs:Operation", "Query").end();
      }
      for (ServedLayer layer : layers) {
        featureType(layer);
      }
      xml.end();
    }
    if (isOlder) {
      filters.writeVersion1();
    } else {
      filters.writeVersion2();
    }
    xml.finish();
  }

  private void operations(String serviceUrl, int maxFeatures) throws IOException {
    xml.start("ows:OperationsMetadata");
    startOperation("GetCapabilities", serviceUrl);
    values("ows:Parameter", "AcceptVersions", Version.V2_0.number(), Version.V1_1.number());
    xml.end();
    startOperation("DescribeFeatureType", serviceUrl);
    values("ows:Parameter", "outputFormat", dialect.gmlType);
    xml.end();
    startOperation("GetFeature", serviceUrl);
    values("ows:Parameter", "resultType", "results", "hits");
    values("ows:Parameter", "outputFormat", dialect.gmlType, Values.JSON_TYPE);
    xml.end();
    if (isOlder) {
      values("ows:Constraint", "DefaultMaxFeatures", String.valueOf(maxFeatures));
    } else {
      filters.constraints("ows:Constraint", SERVICE_OFFERS, "TRUE");
      filters.constraints("ows:Constraint", SERVICE_LACKS, "FALSE");
      filters.constraints("ows:Constraint", "CountDefault", String.valueOf(maxFeatures));
    }
    xml.end();
  }

  private void startOperation(String name, String serviceUrl) throws IOException {
    xml.start("ows:Operation").attribute("name", name).start("ows:DCP").start("ows:HTTP");
    xml.start("ows:Get").attribute("xlink:href", serviceUrl + "?").end();
    xml.start("ows:Post").attribute("xlink:href", serviceUrl).end();
    xml.end().end();
  }

  private void values(String element, String name, String... values) throws IOException {
    xml.start(element).attribute("name", name);
    if (!isOlder) {
      xml.start("ows:AllowedValues");
    }
    for (String value : values) {
      xml.element("ows:Value", value);
    }
    if (!isOlder) {
      xml.end();
    }
    xml.end();
  }

  private void featureType(ServedLayer layer) throws IOException {
    xml.start("wfs:FeatureType").element("wfs:Name", PL.qualify(layer.name()));
    xml.element("wfs:Title", layer.name());
    Srs declared = layer.crs().declared();
    if (declared == null) {
      xml.start(isOlder ? "wfs:NoSRS" : "wfs:NoCRS").end();
    } else {
      xml.element(isOlder ? "wfs:DefaultSRS" : "wfs:DefaultCRS", declared.urn());
    }
    Envelope known = lonLatBounds(layer);
    // Version 1.1 requires a box, also of a layer that is empty or has no place on Earth.
    Envelope box = known.isNull() && isOlder ? WORLD : known;
    if (!box.isNull()) {
      xml.start("ows:WGS84BoundingBox")
          .element("ows:LowerCorner", box.getMinX() + " " + box.getMinY())
          .element("ows:UpperCorner", box.getMaxX() + " " + box.getMaxY())
          .end();
    }
    xml.end();
  }

  private static Envelope lonLatBounds(ServedLayer layer) {
    try {
      return wrapped(layer.crs().to(Srs.LON_LAT, "crs").box(layer.bounds()));
    } catch (RequestException notOnEarth) {
      return new Envelope();
    }
  }

  /** The box on the usual map that holds all of one whose longitudes run past 180 degrees. */
  private static Envelope wrapped(Envelope box) {
    Envelope whole = box.intersection(WORLD);
    for (int side : new int[] {-1, 1}) {
      Envelope moved = new Envelope(box);
      moved.translate(side * WORLD.getWidth(), 0);
      Envelope beyond = moved.intersection(WORLD);
      if (beyond.getWidth() > ROUNDING_DEGREES) {
        whole.expandToInclude(beyond);
      }
    }
    return whole;
  }
}
