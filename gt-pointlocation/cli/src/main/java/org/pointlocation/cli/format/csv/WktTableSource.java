package org.pointlocation.cli.format.csv;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.PolygonSource;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.source.WrittenFeature;
import org.pointlocation.cli.text.Names;
import org.pointlocation.cli.text.Table;

/**
 * A table whose rows have a polygon in a {@link GeometryCell}. As in GDAL, a {@code .csvt} file
 * beside it may declare the columns' types, and a {@code .prj} file the CRS.
 */
public final class WktTableSource implements PolygonSource {
  private final SourceFile file;
  private final List<@Nullable FieldType> declaredTypes;
  private final Map<String, FieldType> fields = new LinkedHashMap<>();
  private @Nullable String crs;

  /** Reads the files beside the table. */
  public WktTableSource(SourceFile file) throws IOException {
    this.file = file;
    crs = file.siblingText("prj");
    declaredTypes = Cells.declaredTypes(file.siblingText("csvt"));
  }

  @Override
  public String name() {
    return file.stem();
  }

  @Override
  public Map<String, FieldType> declaredFields() {
    return fields;
  }

  @Override
  public @Nullable String crs() {
    return crs;
  }

  @Override
  public FeatureCursor read() throws IOException {
    return new Cursor(file.openText());
  }

  private final class Cursor extends FeatureCursor {
    private final Reader text;
    private final GeometryCell cells = new GeometryCell();
    private final List<String> names = new ArrayList<>();
    private @Nullable Table table;
    private int geometryColumn;
    private long line;

    Cursor(Reader text) {
      super(file, file.label());
      this.text = text;
    }

    @Override
    public String position() {
      return line == 0 ? "" : "line " + line;
    }

    @Override
    protected @Nullable WrittenFeature read() throws IOException {
      line = 0;
      if (table == null) {
        GeometryColumn found = GeometryColumn.find(file);
        table = Table.open(text, (header, below) -> header.equals(found.header()), "its columns");
        readHeader(found);
      }
      Table.Row row = table.next();
      if (row == null) {
        return null;
      }
      line = row.line();
      if (row.exceeds(names.size())) {
        throw new InputException(
            "the row has more cells than the header. WKT and other text that holds a %s needs quotes."
                .formatted(Messages.quote(String.valueOf(table.delimiter()))));
      }
      Map<String, @Nullable Object> values = new LinkedHashMap<>();
      for (int i = 0; i < names.size(); i++) {
        // Spreadsheets leave nameless, empty columns behind.
        if (i != geometryColumn && !(table.header().get(i).isBlank() && row.cell(i).isBlank())) {
          String name = names.get(i);
          values.put(name, Cells.value(row.cell(i), fields.get(name), table.delimiter() == ';'));
        }
      }
      WrittenFeature feature =
          new WrittenFeature(null, cells.read(row.cell(geometryColumn)), values);
      crs = crs == null ? cells.crs() : crs;
      return feature;
    }

    private void readHeader(GeometryColumn found) {
      names.addAll(Names.distinct(found.header()));
      geometryColumn = found.index();
      if (!declaredTypes.isEmpty() && declaredTypes.size() != names.size()) {
        file.warn("its .csvt file lists another number of columns, and is ignored");
        return;
      }
      for (int i = 0; i < declaredTypes.size(); i++) {
        FieldType type = declaredTypes.get(i);
        if (i != geometryColumn) {
          fields.put(names.get(i), type == null ? FieldType.TEXT : type);
        }
      }
    }

    @Override
    public void close() throws IOException {
      text.close();
    }
  }
}
