package org.pointlocation.server.wfs;

import static org.pointlocation.server.wfs.Namespace.PL;
import static org.pointlocation.server.wfs.Namespace.XSD;

import java.io.IOException;
import java.util.Collection;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.server.layer.ServedLayer;
import org.pointlocation.server.text.Values;
import org.pointlocation.server.text.XmlNames;
import org.pointlocation.server.text.XmlWriter;

/** The answer to DescribeFeatureType. Every property is optional, as a request may leave it out. */
final class FeatureTypeSchema {
  private FeatureTypeSchema() {}

  static void write(XmlWriter xml, Dialect dialect, Collection<ServedLayer> layers)
      throws IOException {
    xml.start("xsd:schema");
    Namespace.declare(xml, XSD, dialect.gml, PL);
    xml.attribute("targetNamespace", PL.uri()).attribute("elementFormDefault", "qualified");
    xml.start("xsd:import").attribute("namespace", dialect.gml.uri());
    xml.attribute("schemaLocation", dialect.gml.schemaUrl()).end();
    for (ServedLayer layer : layers) {
      featureType(xml, layer, dialect == Dialect.WFS_1_1 ? "gml:_Feature" : "gml:AbstractFeature");
    }
    xml.finish();
  }

  private static void featureType(XmlWriter xml, ServedLayer layer, String group)
      throws IOException {
    String typeName = layer.name() + "Type";
    xml.start("xsd:complexType").attribute("name", XmlNames.encode(typeName));
    xml.start("xsd:complexContent");
    xml.start("xsd:extension").attribute("base", "gml:AbstractFeatureType").start("xsd:sequence");
    for (AttributeDescriptor attribute : layer.schema().getAttributeDescriptors()) {
      xml.start("xsd:element")
          .attribute("name", XmlNames.encode(attribute.getLocalName()))
          .attribute("type", propertyType(attribute.getType().getBinding()))
          .attribute("minOccurs", "0")
          .end();
    }
    xml.end().end().end().end();
    xml.start("xsd:element")
        .attribute("name", XmlNames.encode(layer.name()))
        .attribute("type", PL.qualify(typeName))
        .attribute("substitutionGroup", group)
        .end();
  }

  private static String propertyType(Class<?> binding) {
    if (binding == Polygon.class) {
      return "gml:SurfacePropertyType";
    }
    if (binding == MultiPolygon.class) {
      return "gml:MultiSurfacePropertyType";
    }
    return Geometry.class.isAssignableFrom(binding)
        ? "gml:GeometryPropertyType"
        : "xsd:" + Values.schemaType(binding);
  }
}
