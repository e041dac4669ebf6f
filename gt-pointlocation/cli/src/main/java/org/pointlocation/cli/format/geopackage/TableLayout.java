package org.pointlocation.cli.format.geopackage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.cli.source.ExportedLayer;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.Ordinates;
import org.pointlocation.cli.text.Names;
import org.pointlocation.cli.text.Values;

/**
 * Chooses the key and the columns of the GeoPackage table that a layer is exported to, by one pass
 * over the layer. A GeoPackage's keys are numbers, so other ids get a column of their own, unless
 * an attribute already holds them.
 */
final class TableLayout {
  private final Set<String> geometryTypes = new TreeSet<>();
  private final BitSet equalToId = new BitSet();
  private final Envelope bounds = new Envelope();
  private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final List<String> attributeColumns = new ArrayList<>();
  private final String keyColumn;
  private final String geometryColumn;
  private boolean idsAreNumbers = true;
  private long geometries;
  private long withZ;
  private long withM;

  TableLayout(ExportedLayer layer, Consumer<String> warnings) throws IOException {
    equalToId.set(0, layer.fields().size());
    layer.forEach(this::observe);
    layer
        .fields()
        .forEach(
            (name, type) -> {
              String column = claim(name);
              if (!column.equals(name)) {
                warnings.accept(
                    "SQLite ignores letter case, so " + name + " is written as " + column);
              }
              attributeColumns.add(Sqlite.quote(column) + " " + sqlType(type));
            });
    if (needsIdColumn()) {
      attributeColumns.add(Sqlite.quote(claim("feature_id")) + " TEXT");
    }
    keyColumn = claim("fid");
    geometryColumn = claim("geom");
  }

  private String claim(String name) {
    String free = Names.free(name, taken::contains);
    taken.add(free);
    return free;
  }

  private void observe(String id, @Nullable Geometry geometry, List<@Nullable Object> values) {
    idsAreNumbers &= ExportedLayer.isNumber(id);
    for (int i = equalToId.nextSetBit(0); i >= 0; i = equalToId.nextSetBit(i + 1)) {
      equalToId.set(i, id.equals(Values.text(values.get(i))));
    }
    if (geometry != null) {
      geometryTypes.add(geometry.getGeometryType().toUpperCase(Locale.ROOT));
      bounds.expandToInclude(geometry.getEnvelopeInternal());
      Ordinates ordinates = Ordinates.of(geometry);
      geometries++;
      withZ += ordinates.z() ? 1 : 0;
      withM += ordinates.m() ? 1 : 0;
    }
  }

  /** A GeoPackage has no exact decimals, so these keep their digits as text. */
  private static String sqlType(FieldType type) {
    return switch (type) {
      case BOOLEAN -> "BOOLEAN";
      case INTEGER -> "MEDIUMINT";
      case LONG -> "INTEGER";
      case DOUBLE -> "REAL";
      case DATE -> "DATE";
      case TIMESTAMP -> "DATETIME";
      case BINARY -> "BLOB";
      case DECIMAL, TEXT -> "TEXT";
    };
  }

  /** The definitions of the key, the geometry, the attributes and perhaps the id. */
  List<String> columns() {
    List<String> columns = new ArrayList<>();
    columns.add(Sqlite.quote(keyColumn) + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL");
    columns.add(Sqlite.quote(geometryColumn) + " " + geometryType());
    columns.addAll(attributeColumns);
    return columns;
  }

  boolean idsAreNumbers() {
    return idsAreNumbers;
  }

  boolean needsIdColumn() {
    return !idsAreNumbers && equalToId.isEmpty();
  }

  String geometryColumn() {
    return geometryColumn;
  }

  String geometryType() {
    return geometryTypes.size() == 1 ? geometryTypes.iterator().next() : "GEOMETRY";
  }

  Envelope bounds() {
    return bounds;
  }

  int zRule() {
    return rule(withZ);
  }

  int mRule() {
    return rule(withM);
  }

  /** The standard's code for an ordinate: 0 if no geometry has it, 1 if all have, else 2. */
  private int rule(long having) {
    return having == 0 ? 0 : having == geometries ? 1 : 2;
  }
}
