package org.pointlocation.server.wfs;

import static org.pointlocation.server.wfs.Namespace.FES;
import static org.pointlocation.server.wfs.Namespace.GML;
import static org.pointlocation.server.wfs.Namespace.OWS;
import static org.pointlocation.server.wfs.Namespace.PL;
import static org.pointlocation.server.wfs.Namespace.WFS;
import static org.pointlocation.server.wfs.Namespace.XLINK;
import static org.pointlocation.server.wfs.Namespace.XSD;
import static org.pointlocation.server.wfs.Namespace.XSI;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.server.crs.Srs;
import org.pointlocation.server.filter.AllowedFunction;
import org.pointlocation.server.http.RequestException;
import org.pointlocation.server.layer.ServedLayer;
import org.pointlocation.server.text.Values;
import org.pointlocation.server.text.XmlWriter;

/** The answer to GetCapabilities. It claims only what the server does. */
final class Capabilities {
  private static final Envelope WORLD = new Envelope(-180, 180, -90, 90);

  private static final String SERVICE_OFFERS = "KVPEncoding XMLEncoding ImplementsResultPaging";

  /** Basic WFS would need GetPropertyValue and stored queries. */
  private static final String SERVICE_LACKS =
      """
      ImplementsBasicWFS ImplementsTransactionalWFS ImplementsLockingWFS SOAPEncoding
      ImplementsInheritance ImplementsRemoteResolve ImplementsStandardJoins ImplementsSpatialJoins
      ImplementsTemporalJoins ImplementsFeatureVersioning ManageStoredQueries
      PagingIsTransactionSafe""";

  private static final String FILTER_OFFERS =
      """
      ImplementsQuery ImplementsAdHocQuery ImplementsFunctions ImplementsResourceId
      ImplementsMinStandardFilter ImplementsStandardFilter ImplementsMinSpatialFilter
      ImplementsSpatialFilter ImplementsSorting""";
  private static final String FILTER_LACKS =
      """
      ImplementsMinTemporalFilter ImplementsTemporalFilter ImplementsVersionNav
      ImplementsExtendedOperators ImplementsMinimumXPath ImplementsSchemaElementFunc""";

  private static final String COMPARISONS =
      """
      PropertyIsEqualTo PropertyIsNotEqualTo PropertyIsLessThan PropertyIsGreaterThan
      PropertyIsLessThanOrEqualTo PropertyIsGreaterThanOrEqualTo PropertyIsLike PropertyIsNull
      PropertyIsNil PropertyIsBetween""";
  private static final String GEOMETRY_OPERANDS =
      "gml:Envelope gml:Point gml:MultiPoint gml:LineString gml:MultiCurve gml:Polygon"
          + " gml:MultiSurface";
  private static final String SPATIAL_OPERATORS =
      "BBOX Equals Disjoint Intersects Touches Crosses Within Contains Overlaps Beyond DWithin";

  private final XmlWriter xml;

  Capabilities(XmlWriter xml) {
    this.xml = xml;
  }

  void write(String serviceUrl, Collection<ServedLayer> layers, int maxFeatures)
      throws IOException {
    xml.start("wfs:WFS_Capabilities").attribute("version", Version.V2_0.number());
    Namespace.declare(xml, WFS, OWS, FES, GML, XLINK, XSD, XSI, PL);
    xml.attribute("xsi:schemaLocation", WFS.schemaLocation());
    xml.start("ows:ServiceIdentification")
        .element("ows:Title", "gt-pointlocation")
        .element("ows:Abstract", "Tells which polygon holds a point.")
        .element("ows:ServiceType", "WFS")
        .element("ows:ServiceTypeVersion", Version.V2_0.number())
        .end();
    operations(serviceUrl, maxFeatures);
    if (!layers.isEmpty()) {
      xml.start("wfs:FeatureTypeList");
      for (ServedLayer layer : layers) {
        featureType(layer);
      }
      xml.end();
    }
    filters();
    xml.finish();
  }

  private void operations(String serviceUrl, int maxFeatures) throws IOException {
    xml.start("ows:OperationsMetadata");
    startOperation("GetCapabilities", serviceUrl);
    parameter("AcceptVersions", Version.V2_0.number());
    xml.end();
    startOperation("DescribeFeatureType", serviceUrl);
    parameter("outputFormat", GmlOutput.MEDIA_TYPE);
    xml.end();
    startOperation("GetFeature", serviceUrl);
    parameter("resultType", "results", "hits");
    parameter("outputFormat", GmlOutput.MEDIA_TYPE, Values.JSON_TYPE);
    xml.end();
    constraints("ows:Constraint", SERVICE_OFFERS, "TRUE");
    constraints("ows:Constraint", SERVICE_LACKS, "FALSE");
    constraints("ows:Constraint", "CountDefault", String.valueOf(maxFeatures));
    xml.end();
  }

  private void startOperation(String name, String serviceUrl) throws IOException {
    xml.start("ows:Operation").attribute("name", name).start("ows:DCP").start("ows:HTTP");
    xml.start("ows:Get").attribute("xlink:href", serviceUrl + "?").end();
    xml.start("ows:Post").attribute("xlink:href", serviceUrl).end();
    xml.end().end();
  }

  private void parameter(String name, String... values) throws IOException {
    xml.start("ows:Parameter").attribute("name", name).start("ows:AllowedValues");
    for (String value : values) {
      xml.element("ows:Value", value);
    }
    xml.end().end();
  }

  private void constraints(String element, String names, String value) throws IOException {
    for (String name : words(names)) {
      xml.start(element).attribute("name", name).start("ows:NoValues").end();
      xml.element("ows:DefaultValue", value).end();
    }
  }

  private void featureType(ServedLayer layer) throws IOException {
    xml.start("wfs:FeatureType").element("wfs:Name", PL.qualify(layer.name()));
    xml.element("wfs:Title", layer.name());
    Srs declared = layer.crs().declared();
    if (declared == null) {
      xml.start("wfs:NoCRS").end();
    } else {
      xml.element("wfs:DefaultCRS", declared.urn());
    }
    Envelope box = lonLatBounds(layer);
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
      return layer.crs().to(Srs.LON_LAT, "crs").box(layer.bounds()).intersection(WORLD);
    } catch (RequestException notOnEarth) {
      return new Envelope();
    }
  }

  private void filters() throws IOException {
    xml.start("fes:Filter_Capabilities").start("fes:Conformance");
    constraints("fes:Constraint", FILTER_OFFERS, "TRUE");
    constraints("fes:Constraint", FILTER_LACKS, "FALSE");
    xml.end().start("fes:Id_Capabilities");
    xml.start("fes:ResourceIdentifier").attribute("name", "fes:ResourceId").end().end();
    xml.start("fes:Scalar_Capabilities").start("fes:LogicalOperators").end();
    namedList("fes:ComparisonOperator", COMPARISONS);
    xml.end().start("fes:Spatial_Capabilities");
    namedList("fes:GeometryOperand", GEOMETRY_OPERANDS);
    namedList("fes:SpatialOperator", SPATIAL_OPERATORS);
    xml.end().start("fes:Functions");
    for (AllowedFunction function : AllowedFunction.ALL) {
      xml.start("fes:Function").attribute("name", function.name());
      xml.element("fes:Returns", function.resultType()).start("fes:Arguments");
      int position = 0;
      for (String type : function.argumentTypes()) {
        xml.start("fes:Argument").attribute("name", "argument" + ++position);
        xml.element("fes:Type", type).end();
      }
      xml.end().end();
    }
    xml.end().end();
  }

  /** Writes one element for each name, inside an element named by the plural. */
  private void namedList(String element, String names) throws IOException {
    xml.start(element + "s");
    for (String name : words(names)) {
      xml.start(element).attribute("name", name).end();
    }
    xml.end();
  }

  private static List<String> words(String text) {
    return List.of(text.split("\\s+", -1));
  }
}
