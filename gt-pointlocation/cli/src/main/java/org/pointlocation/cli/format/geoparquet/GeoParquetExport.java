package org.pointlocation.cli.format.geoparquet;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.source.ExportedLayer;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.text.Values;

/**
 * Writes a layer as GeoParquet: the ids, the attributes, then the geometry. A first pass finds
 * whether the ids are numbers, and the one scale that each column of decimals needs.
 */
public final class GeoParquetExport {
  private final List<FieldType> types;
  private final int[] scales;
  private boolean idsAreNumbers = true;

  private GeoParquetExport(ExportedLayer layer) throws IOException {
    types = List.copyOf(layer.fields().values());
    scales = new int[types.size()];
    layer.forEach((id, geometry, values) -> observe(id, values));
  }

  /** Writes the layer, and warns of what GeoParquet cannot hold. */
  public static void write(ExportedLayer layer, OutputStream out, Consumer<String> warnings)
      throws IOException {
    GeoParquetExport export = new GeoParquetExport(layer);
    String idColumn = GeoParquetWriter.freeName("fid", layer.fields());
    Map<String, FieldType> columns = new LinkedHashMap<>();
    columns.put(idColumn, export.idsAreNumbers ? FieldType.LONG : FieldType.TEXT);
    columns.putAll(layer.fields());
    GeoParquetWriter writer = new GeoParquetWriter(out, columns, layer.crsCode(), warnings);
    layer.forEach((id, geometry, values) -> writer.write(export.row(id, values), geometry));
    writer.finish(idColumn);
  }

  private void observe(String id, List<@Nullable Object> values) {
    idsAreNumbers &= ExportedLayer.isNumber(id);
    for (int i = 0; i < scales.length; i++) {
      BigDecimal decimal = decimal(i, values);
      scales[i] = Math.max(scales[i], decimal == null ? 0 : decimal.scale());
    }
  }

  private @Nullable BigDecimal decimal(int column, List<@Nullable Object> values) {
    Object value = values.get(column);
    return value != null && types.get(column) == FieldType.DECIMAL
        ? new BigDecimal(Values.text(value))
        : null;
  }

  private List<@Nullable Object> row(String id, List<@Nullable Object> values) {
    List<@Nullable Object> row = new ArrayList<>();
    row.add(idsAreNumbers ? (Object) Long.valueOf(id) : id);
    for (int i = 0; i < scales.length; i++) {
      BigDecimal decimal = decimal(i, values);
      row.add(decimal == null ? values.get(i) : decimal.setScale(scales[i]));
    }
    return row;
  }
}
