package org.pointlocation.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Stores;

/**
 * The SQL function that {@link PointLocation} registers: it takes x and y, and returns the features
 * at that point. Spark serializes it with only the store's file name, and on each executor it opens
 * the copy that Spark has sent there.
 */
final class FacesAt implements UDF2<@Nullable Object, @Nullable Object, Row @Nullable []> {
  private static final long serialVersionUID = 1L;
  private static final String FID = "fid";

  /**
   * One locator for all tasks of this JVM. They stay open, as Spark keeps the files until it ends.
   */
  private static final Map<Source, Locator> LOCATORS = new ConcurrentHashMap<>();

  private final String fileName;
  private final @Nullable String layer;
  private final Boundary rule;
  private transient @Nullable Locator locator;

  FacesAt(String fileName, @Nullable String layer, Boundary rule) {
    this.fileName = fileName;
    this.layer = layer;
    this.rule = rule;
  }

  DataType resultType() {
    Locator faces = locator();
    StructType row = new StructType().add(FID, DataTypes.StringType, false);
    for (String name : faces.attributeNames()) {
      String column = name.equalsIgnoreCase(FID) ? faces.layerName() + "." + name : name;
      row = row.add(column, SqlValues.type(faces.attributeType(name)));
    }
    return DataTypes.createArrayType(row, false);
  }

  @Override
  public Row @Nullable [] call(@Nullable Object x, @Nullable Object y) {
    if (x == null || y == null) {
      return null;
    }
    Locator faces = locator();
    int[] features = faces.locateAll(coordinate(x), coordinate(y), rule);
    Row[] rows = new Row[features.length];
    for (int match = 0; match < rows.length; match++) {
      List<@Nullable Object> attributes = faces.attributes(features[match]);
      @Nullable Object[] cells = new Object[1 + attributes.size()];
      cells[0] = faces.layerName() + "." + faces.id(features[match]);
      for (int i = 1; i < cells.length; i++) {
        cells[i] = SqlValues.value(attributes.get(i - 1));
      }
      rows[match] = RowFactory.create(cells);
    }
    return rows;
  }

  private static double coordinate(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    throw new IllegalArgumentException(
        "A coordinate must be a number, not '" + value + "'; cast its column to DOUBLE");
  }

  private Locator locator() {
    if (locator == null) {
      Source source = new Source(localCopy(), layer);
      locator =
          LOCATORS.computeIfAbsent(source, key -> Stores.openLocator(key.file(), key.layer()));
    }
    return locator;
  }

  /** Spark 4 puts the file into a subfolder of which {@code SparkFiles.get} knows nothing. */
  private Path localCopy() {
    Path expected = Path.of(SparkFiles.get(fileName));
    if (Files.exists(expected)) {
      return expected;
    }
    try (Stream<Path> folders = Files.list(Path.of(SparkFiles.getRootDirectory()))) {
      return folders
          .map(folder -> folder.resolve(fileName))
          .filter(Files::exists)
          .sorted()
          .findFirst()
          .orElse(expected);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private record Source(Path file, @Nullable String layer) {}
}
