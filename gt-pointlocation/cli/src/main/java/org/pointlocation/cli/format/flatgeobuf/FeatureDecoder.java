package org.pointlocation.cli.format.flatgeobuf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.Guess;
import org.pointlocation.cli.source.WrittenFeature;
import org.pointlocation.cli.text.Names;
import org.wololo.flatgeobuf.generated.ColumnType;
import org.wololo.flatgeobuf.generated.Feature;
import org.wololo.flatgeobuf.generated.Header;

/** Turns FlatGeobuf features into geometry and values, by what their file's header declares. */
final class FeatureDecoder {
  private final int layerType;
  private final List<String> names;
  private final List<Integer> columnTypes = new ArrayList<>();

  FeatureDecoder(Header header) {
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

  WrittenFeature decode(ByteBuffer buffer) {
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
    return new WrittenFeature(null, shape == null ? null : Shapes.of(shape, layerType, 0), values);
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
}
