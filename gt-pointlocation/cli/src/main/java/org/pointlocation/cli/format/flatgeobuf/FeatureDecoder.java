package org.pointlocation.cli.format.flatgeobuf;

import static org.pointlocation.cli.source.Polygons.XYZM;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.Guess;
import org.pointlocation.cli.source.Points;
import org.pointlocation.cli.source.Polygons;
import org.pointlocation.cli.source.SourceFeature;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.text.Names;
import org.wololo.flatgeobuf.generated.ColumnType;
import org.wololo.flatgeobuf.generated.Feature;
import org.wololo.flatgeobuf.generated.GeometryType;
import org.wololo.flatgeobuf.generated.Header;

/** Turns FlatGeobuf features into geometry and values, by what their file's header declares. */
final class FeatureDecoder {

  private final SourceFile file;
  private final int layerType;
  private final List<String> names;
  private final List<Integer> columnTypes = new ArrayList<>();

  FeatureDecoder(Header header, SourceFile file) {
    this.file = file;
    layerType = header.geometryType();
    List<String> written = new ArrayList<>();
    for (int i = 0; i < header.columnsLength(); i++) {
      written.add(Objects.requireNonNullElse(header.columns(i).name(), ""));
      columnTypes.add(header.columns(i).type());
    }
    names = Names.distinct(written);
  }

  /** The format has one type for days and instants, so such a column starts as days and widens. */
  Map<String, FieldType> fields() {
    Map<String, FieldType> fields = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      fields.put(
          names.get(i),
          switch (columnTypes.get(i)) {
            case ColumnType.Bool -> FieldType.BOOLEAN;
            case ColumnType.Byte,
                ColumnType.UByte,
                ColumnType.Short,
                ColumnType.UShort,
                ColumnType.Int ->
                FieldType.INTEGER;
            case ColumnType.UInt, ColumnType.Long, ColumnType.ULong -> FieldType.LONG;
            case ColumnType.Float, ColumnType.Double -> FieldType.DOUBLE;
            case ColumnType.DateTime -> FieldType.DATE;
            case ColumnType.Binary -> FieldType.BINARY;
            default -> FieldType.TEXT;
          });
    }
    return fields;
  }

  SourceFeature decode(ByteBuffer buffer) {
    Feature feature = Feature.getRootAsFeature(buffer);
    if (feature.columnsLength() != 0) {
      throw new InputException("the feature declares columns of its own, which is not supported");
    }
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    if (feature.propertiesLength() > 0) {
      ByteBuffer properties = feature.propertiesAsByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
      while (properties.remaining() > 1) {
        int column = properties.getChar();
        values.put(names.get(column), value(properties, columnTypes.get(column)));
      }
    }
    var shape = feature.geometry();
    if (shape != null && file.wantsPoints()) {
      return new SourceFeature(null, points(shape), values);
    }
    return new SourceFeature(null, shape == null ? null : geometry(shape, layerType, 0), values);
  }

  private static Object value(ByteBuffer in, int type) {
    return switch (type) {
      case ColumnType.Bool -> in.get() != 0;
      case ColumnType.Byte -> (long) in.get();
      case ColumnType.UByte -> Byte.toUnsignedLong(in.get());
      case ColumnType.Short -> (long) in.getShort();
      case ColumnType.UShort -> Short.toUnsignedLong(in.getShort());
      case ColumnType.Int -> (long) in.getInt();
      case ColumnType.UInt -> Integer.toUnsignedLong(in.getInt());
      case ColumnType.Long -> in.getLong();
      case ColumnType.ULong -> Guess.wholeNumber(Long.toUnsignedString(in.getLong()));
      case ColumnType.Float -> Double.valueOf(Float.toString(in.getFloat()));
      case ColumnType.Double -> in.getDouble();
      case ColumnType.Binary -> bytes(in);
      case ColumnType.DateTime -> time(text(in));
      default -> text(in);
    };
  }

  /** GDAL writes a day as its midnight, with no zone. */
  private static Object time(String text) {
    return Guess.declaredTime(text.replaceFirst("T00:00:00$", ""), FieldType.TIMESTAMP);
  }

  private static String text(ByteBuffer in) {
    return new String(bytes(in), StandardCharsets.UTF_8);
  }

  private static byte[] bytes(ByteBuffer in) {
    int length = in.getInt();
    Objects.checkFromIndexSize(0, length, in.remaining());
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }

  private @Nullable Geometry points(org.wololo.flatgeobuf.generated.Geometry shape) {
    int type = layerType == GeometryType.Unknown ? shape.type() : layerType;
    if (shape.xyLength() == 0 || (type != GeometryType.Point && type != GeometryType.MultiPoint)) {
      return null;
    }
    double[] xy = new double[shape.xyAsByteBuffer().remaining() / Double.BYTES];
    Arrays.setAll(xy, shape::xy);
    return Points.of(xy, 2);
  }

  private Geometry geometry(org.wololo.flatgeobuf.generated.Geometry shape, int given, int depth) {
    Polygons.requireShallow(depth);
    int type = given == GeometryType.Unknown ? shape.type() : given;
    if (type == GeometryType.Polygon) {
      return polygon(shape);
    }
    if (type > GeometryType.GeometryCollection) {
      throw Polygons.curved();
    }
    if (type < GeometryType.MultiPolygon) {
      throw Polygons.notAPolygon(GeometryType.name(type));
    }
    List<Geometry> members = new ArrayList<>();
    for (int i = 0; i < shape.partsLength(); i++) {
      var part = shape.parts(i);
      if (type == GeometryType.MultiPolygon) {
        members.add(polygon(part));
      } else if (part.type() == GeometryType.Polygon || part.type() >= GeometryType.MultiPolygon) {
        members.add(geometry(part, GeometryType.Unknown, depth + 1));
      }
    }
    if (members.isEmpty() && shape.xyLength() > 0) {
      members.add(polygon(shape));
    }
    return Polygons.collection(members, members.size() < shape.partsLength(), file);
  }

  private static Polygon polygon(org.wololo.flatgeobuf.generated.Geometry shape) {
    // Counting the bytes that are really there keeps a damaged length from sizing an array.
    int points =
        shape.xyLength() == 0 ? 0 : shape.xyAsByteBuffer().remaining() / (2 * Double.BYTES);
    boolean hasZ = shape.zLength() == points;
    boolean hasM = shape.mLength() == points;
    List<LinearRing> rings = new ArrayList<>();
    int from = 0;
    for (int ring = 0; ring < Math.max(1, shape.endsLength()); ring++) {
      int to = shape.endsLength() == 0 ? points : (int) shape.ends(ring);
      Objects.checkFromToIndex(from, to, points);
      double[] xyzm = new double[(to - from) * XYZM];
      for (int point = from, at = 0; point < to; point++, at += XYZM) {
        xyzm[at] = shape.xy(2 * point);
        xyzm[at + 1] = shape.xy(2 * point + 1);
        xyzm[at + 2] = hasZ ? shape.z(point) : Double.NaN;
        xyzm[at + 3] = hasM ? shape.m(point) : Double.NaN;
      }
      rings.add(Polygons.ring(xyzm, to - from));
      from = to;
    }
    return Polygons.polygon(rings);
  }
}
