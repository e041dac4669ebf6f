package org.pointlocation.internal.layer.feature;

import java.util.ArrayList;
import java.util.List;

/**
 * The stored form of a schema, in the terms of {@link ByteWriter}.
 *
 * <pre>
 * text     the layer's name
 * text, unsigned, text, flag    the geometry's name, position, kind and whether it may be null
 * flag     whether there is a CRS; if so a flag and text for its identifier, if it has one,
 *          then its WKT, and a flag for north first
 * unsigned the number of attributes
 * text, text, flag, signed      each one's name, type, whether it may be null, and length
 * </pre>
 */
public final class SchemaCodec {
  private SchemaCodec() {}

  public static void write(LayerSchema schema, ByteWriter out) {
    GeometryColumn geometry = schema.geometry();
    out.text(schema.name());
    out.text(geometry.name()).unsigned(geometry.position());
    out.text(geometry.kind().name()).flag(geometry.nillable());
    Crs crs = schema.crs();
    out.flag(crs != null);
    if (crs != null) {
      String identifier = crs.identifier();
      out.flag(identifier != null);
      if (identifier != null) {
        out.text(identifier);
      }
      out.text(crs.wkt()).flag(crs.northFirst());
    }
    out.unsigned(schema.attributes().size());
    for (Attribute attribute : schema.attributes()) {
      out.text(attribute.name()).text(attribute.type().name());
      out.flag(attribute.nillable()).signed(attribute.length());
    }
  }

  public static LayerSchema read(ByteReader in) {
    String name = in.text();
    GeometryColumn geometry =
        new GeometryColumn(
            in.text(), (int) in.unsigned(), GeometryKind.valueOf(in.text()), in.flag());
    Crs crs = in.flag() ? new Crs(in.flag() ? in.text() : null, in.text(), in.flag()) : null;
    List<Attribute> attributes = new ArrayList<>();
    for (long left = in.unsigned(); left > 0; left--) {
      attributes.add(
          new Attribute(in.text(), AttributeType.valueOf(in.text()), in.flag(), (int) in.signed()));
    }
    return new LayerSchema(name, geometry, crs, attributes);
  }
}
