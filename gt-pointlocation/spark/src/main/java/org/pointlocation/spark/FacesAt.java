package org.pointlocation.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Distance;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Nearby;

/**
 * The SQL function that {@link PointLocation} registers: it asks a {@link Question} about a point,
 * and returns a row for each feature. Spark serializes it with only the name of its {@link Copy}.
 * Its arguments have passed the {@link Signature}.
 */
final class FacesAt implements Serializable {
  private static final long serialVersionUID = 2L;
  private static final String FID = "fid";

  private record ReadLimit(String text, double value) {}

  private final Copy copy;
  private final Boundary rule;
  private final Question question;

  /** The last limit that was given as text, which is nearly always that of the next row too. */
  private transient @Nullable ReadLimit lastLimit;

  FacesAt(Copy copy, Request request) {
    this.copy = copy;
    this.rule = request.rule();
    this.question = request.question();
  }

  DataType resultType() {
    Locator faces = copy.locator();
    StructType row = new StructType().add(FID, DataTypes.StringType, false);
    String distance = question.distanceField();
    if (distance != null) {
      row = row.add(distance, DataTypes.DoubleType, false);
    }
    for (String name : faces.attributeNames()) {
      boolean isTaken = name.equalsIgnoreCase(FID) || name.equalsIgnoreCase(distance);
      String column = isTaken ? faces.layerName() + "." + name : name;
      row = row.add(column, SqlValues.type(faces.attributeType(name)));
    }
    return DataTypes.createArrayType(row, false);
  }

  /** Answers for a point in the layer's axis order. */
  Row @Nullable [] at(@Nullable Object x, @Nullable Object y, @Nullable Object limit) {
    if (x == null || y == null || limit == null) {
      return null;
    }
    Locator faces = copy.locator();
    List<Nearby> found =
        question.ask(
            faces, ((Number) x).doubleValue(), ((Number) y).doubleValue(), rule, limit(limit));
    Row[] rows = new Row[found.size()];
    for (int match = 0; match < rows.length; match++) {
      rows[match] = row(faces, found.get(match));
    }
    return rows;
  }

  /** Answers for a point that is east first whatever the layer, as in GeoParquet and Sedona. */
  Row @Nullable [] atWkb(@Nullable Object wkb, @Nullable Object limit) {
    if (wkb == null) {
      return null;
    }
    Coordinate point = point((byte[]) wkb);
    return copy.locator().isNorthFirst()
        ? at(point.y, point.x, limit)
        : at(point.x, point.y, limit);
  }

  /** The limit that a number, or text such as {@code 2km}, stands for on this layer. */
  double limit(Object given) {
    if (given instanceof Number number && number.doubleValue() >= 0) {
      return number.doubleValue();
    }
    String text = given.toString();
    ReadLimit read = lastLimit;
    if (read == null || !read.text().equals(text)) {
      try {
        read = new ReadLimit(text, Distance.parse(text).on(copy.locator()));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "Cannot search within '" + text + "': " + e.getMessage(), e);
      }
      lastLimit = read;
    }
    return read.value();
  }

  private Row row(Locator faces, Nearby match) {
    List<@Nullable Object> attributes = faces.attributes(match.feature());
    int first = question.distanceField() == null ? 1 : 2;
    @Nullable Object[] cells = new Object[first + attributes.size()];
    cells[0] = faces.layerName() + "." + faces.id(match.feature());
    if (first > 1) {
      cells[1] = match.distance();
    }
    for (int i = first; i < cells.length; i++) {
      cells[i] = SqlValues.value(attributes.get(i - first));
    }
    return RowFactory.create(cells);
  }

  /** An empty point is not finite, and so in no feature. */
  private static Coordinate point(byte[] wkb) {
    Geometry geometry;
    try {
      geometry = new WKBReader().read(wkb);
    } catch (ParseException | IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "A point is not WKB (" + e.getMessage() + "). Convert geometries with ST_AsBinary.", e);
    }
    if (!(geometry instanceof Point)) {
      throw new IllegalArgumentException(
          "The WKB is a " + geometry.getGeometryType() + ", not a Point");
    }
    return geometry.isEmpty() ? new Coordinate(Double.NaN, Double.NaN) : geometry.getCoordinate();
  }
}
