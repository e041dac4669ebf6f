package org.pointlocation.internal.layer.feature;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a schema, in the terms of {@link ByteWriter}. It ends its record. An optional
 * item is a flag, and the item if the flag is set.
 *
 * <pre>
 * text     the layer's name
 * text, unsigned, text, flag    the geometry's name, position, kind and whether it may be null
 * flag     whether there is a CRS; if so optional text for its identifier, then its WKT, and a
 *          flag for north first
 * unsigned the number of attributes
 * text, text, flag, signed      each one's name, type, whether it may be null, and length
 *
 * The rest is absent in format 1:
 * optional text    the geometry's description
 * for each attribute: optional text, its description; optional bytes, its default; an unsigned
 *          number of options, and the bytes of each; and its generation, unsigned
 * unsigned the number of indexes, and the text of each one's attribute
 * </pre>
 *
 * The bytes of a default or option are as {@link ValueCodec} writes them.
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
      writeOptional(crs.identifier(), out);
      out.text(crs.wkt()).flag(crs.northFirst());
    }
    out.unsigned(schema.attributes().size());
    for (Attribute attribute : schema.attributes()) {
      out.text(attribute.name()).text(attribute.type().name());
      out.flag(attribute.nillable()).signed(attribute.length());
    }
    writeOptional(geometry.description(), out);
    schema.attributes().forEach(attribute -> writeDetails(attribute, out));
    out.unsigned(schema.indexes().size());
    schema.indexes().forEach(out::text);
  }

  public static LayerSchema read(ByteReader in) {
    String name = in.text();
    GeometryColumn geometry =
        new GeometryColumn(
            in.text(), (int) in.unsigned(), GeometryKind.valueOf(in.text()), in.flag());
    Crs crs = in.flag() ? new Crs(readOptional(in), in.text(), in.flag()) : null;
    List<Attribute> attributes =
        readList(
            in,
            () ->
                new Attribute(
                    in.text(), AttributeType.valueOf(in.text()), in.flag(), (int) in.signed()));
    if (in.atEnd()) {
      return new LayerSchema(name, geometry, crs, attributes);
    }
    GeometryColumn described =
        new GeometryColumn(
            geometry.name(),
            geometry.position(),
            geometry.kind(),
            geometry.nillable(),
            readOptional(in));
    attributes.replaceAll(attribute -> readDetails(attribute, in));
    return new LayerSchema(name, described, crs, attributes, readList(in, in::text));
  }

  private static void writeDetails(Attribute attribute, ByteWriter out) {
    writeOptional(attribute.description(), out);
    Constant initial = attribute.defaultValue();
    out.flag(initial != null);
    if (initial != null) {
      out.bytes(initial.bytes());
    }
    out.unsigned(attribute.options().size());
    attribute.options().forEach(option -> out.bytes(option.bytes()));
    out.unsigned(attribute.generation());
  }

  private static Attribute readDetails(Attribute plain, ByteReader in) {
    Supplier<Constant> constant = () -> Constant.stored(plain.type(), in.bytes());
    return new Attribute(
        plain.name(),
        plain.type(),
        plain.nillable(),
        plain.length(),
        readOptional(in),
        in.flag() ? constant.get() : null,
        readList(in, constant),
        (int) in.unsigned());
  }

  private static void writeOptional(@Nullable String text, ByteWriter out) {
    out.flag(text != null);
    if (text != null) {
      out.text(text);
    }
  }

  private static @Nullable String readOptional(ByteReader in) {
    return in.flag() ? in.text() : null;
  }

  private static <T> List<T> readList(ByteReader in, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (long left = in.unsigned(); left > 0; left--) {
      items.add(item.get());
    }
    return items;
  }
}
