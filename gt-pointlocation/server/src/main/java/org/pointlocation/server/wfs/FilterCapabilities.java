package org.pointlocation.server.wfs;

import java.io.IOException;
import java.util.List;
import org.pointlocation.server.filter.AllowedFunction;
import org.pointlocation.server.text.XmlWriter;

/** The part of the capabilities that tells which filters work, in Filter Encoding 1.1 or 2.0. */
final class FilterCapabilities {
  private static final String OFFERS =
      """
      ImplementsQuery ImplementsAdHocQuery ImplementsFunctions ImplementsResourceId
      ImplementsMinStandardFilter ImplementsStandardFilter ImplementsMinSpatialFilter
      ImplementsSpatialFilter ImplementsSorting""";
  private static final String LACKS =
      """
      ImplementsMinTemporalFilter ImplementsTemporalFilter ImplementsVersionNav
      ImplementsExtendedOperators ImplementsMinimumXPath ImplementsSchemaElementFunc""";

  private static final String COMPARISONS_1 =
      "EqualTo NotEqualTo LessThan GreaterThan LessThanEqualTo GreaterThanEqualTo Like NullCheck"
          + " Between";
  private static final String COMPARISONS_2 =
      """
      PropertyIsEqualTo PropertyIsNotEqualTo PropertyIsLessThan PropertyIsGreaterThan
      PropertyIsLessThanOrEqualTo PropertyIsGreaterThanOrEqualTo PropertyIsLike PropertyIsNull
      PropertyIsNil PropertyIsBetween""";

  /** The schema of 1.1 has no names for the multiple geometries, which work all the same. */
  private static final String OPERANDS_1 = "gml:Envelope gml:Point gml:LineString gml:Polygon";

  private static final String OPERANDS_2 =
      "gml:Envelope gml:Point gml:MultiPoint gml:LineString gml:MultiCurve gml:Polygon"
          + " gml:MultiSurface";
  private static final String SPATIAL_OPERATORS =
      "BBOX Equals Disjoint Intersects Touches Crosses Within Contains Overlaps Beyond DWithin";

  private final XmlWriter xml;

  FilterCapabilities(XmlWriter xml) {
    this.xml = xml;
  }

  void writeVersion1() throws IOException {
    xml.start("ogc:Filter_Capabilities").start("ogc:Spatial_Capabilities");
    textList("ogc:GeometryOperand", OPERANDS_1);
    namedList("ogc:SpatialOperator", SPATIAL_OPERATORS);
    xml.end().start("ogc:Scalar_Capabilities").start("ogc:LogicalOperators").end();
    textList("ogc:ComparisonOperator", COMPARISONS_1);
    xml.start("ogc:ArithmeticOperators").start("ogc:SimpleArithmetic").end();
    xml.start("ogc:Functions").start("ogc:FunctionNames");
    for (AllowedFunction function : AllowedFunction.ALL) {
      xml.start("ogc:FunctionName");
      xml.attribute("nArgs", String.valueOf(function.argumentTypes().size()));
      xml.text(function.name()).end();
    }
    xml.end().end().end().end();
    xml.start("ogc:Id_Capabilities").start("ogc:EID").end().start("ogc:FID").end().end().end();
  }

  void writeVersion2() throws IOException {
    xml.start("fes:Filter_Capabilities").start("fes:Conformance");
    constraints("fes:Constraint", OFFERS, "TRUE");
    constraints("fes:Constraint", LACKS, "FALSE");
    xml.end().start("fes:Id_Capabilities");
    xml.start("fes:ResourceIdentifier").attribute("name", "fes:ResourceId").end().end();
    xml.start("fes:Scalar_Capabilities").start("fes:LogicalOperators").end();
    namedList("fes:ComparisonOperator", COMPARISONS_2);
    xml.end().start("fes:Spatial_Capabilities");
    namedList("fes:GeometryOperand", OPERANDS_2);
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

  /** Writes a constraint of OWS 1.1 for each name, all with the same value. */
  void constraints(String element, String names, String value) throws IOException {
    for (String name : words(names)) {
      xml.start(element).attribute("name", name).start("ows:NoValues").end();
      xml.element("ows:DefaultValue", value).end();
    }
  }

  /** Writes one element for each name, inside an element named by the plural. */
  private void namedList(String element, String names) throws IOException {
    xml.start(element + "s");
    for (String name : words(names)) {
      xml.start(element).attribute("name", name).end();
    }
    xml.end();
  }

  /** The same with each name as its element's text. */
  private void textList(String element, String names) throws IOException {
    xml.start(element + "s");
    for (String name : words(names)) {
      xml.element(element, name);
    }
    xml.end();
  }

  private static List<String> words(String text) {
    return List.of(text.split("\\s+", -1));
  }
}
