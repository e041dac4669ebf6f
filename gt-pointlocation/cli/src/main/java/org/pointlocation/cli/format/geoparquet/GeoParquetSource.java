package org.pointlocation.cli.format.geoparquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.format.csv.GeometryCell;
import org.pointlocation.cli.format.parquet.Field;
import org.pointlocation.cli.format.parquet.NestedValues;
import org.pointlocation.cli.format.parquet.ParquetFile;
import org.pointlocation.cli.format.parquet.RowReader;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.PolygonSource;
import org.pointlocation.cli.source.Shape;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.source.WrittenFeature;
import org.pointlocation.cli.text.Names;
import org.pointlocation.cli.text.Values;

/**
 * A Parquet file with a column of geometry. Where no metadata describes one, it is found and read
 * as a CSV file's is, and may also be binary WKB.
 */
public final class GeoParquetSource implements PolygonSource {
  /** The key under which an export names its column of ids. */
  static final String ID_KEY = "pointlocation:id";

  private final SourceFile file;
  private final ParquetFile parquet;
  private final GeoMetadata.@Nullable Column described;
  private final GeometryCell cells = new GeometryCell();

  /** The geometry, the ids if there are any, then the attributes. */
  private final List<Field> columns = new ArrayList<>();

  private final Map<String, FieldType> fields = new LinkedHashMap<>();
  private @Nullable String idColumn;

  /** Chooses the geometry column. */
  public GeoParquetSource(SourceFile file, ParquetFile parquet) throws IOException {
    this.file = file;
    this.parquet = parquet;
    GeoMetadata geo = new GeoMetadata(parquet);
    List<Field> candidates = geometryColumns(file, parquet, geo);
    if (candidates.size() != 1) {
      List<Field> offered = candidates.isEmpty() ? parquet.columns() : candidates;
      throw new InputException(
          "choose the column of geometry with --geometry-column: "
              + String.join(", ", offered.stream().map(Field::name).toList()));
    }
    Field geometry = candidates.get(0);
    described = geo.columns.get(geometry.name());
    if (described != null && described.spherical && !file.wantsPoints()) {
      file.warn("its edges are meant as great circles, and are taken as straight in degrees");
    }
    columns.add(geometry);
    List<Field> attributes = new ArrayList<>();
    for (Field column : parquet.columns()) {
      if (idColumn == null && column.name().equals(parquet.text(ID_KEY))) {
        idColumn = column.name();
        columns.add(column);
      } else if (!column.equals(geometry) && !geo.coverings.contains(column.name())) {
        attributes.add(column);
      }
    }
    columns.addAll(attributes);
    for (String name : Names.distinct(attributes.stream().map(Field::name).toList())) {
      fields.put(name, attributes.get(fields.size()).type());
    }
  }

  /** Whether a file marks a column as geometry, or has WKB under a usual name. */
  public static boolean hasGeometry(SourceFile file, ParquetFile parquet) throws IOException {
    GeoMetadata geo = new GeoMetadata(parquet);
    return geometryColumns(file, parquet, geo).stream()
        .anyMatch(c -> geo.columns.containsKey(c.name()) || c.type() == FieldType.BINARY);
  }

  /** The candidates: by the user's word, else by the file's, else by name. */
  private static List<Field> geometryColumns(
      SourceFile file, ParquetFile parquet, GeoMetadata geo) {
    List<String> all = parquet.columns().stream().map(Field::name).toList();
    String wanted = file.geometryColumn() == null ? geo.primary : file.geometryColumn();
    List<String> names =
        wanted != null
            ? Names.matching(all, wanted)
            : all.stream()
                .filter(
                    geo.columns.isEmpty() ? GeometryCell::isUsualName : geo.columns::containsKey)
                .toList();
    return parquet.columns().stream().filter(column -> names.contains(column.name())).toList();
  }

  @Override
  public String name() {
    return file.stem();
  }

  @Override
  public FeatureCursor read() throws IOException {
    return new Cursor(parquet.read(columns));
  }

  @Override
  public Map<String, FieldType> declaredFields() {
    return fields;
  }

  @Override
  public boolean keepsDeclaredTypes() {
    return true;
  }

  @Override
  public @Nullable String crs() {
    return described == null ? cells.crs() : described.crs;
  }

  @Override
  public @Nullable String ownIdName() {
    return idColumn;
  }

  private @Nullable Shape shape(@Nullable Object value) throws IOException {
    if (value == null) {
      return null;
    }
    if (value instanceof byte[] wkb) {
      return cells.read(ByteBuffer.wrap(wkb));
    }
    if (value instanceof String text) {
      return cells.read(text);
    }
    if (described == null || described.encoding.equals(GeoMetadata.WKB)) {
      throw GeoArrow.misfit();
    }
    return GeoArrow.shape(described.encoding, value);
  }

  private final class Cursor extends FeatureCursor {
    private final RowReader rows;
    private long count;

    Cursor(RowReader rows) {
      super(file, file.label());
      this.rows = rows;
    }

    @Override
    public String position() {
      return "row " + count;
    }

    @Override
    protected @Nullable WrittenFeature read() throws IOException {
      count++;
      List<@Nullable Object> row = rows.next();
      if (row == null) {
        return null;
      }
      Iterator<@Nullable Object> next = row.iterator();
      Shape shape = shape(next.next());
      String id = idColumn == null ? null : Values.text(next.next());
      Map<String, @Nullable Object> values = new LinkedHashMap<>();
      for (String name : fields.keySet()) {
        values.put(name, NestedValues.flattened(next.next()));
      }
      return new WrittenFeature(id, shape, values);
    }

    @Override
    public void close() throws IOException {
      rows.close();
    }
  }
}
