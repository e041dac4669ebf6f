package org.pointlocation.cli.format.shapefile;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.PolygonSource;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.source.WrittenFeature;

/** A Shapefile. Only the {@code .shp} must be there; rows marked as deleted are skipped. */
public final class ShapefileSource implements PolygonSource {
  private final SourceFile file;
  private final @Nullable Path index;
  private final @Nullable DbfTable table;
  private final @Nullable String crs;

  /** Finds the other files, and reads the table's header. */
  public ShapefileSource(SourceFile file) throws IOException {
    this.file = file;
    index = file.sibling("shx");
    crs = file.siblingText("prj");
    Path dbf = file.sibling("dbf");
    if (dbf == null) {
      file.warn("there is no .dbf file beside it, so the features have no attributes");
      table = null;
    } else {
      DbfHeader header = DbfHeader.read(dbf);
      Charset encoding = DbfEncoding.choose(file, dbf, header);
      table = new DbfTable(file, dbf, header, encoding);
    }
  }

  @Override
  public String name() {
    return file.stem();
  }

  @Override
  public Map<String, FieldType> declaredFields() {
    return table == null ? Map.of() : table.fields();
  }

  @Override
  public @Nullable String crs() {
    return crs;
  }

  @Override
  public FeatureCursor read() {
    return new Cursor();
  }

  private final class Cursor extends FeatureCursor {
    private @Nullable ShapeReader shapes;
    private DbfTable.@Nullable Rows rows;
    private long record;

    Cursor() {
      super(file, file.label());
    }

    @Override
    public String position() {
      return record == 0 ? "" : "record " + record;
    }

    @Override
    protected @Nullable WrittenFeature read() throws IOException {
      if (shapes == null) {
        shapes = new ShapeReader(file.path(), index);
        rows = table == null ? null : table.new Rows();
      }
      while (true) {
        record++;
        boolean hasShape = shapes.next();
        if (rows != null && rows.next() != hasShape) {
          throw new InputException(
              "the %s file has no such record, so the files do not belong together or one is cut"
                      .formatted(hasShape ? ".dbf" : ".shp")
                  + " short");
        }
        if (!hasShape) {
          return null;
        }
        if (rows == null || !rows.isDeleted()) {
          return new WrittenFeature(null, shapes.shape(), rows == null ? Map.of() : rows.values());
        }
      }
    }

    @Override
    public void close() throws IOException {
      if (shapes != null) {
        shapes.close();
      }
      if (rows != null) {
        rows.close();
      }
    }
  }
}
