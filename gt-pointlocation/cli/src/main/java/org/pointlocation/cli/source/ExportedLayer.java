package org.pointlocation.cli.source;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A layer as the writers of files see it. It can be read more than once, and does not change. */
public interface ExportedLayer {
  /** Takes one feature. */
  interface Visitor {
    /** The id is without the layer's name, and the values are in the order of the fields. */
    void visit(String id, @Nullable Geometry geometry, List<@Nullable Object> values)
        throws IOException;
  }

  /** The layer's name. */
  String name();

  /** The number of features. */
  long size();

  /** The attributes, with the nearest type that files have. */
  Map<String, FieldType> fields();

  /** The code of the CRS, such as EPSG:2056, if it has one. */
  @Nullable String crsCode();

  /** The definition of the CRS, if there is one. */
  @Nullable String crsWkt();

  /** Visits the features in stored order, with coordinates east first. */
  void forEach(Visitor visitor) throws IOException;

  /** Whether an id is a positive whole number that reads back the same from any format. */
  static boolean isNumber(String id) {
    return id.matches("[1-9]\\d{0,14}");
  }
}
